#include "core/staffing/plans/review.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/calendar/calendar.hpp"
#include "core/calibration/sampling_noise.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/forecast_error/day_factor.hpp"
#include "core/staffing/deferred/backlog_plan.hpp"

namespace busyness {
namespace {

/// Of the totals, on each side of their range.
constexpr double beyond_range = 0.05;
/// A service level that is known for a smaller share of the calls does not speak for them all.
constexpr double least_calls_reported = 0.9;

using Numbers = std::vector<double>;

double loss_at_rate(const Period& period, double rate, double agents, Measure measure) {
  return Delivery(period.with_demand(std::max(rate, 1e-6), infinity)).long_run_with_mean(agents).loss(measure);
}

/// The share lost in a period that is known to have had these calls. Taken as a rate, they would have chance added to
/// them a second time. So each call meets the others, and what one more swing would add is taken off. On average that
/// gives the long run at the true rate, though one period's figure may lie a little outside 0 to 1.
double loss_given(const Period& period, double calls, double agents, double handle_variance, Measure measure) {
  const auto loss_at = [&](double rate) { return loss_at_rate(period, rate, agents, measure); };
  const double others = calls - 1;
  const double loss = loss_at(others);
  if (others <= 0) return loss;
  // Longer calls load the agents much as more calls do, so one swing in the rate stands for both.
  const double variance = 1 / std::max(others, 1.0) + handle_variance;
  const double swing = std::min(std::sqrt(variance), 1.0);
  const double added = (loss_at(others * (1 - swing)) + loss_at(others * (1 + swing))) / 2 - loss;
  return loss - added * variance / square(swing);
}

/// Takes what happened into the plan, one cause at a time, and keeps each period's loss after each.
class Reviewer {
 public:
  Reviewer(const Horizon& horizon, const PlanGoal& goal, std::span<const double> agents, const History& history,
           const Reported& reported, bool are_scheduled)
      : horizon_(horizon),
        goal_{{goal.measure, 0.5}},
        reported_(reported.periods),
        is_spread_(reported.is_spread),
        promised_(losses_of(assess(horizon, {.agents = agents, .wants_chance = false}, goal_))) {
    const bool is_same_target = std::abs(history.target_seconds.value_or(target_seconds()) - target_seconds()) < 1e-6;
    const bool is_comparable = is_same_target && goal.measure != Measure::immediate;
    for (const DeliveredPeriod& period : reported_) {
      delivered_.push_back(goal.measure == Measure::abandon ? period.service.abandoned
                           : is_comparable                  ? period.service.level
                                                            : unknown);
    }
    Horizon seen = horizon;
    with_calls_ = losses(seen, agents, {});

    const SamplingNoise noise = handle_time_noise();
    for (std::size_t i = 0; i < reported_.size(); ++i) {
      if (reported_[i].has_own_handle_time) seen.periods[i].set_handle_seconds(reported_[i].handle_seconds);
    }
    with_handle_times_ = any_known(history.handle_seconds) ? losses(seen, agents, noise) : with_calls_;

    const Numbers factors = scheduling_factors(horizon, goal);
    Numbers worked(agents.begin(), agents.end());
    for (std::size_t i = 0; i < reported_.size(); ++i) {
      if (std::isnan(reported_[i].agents)) continue;
      worked[i] = reported_[i].agents / (are_scheduled ? factors[i] : 1);
      if (!are_scheduled) seen.periods[i].absence = 0;
    }
    with_agents_ = any_known(history.agents) ? losses(seen, worked, noise) : with_handle_times_;
  }

  [[nodiscard]] Review over(std::span<const DayRange> days) const {
    Review review;
    double variance = 0, days_seen = 0;
    double promised = 0, with_calls = 0, with_handle_times = 0, with_agents = 0, delivered = 0, calls_reported = 0;
    bool has_handle_times = false, has_agents = false;
    for (const DayRange day : days) {
      const double day_variance = horizon_.day_variance(day);
      double shared = 0;
      const int periods_before = review.periods;
      for (std::size_t i = day.first; i < day.end; ++i) {
        const double calls = reported_[i].calls, forecast = horizon_.periods[i].calls();
        if (std::isnan(calls)) continue;
        ++review.periods;
        review.forecast += forecast;
        review.actual += calls;
        shared += forecast;
        const double own = BusynessParts::of(horizon_.periods[i].busyness.shape(), day_variance).period_variance;
        variance += square(forecast) * own * (1 + day_variance);
        promised += forecast * promised_[i];
        with_calls += calls * with_calls_[i];
        with_handle_times += calls * with_handle_times_[i];
        with_agents += calls * with_agents_[i];
        has_handle_times = has_handle_times || reported_[i].has_own_handle_time;
        has_agents = has_agents || !std::isnan(reported_[i].agents);
        if (std::isnan(delivered_[i])) continue;
        delivered += calls * delivered_[i];
        calls_reported += calls;
      }
      variance += square(shared) * day_variance;
      days_seen += review.periods > periods_before ? 1 : 0;
    }
    if (review.periods == 0) return review;
    const CountLaw law = law_of_total(review.forecast, variance, days_seen);
    review.low = law.quantile(beyond_range);
    review.high = law.quantile(1 - beyond_range);

    const auto service = [&](double lost, double calls) {
      return share_from_loss(goal_.measure, calls > 0 ? as_share(lost / calls) : 0);
    };
    double so_far = review.promised = service(promised, review.forecast);
    const auto step_to = [&](double next) { return next - std::exchange(so_far, next); };
    review.gap.volume = step_to(service(with_calls, review.actual));
    if (has_handle_times) review.gap.handle_time = step_to(service(with_handle_times, review.actual));
    review.expected = so_far;
    if (has_agents) review.gap.staffing = step_to(service(with_agents, review.actual));
    if (calls_reported > least_calls_reported * review.actual) {
      review.delivered = as_share(delivered / calls_reported);
      review.gap.rest = step_to(*review.delivered);
    }
    return review;
  }

