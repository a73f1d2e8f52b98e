#include "core/performance/finite_period.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>
#include <vector>

#include "core/messages/refusal.hpp"
#include "core/performance/effort.hpp"
#include "core/performance/loss_mixture.hpp"
#include "core/performance/miss_rise.hpp"
#include "core/performance/simulation.hpp"
#include "core/queue/period_law.hpp"
#include "core/queue/running_queue.hpp"

namespace busyness {
namespace {

/// A stretch of B is interpolated once a straight line across it moves the distribution function by less than this.
constexpr double interpolation_error = 0.004;
/// A stretch of B is passed over if treating its periods as all missing, or as none, would move the chance by less.
/// Its misses are then read off a line between its ends, which leaves a small part of that error.
constexpr double settled_error = 4e-4;
/// How many values of the number of calls stand for its spread, over all the slices of B together.
constexpr double call_counts = 128;

/// Lines that block fewer calls than this in a period are as good as unlimited.
constexpr double negligible_blocking = 0.005;
/// The chain's own gap is widest with fewer calls than this, and leaves no room for that of ignoring lines. Sampling is
/// quick there, so it is used for far rarer blocking. `npm run bench -- linesErrors` shows the gap.
constexpr double few_calls = 25, negligible_blocking_of_few = 1e-7;
/// With this many, the sampled distribution function is within 0.03 of the true one in 999 cases of 1,000.
constexpr int sampled_periods = 4352;
/// Sampling takes about two seconds with this many calls a period.
constexpr double most_calls_sampled = 5000;

/// One agent fewer merely shifts the chance of a miss only where agents, and the calls that may be lost, are this many.
constexpr double fewest_for_shift = 40;
/// With more calls than this many times α, that chance climbs from 0 to 1 within a few slices, in steps.
constexpr double most_calls_per_alpha = 50;

ShareLaw share_law(LossMixture losses, Measure measure) {
  const double mean = share_from_loss(measure, as_share(losses.mean()));
  auto cdf = [losses = std::move(losses), measure](double x) {
    return measure == Measure::abandon ? losses.cdf(x) : 1 - losses.cdf(1 - x - 1e-10);
  };
  return {measure, mean, std::move(cdf)};
}

/// Σ weights[i] × laws[i], with chances kept from going negative.
PeriodLaw blend(const std::array<const PeriodLaw*, 3>& laws, const std::array<double, 3>& weights) {
  const auto mix = [&](auto field) {
    return std::max(weights[0] * field(*laws[0]) + weights[1] * field(*laws[1]) + weights[2] * field(*laws[2]), 0.0);
  };
  PeriodLaw law{mix([](const PeriodLaw& l) { return l.none_lost; }),
                mix([](const PeriodLaw& l) { return l.all_lost; })};
  using Part = PeriodLaw::Part;
  for (std::size_t i = 0; i < law.parts.size(); ++i) {
    for (const auto field : {&Part::chance, &Part::mean, &Part::deviation, &Part::calls}) {
      law.parts[i].*field = mix([&](const PeriodLaw& l) { return l.parts[i].*field; });
    }
  }
  return law;
}

/// Roughly, the largest gap between the two distribution functions.
double distance(const PeriodLaw& truth, const PeriodLaw& guess) {
  double gap = std::max(std::abs(truth.none_lost - guess.none_lost), std::abs(truth.all_lost - guess.all_lost));
  for (std::size_t i = 0; i < truth.parts.size(); ++i) {
    const PeriodLaw::Part& part = truth.parts[i];
    const PeriodLaw::Part& other = guess.parts[i];
    gap = std::max(gap, std::abs(part.chance - other.chance));
    if (part.deviation > 0 && other.chance > 0) {
      const double shift = std::abs(part.mean - other.mean * part.chance / other.chance) / part.deviation;
      gap = std::max(gap, part.chance * std::min(0.4 * shift, 1.0));
    }
  }
  return gap;
}

double miss_chance_of(const PeriodLaw& law, Measure measure, double level) {
  LossMixture alone;
  alone.add(law, 1, 1);
  return share_law(std::move(alone), measure).miss_chance(level);
}

/// Chance spreads the load by about √c agents, and forecast error by c/√α.
Detail detail_for(const Queue& queue, const Busyness& busyness) {
  return queue.agents < busyness.shape() ? Detail::fine : Detail::coarse;
}

/// A period law for every slice of B. Most are interpolated, since each one worked out costs several linear solves.
class SliceLaws {
 public:
  /// Given a `level`, the laws are right only about missing that.
  SliceLaws(const Queue& queue, Measure measure, const Busyness& busyness, std::optional<double> level)
      : queue_(queue),
        measure_(measure),
        level_(level),
        detail_(detail_for(queue, busyness)),
        slices_(busyness.slices()),
        states_(queue),
        laws_(slices_.size()) {
    const int last = static_cast<int>(slices_.size()) - 1;
    work_out(0);
    if (last == 0) return;
    work_out(last);
    work_out(last / 2);
    fill(0, last / 2);
    fill(last / 2, last);
  }

