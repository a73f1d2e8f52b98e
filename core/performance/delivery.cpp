#include "core/performance/delivery.hpp"

#include <algorithm>
#include <cmath>

#include "core/performance/agent_mix.hpp"
#include "core/performance/effort.hpp"
#include "core/performance/finite_period.hpp"

namespace busyness {

Delivery::Delivery(const Period& period, const Sampling& sampling)
    : runs_(period), runs_with_waits_(period, Waits::include), sampling_(sampling) {
  if (is_simulated_only(period) && !sampling.periods)
    sampling_.periods =
        default_periods(period.with_agents(static_cast<int>(std::min<double>(period.load(), most_agents))));
}

const std::vector<Outcome>& Delivery::simulated(int agents) {
  std::vector<Outcome>& outcomes = outcomes_[agents];
  if (outcomes.empty()) outcomes = simulate(period().with_agents(agents), sampling_);
  return outcomes;
}

LongRun Delivery::long_run(int agents) {
  return is_simulated_only(period()) ? simulated_long_run(period(), simulated(agents)).estimate
                                     : runs_.with_agents(agents);
}

LongRun Delivery::long_run_with_mean(double agents) {
  return AgentMix(agents).long_run([this](int whole) { return long_run(whole); });
}

double Delivery::answer_seconds(int agents) {
  return (is_simulated_only(period()) ? long_run(agents) : runs_with_waits_.with_agents(agents)).answer_seconds;
}

Delivery::Chance* Delivery::known_chance(int agents, Measure measure, double level, std::optional<double> needed) {
  const auto known = chances_.find(agents);
  if (known == chances_.end()) return nullptr;
  Chance& was = known->second;
  return was.measure == measure && was.level == level && was.needed == needed ? &was : nullptr;
}

double Delivery::chance(int agents, Measure measure, double level, std::optional<double> needed) {
  if (const Chance* known = known_chance(agents, measure, level, needed)) return known->value;
  const Period staffed = period().with_agents(agents);
  MissChance miss{};
  if (is_simulated_only(staffed)) {
    miss.value = simulated_share(simulated(agents), measure).law.miss_chance(level);
  } else {
    if (needed) miss = finite_miss(staffed, measure, level);
    if (!needed || std::abs(1 - miss.value - *needed) < miss_chance_error)
      miss.value = finite_period(staffed, measure).miss_chance(level);
  }
  chances_.insert_or_assign(agents, Chance{measure, level, needed, 1 - miss.value, std::move(miss.rise)});
  return 1 - miss.value;
}

double Delivery::rough_chance(int agents, Measure measure, double level, double needed) {
  if (Chance* above = known_chance(agents + 1, measure, level, needed); above != nullptr && above->fall) {
    const double fall = above->fall();
    above->fall = [fall] { return fall; };
    const double at_most = above->value - fall * (1 - miss_rise_error) + miss_chance_error;
    // A smaller fall would be lost in the law's own error.
    constexpr double least_fall = 9 * miss_chance_error;
    if (fall > least_fall && at_most < needed) return above->value - fall;
  }
  return chance(agents, measure, level, needed);
}

}  // namespace busyness