 private:
  [[nodiscard]] double target_seconds() const {
    return horizon_.periods.front().target() * horizon_.periods.front().seconds;
  }

  [[nodiscard]] Numbers losses_of(const Plan& plan) const {
    Numbers lost;
    for (const PlannedPeriod& period : plan.periods) lost.push_back(period.long_run.loss(goal_.measure));
    return lost;
  }

  /// With the calls that came.
  [[nodiscard]] Numbers losses(const Horizon& seen, std::span<const double> agents, const SamplingNoise& noise) const {
    Numbers calls, lost;
    for (const DeliveredPeriod& period : reported_) calls.push_back(period.calls);
    if (carries_backlog(seen, goal_.measure)) return losses_of(assess_backlog(BacklogRuns(seen, calls), agents, goal_));
    for (std::size_t i = 0; i < calls.size(); ++i) {
      const Period& period = seen.periods[i];
      const double reported_share = 1 - period.extra_seconds / (period.handle_time() * period.seconds);
      const double handle_variance = noise.of_handle_time(reported_[i]) * square(reported_share);
      // A share of a longer row's calls is as smooth as a rate.
      lost.push_back(!(calls[i] > 0) ? 0
                     : is_spread_    ? loss_at_rate(period, calls[i], agents[i], goal_.measure)
                                     : loss_given(period, calls[i], agents[i], handle_variance, goal_.measure));
    }
    return lost;
  }

  [[nodiscard]] SamplingNoise handle_time_noise() const {
    std::vector<DeliveredPeriod> periods = reported_;
    std::erase_if(periods, [](const auto& period) { return !(period.calls > 0 && period.has_own_handle_time); });
    // The plan's agents were set beforehand, so they follow none of the swings.
    for (DeliveredPeriod& period : periods) period.agents = 1;
    return sampling_noise(periods, 60 * horizon_.period_minutes);
  }

  /// `variance` is that of the rate over ordinary days. The total is wild if any of its days is, and is then as much
  /// wider as keeps its variance right.
  [[nodiscard]] CountLaw law_of_total(double forecast, double variance, double days) const {
    CountLaw law{forecast, variance > 0 ? std::max(square(forecast) / variance, lowest_alpha) : infinity};
    const Tail tail = horizon_.periods.front().busyness.tail();
    if (!tail.any()) return law;
    const double share = 1 - std::pow(1 - tail.share, days);
    law.tail = {share, 1 + (tail.ratio - 1) * tail.share / share};
    return law;
  }

  const Horizon& horizon_;
  PlanGoal goal_;
  std::vector<DeliveredPeriod> reported_;
  bool is_spread_;
  Numbers promised_, with_calls_, with_handle_times_, with_agents_;
  Numbers delivered_;  ///< in the goal's measure
};

}  // namespace

PlanReview review_plan(const Horizon& horizon, const PlanGoal& goal, std::span<const double> agents,
                       const History& history, bool are_scheduled, std::optional<PlannedSpan> span) {
  if (horizon.periods.empty()) return {};
  const Reported reported = reported_in(horizon, history, span);
  const Reviewer reviewer(horizon, goal, agents, history, reported, are_scheduled);
  PlanReview found;
  for (const DayRange& day : horizon.days) {
    const Review review = reviewer.over({&day, 1});
    if (review.periods > 0) found.days.push_back({review, day_of(horizon.start_of(day.first))});
  }
  if (found.days.empty()) return found;
  found.calls_when_closed = reported.calls_when_closed;
  found.whole = reviewer.over(horizon.days);
  found.whole->actual += found.calls_when_closed;
  return found;
}

}  // namespace busyness