  const PeriodLaw& operator[](std::size_t slice) const { return laws_[slice]; }
  [[nodiscard]] const std::map<int, double>& misses() const { return misses_; }

 private:
  void work_out(int slice) {
    const Queue queue = queue_.at_rate(queue_.arrival_rate * slices_[slice].value);
    laws_[slice] = period_law(queue, states_.at(queue.arrival_rate), measure_, detail_);
    if (level_) misses_[slice] = miss_chance_of(laws_[slice], measure_, *level_);
  }

  /// How far a slice's B lies from the left one's to the right one's.
  [[nodiscard]] double along(int left, int slice, int right) const {
    return (slices_[slice].value - slices_[left].value) / (slices_[right].value - slices_[left].value);
  }

  /// Fills a stretch in which nearly all periods miss the level, or nearly none do.
  bool settle(int left, int right, double mass) {
    if (!level_) return false;
    const auto [least, most] = std::minmax(misses_[left], misses_[right]);
    if (mass * std::min(most, 1 - least) > settled_error || most - least > 0.5) return false;
    const double from = miss_probit(misses_[left]), to = miss_probit(misses_[right]);
    for (int slice = left + 1; slice < right; ++slice) {
      const double miss = least == most ? least : normal_cdf(std::lerp(from, to, along(left, slice, right)));
      laws_[slice] = {1 - miss, miss};
    }
    return true;
  }

  void fill(int left, int right) {
    if (right - left < 2) return;
    double mass = 0;
    for (int slice = left; slice < right; ++slice) mass += slices_[slice].weight;
    if (settle(left, right, mass)) return;
    const int middle = (left + right) / 2;
    work_out(middle);
    const std::array<const PeriodLaw*, 3> known{&laws_[left], &laws_[middle], &laws_[right]};
    const double x0 = slices_[left].value;
    const double x1 = slices_[middle].value;
    const double x2 = slices_[right].value;

    // Where a straight line nearly meets the middle, a parabola through all three is much closer still.
    const double share = along(left, middle, right);
    if (mass * distance(laws_[middle], blend(known, {1 - share, 0, share})) > interpolation_error) {
      fill(left, middle);
      fill(middle, right);
      return;
    }
    for (int slice = left + 1; slice < right; ++slice) {
      const double x = slices_[slice].value;
      const double to_left = (x - x1) * (x - x2) / ((x0 - x1) * (x0 - x2));
      const double to_right = (x - x0) * (x - x1) / ((x2 - x0) * (x2 - x1));
      if (slice != middle) laws_[slice] = blend(known, {to_left, 1 - to_left - to_right, to_right});
    }
  }

