#include "core/staffing/costs/on_call.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/day_factor.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/costs/on_call_split.hpp"

namespace busyness {
namespace {

OnCallSplit split_with_top_up(const Horizon& horizon, std::size_t i, const Payroll& payroll, const DayBelief& belief,
                              const BusynessParts& parts, double premium, SafetyMargins& margins) {
  const Period& period = horizon.periods[i];
  const std::vector<double> signals = morning_signals(std::min(belief.variance_of_mean(), parts.day_variance));
  double explained = 0;
  for (const double signal : signals) explained += square(signal - 1) / static_cast<double>(signals.size());
  const double alpha =
      DayBelief::alpha_left(std::max(parts.day_variance - explained, 0.0) / (1 + explained), parts.period_variance);
  std::vector<PeriodCost> mornings;
  mornings.reserve(signals.size());
  for (const double signal : signals)
    mornings.emplace_back(period.with_demand(period.calls() * signal, alpha), payroll.prices());
  return best_split(mornings, payroll.wage(i), payroll.wage(i) * (1 + premium), payroll.fewest_agents(i), margins);
}

/// Each kind of morning that calls for more people than the one below it, by the calls at which it begins.
std::vector<CallInRule::Case> cases_of(const std::array<int, morning_kinds>& people, const DayBelief& belief,
                                       double day_variance, double forecast) {
  std::vector<CallInRule::Case> cases;
  const double variance = belief.variance_of_mean();
  for (int kind = 0; kind < morning_kinds; ++kind) {
    if (people[kind] <= (cases.empty() ? 0 : cases.back().people)) continue;
    double ratio = 0;
    if (kind > 0) {
      const double signal = variance * gamma_quantile(1 / variance, static_cast<double>(kind) / morning_kinds);
      // The belief follows only this share of the morning's own excess.
      const double trust = variance / day_variance;
      ratio = 1 + (signal - 1) / trust;
    }
    cases.push_back({std::ceil(std::max(ratio, 0.0) * forecast), people[kind]});
  }
  return cases;
}

}  // namespace

std::vector<double> morning_signals(double variance) {
  if (variance < 1e-10) return {1};
  // The mean of each equal part of a gamma law. The spread within a part goes back into the period's α.
  const double shape = 1 / variance;
  std::vector<double> signals;
  double below = 0;
  for (int i = 1; i <= morning_kinds; ++i) {
    const double up_to =
        i < morning_kinds ? gamma_cdf(shape + 1, gamma_quantile(shape, static_cast<double>(i) / morning_kinds)) : 1;
    signals.push_back(morning_kinds * (up_to - below));
    below = up_to;
  }
  return signals;
}

OnCallPlan on_call_plan(const Horizon& horizon, const Payroll& payroll, const Flexibility& flexibility,
                        const Progress& progress) {
  require_between(flexibility.premium, 0, 100, "premium");
  require_between(flexibility.watch_minutes, 0, minutes_per_day, "watchMinutes");
  require_between(flexibility.notice_minutes, 0, minutes_per_day, "noticeMinutes");
  OnCallPlan result;
  SafetyMargins margins;
  SafetyMargin alone;
  Costing fixed_only;
  double all_calls = 0, saving = 0;
  for (const DayRange day : horizon.days) {
    const double day_variance = horizon.day_variance(day);
    DayBelief belief(day_variance);
    CallInRule rule{.watched_end = day.first, .first_helped = day.end};
    std::array<int, morning_kinds> most_people{};
    double minutes_open = 0;
    for (std::size_t i = day.first; i < day.end; ++i) {
      const double calls = horizon.periods[i].calls();
      const BusynessParts parts = BusynessParts::of(horizon.periods[i].busyness.shape(), day_variance);
      const bool can_top_up = calls > 0 && minutes_open >= flexibility.watch_minutes + flexibility.notice_minutes;
      if (calls > 0 || minutes_open > 0) minutes_open += horizon.period_minutes;
      if (minutes_open <= flexibility.watch_minutes) {
        belief.observe(calls, calls, parts.period_variance);
        rule.forecast += calls;
        rule.watched_end = i + 1;
      }
      if (can_top_up) rule.first_helped = std::min(rule.first_helped, i);

      PeriodCost period(horizon.periods[i], payroll.prices());
      const double load = period.load(), spread = period.spread();
      const int cheapest = alone.note(
          period.cheapest(payroll.wage(i), payroll.fewest_agents(i), alone.guess(load, spread)).agents, load, spread);
      payroll.add(fixed_only, i, period, cheapest);
      OnCallSplit split;
      if (can_top_up) split = split_with_top_up(horizon, i, payroll, belief, parts, flexibility.premium, margins);
      if (split.flexible == 0)
        split = {.fixed = cheapest, .answered = calls * period.long_run(cheapest).share(Measure::answered)};
      // A few kinds of morning only approach the period's law. Their error is nearly the same in both costs.
      saving += std::max(split.fixed_only_cost - split.cost, 0.0);
      const double factor = payroll.scheduled_per_agent(i);
      for (int kind = 0; kind < morning_kinds; ++kind)
        most_people[kind] = std::max(most_people[kind], scheduled_agents(split.called_in[kind], factor));
      result.fixed.push_back(split.fixed);
      result.flexible.push_back(split.flexible);
      result.fixed_scheduled.push_back(scheduled_agents(split.fixed, factor));
      result.flexible_scheduled.push_back(split.flexible * factor);
      result.fixed_hours += split.fixed * horizon.hours();
      result.flexible_hours += split.flexible * horizon.hours();
      result.fixed_scheduled_hours += split.fixed * factor * horizon.hours();
      result.flexible_scheduled_hours += split.flexible * factor * horizon.hours();
      result.answered += split.answered;
      all_calls += calls;
      tell(progress, i, horizon.periods.size());
    }
    rule.cases = cases_of(most_people, belief, day_variance, rule.forecast);
    if (!rule.cases.empty()) result.standby = std::max(result.standby, rule.cases.back().people);
    result.rules.push_back(std::move(rule));
  }
  result.fixed_only_cost = fixed_only.total();
  result.cost = result.fixed_only_cost - saving;
  result.answered = all_calls > 0 ? as_share(result.answered / all_calls) : 1;
  return result;
}

}  // namespace busyness
