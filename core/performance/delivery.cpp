#include "core/performance/delivery.hpp"

#include <algorithm>
#include <cmath>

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

double Delivery::answer_seconds(int agents) {
  return (is_simulated_only(period()) ? long_run(agents) : runs_with_waits_.with_agents(agents)).answer_seconds;
}

double Delivery::chance(int agents, Measure measure, double level, std::optional<double> needed) {
  if (const auto known = chances_.find(agents); known != chances_.end()) {
    const Chance& was = known->second;
    if (was.measure == measure && was.level == level && was.needed == needed) return was.value;
  }
  const Period staffed = period().with_agents(agents);
  double value = 0;
  if (is_simulated_only(staffed)) {
    value = 1 - simulated_share(simulated(agents), measure).law.miss_chance(level);
  } else {
    if (needed) value = 1 - finite_miss_chance(staffed, measure, level);
    if (!needed || std::abs(value - *needed) < miss_chance_error)
      value = 1 - finite_period(staffed, measure).miss_chance(level);
  }
  chances_.insert_or_assign(agents, Chance{measure, level, needed, value});
  return value;
}

}  // namespace busyness