  Queue queue_;
  Measure measure_;
  std::optional<double> level_;
  Detail detail_;
  const std::vector<Weighted<double>>& slices_;
  SteadyStates states_;
  std::vector<PeriodLaw> laws_;
  std::map<int, double> misses_;  ///< of the slices that were worked out
};

/// Blocking ties a call's wait to the number ahead of it, and no chain on one line holds both. So the law is sampled,
/// with B spread evenly over its slices.
ShareLaw sampled_law(const Period& period, Measure measure) {
  const auto& slices = period.busyness.slices();
  Random random(1);
  std::vector<Outcome> outcomes;
  double share = 0;
  for (const auto& [weight, b] : slices) {
    for (share += weight; static_cast<double>(outcomes.size()) + 0.5 < share * sampled_periods;) {
      const int present = random.binomial(period.queue.agents, 1 - period.absence);
      outcomes.push_back(simulate_steady_period(period.queue.at_rate(b * period.calls()).with_agents(present), random));
    }
  }
  return simulated_share(outcomes, measure).law;
}

/// Given a `level`, `misses` gets the chance of missing it in each slice that was worked out.
ShareLaw law_for(Period period, Measure measure, std::optional<double> level, std::map<int, double>& misses) {
  if (is_simulated_only(period)) {
    refuse_argument("method",
                    "must be \"simulation\" or \"normalMixture\" with retries, a backlog or handle times "
                    "that are not exponential, but is \"finitePeriod\"");
  }
  if (period.has_lines() && period.queue.agents > 0) {
    const double negligible = period.calls() < few_calls ? negligible_blocking_of_few : negligible_blocking;
    const bool is_blocked = LongRuns(period).with_agents(period.queue.agents).blocked * period.calls() > negligible;
    if (is_blocked && period.calls() <= most_calls_sampled) return sampled_law(period, measure);
    if (!is_blocked) period.drop_refinements();
  }
  const auto& slices = period.busyness.slices();
  LossMixture losses;
  for (const auto& [chance, present] : attendance(period, Attendance::rough)) {
    const SliceLaws laws(period.queue.with_agents(present), measure, period.busyness, level);
    misses = laws.misses();
    for (std::size_t i = 0; i < slices.size(); ++i) {
      const double weight = chance * slices[i].weight;
      losses.add(laws[i], weight, static_cast<int>(std::ceil(call_counts * weight)));
    }
  }
  return share_law(std::move(losses), measure);
}

/// Without hang-ups, the chance of a miss leaps to 1 at the B that overloads the agents.
bool shifts_smoothly(const Period& period, Measure measure, double level) {
  if (!period.has_hang_ups() || period.busyness.is_exact() || period.absence > 0 || period.has_lines()) return false;
  if (period.calls() > most_calls_per_alpha * period.busyness.shape()) return false;
  const Queue& queue = period.queue;
  return std::min<double>(queue.agents, period.calls() * share_from_loss(measure, level)) >= fewest_for_shift &&
         detail_for(queue, period.busyness) == detail_for(queue.with_agents(queue.agents - 1), period.busyness);
}

}  // namespace

ShareLaw finite_period(const Period& period, Measure measure) {
  std::map<int, double> unused;
  return law_for(period, measure, std::nullopt, unused);
}

double finite_miss_chance(const Period& period, Measure measure, double level) {
  return finite_miss(period, measure, level).value;
}

MissChance finite_miss(const Period& period, Measure measure, double level) {
  std::map<int, double> misses;
  // A slice is judged at its typical number of calls. With few, a period with one or two fewer may miss far more often.
  const auto level_to_resolve = period.calls() < few_calls ? std::nullopt : std::optional(level);
  const double value = law_for(period, measure, level_to_resolve, misses).miss_chance(level);
  if (!shifts_smoothly(period, measure, level)) return {value, {}};
  return {value, [period, measure, level, misses] {
            const auto& slices = period.busyness.slices();
            const Detail detail = detail_for(period.queue, period.busyness);
            return miss_rise(slices, misses, [&](int slice) {
              const Queue fewer = period.queue.with_agents(period.queue.agents - 1)
                                      .at_rate(period.queue.arrival_rate * slices[slice].value);
              return miss_chance_of(period_law(fewer, SteadyStates(fewer).at(fewer.arrival_rate), measure, detail),
                                    measure, level);
            });
          }};
}

}  // namespace busyness
