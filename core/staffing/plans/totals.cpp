#include "core/staffing/plans/totals.hpp"

#include <algorithm>
#include <bitset>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {

double hours_of_one_agent(const Horizon& horizon, const PlanGoal& goal) {
  require_between(goal.hours_per_week, 1, 168, "hoursPerWeek");
  if (goal.weeks) {
    require_between(*goal.weeks, 1e-3, 1e4, "weeks");
    return goal.hours_per_week * *goal.weeks;
  }
  std::bitset<7> open_weekdays;
  double open_days = 0;
  for (const DayRange day : horizon.days) {
    if (!horizon.is_open(day)) continue;
    open_weekdays.set(weekday_of(day_of(horizon.start_of(day.first))));
    ++open_days;
  }
  const int first = horizon.start.empty() ? 0 : day_of(horizon.start.front());
  const int span =
      horizon.start.empty() ? static_cast<int>(horizon.days.size()) : day_of(horizon.start.back()) - first + 1;
  if (span < 5 || open_days == 0) return goal.hours_per_week * std::max(open_days / 5, std::max(span, 1) / 7.0);
  double working_days = 0;
  for (int day = first; day < first + span; ++day) working_days += open_weekdays[weekday_of(day)] ? 1 : 0;
  return goal.hours_per_week * (working_days / static_cast<double>(open_weekdays.count()));
}

PlanTotals totals_over(DayRange range, const Horizon& horizon, std::span<const PlannedPeriod> periods) {
  PlanTotals totals;
  double items = 0;
  for (std::size_t i = range.first; i < range.end; ++i) {
    totals.calls += horizon.periods[i].calls();
    items += horizon.items(i);
  }
  for (std::size_t i = range.first; i < range.end; ++i) {
    totals.agent_hours += periods[i].on_phones() * horizon.hours();
    totals.scheduled_hours += periods[i].scheduled * horizon.hours();
    totals.needed_hours += periods[i].unrounded_scheduled * horizon.hours();
    totals.occupancy += periods[i].on_phones() * horizon.hours() * periods[i].long_run.occupancy;
    if (items > 0) totals.lost.add(periods[i].long_run, horizon.items(i) / items);
  }
  if (totals.agent_hours > 0) totals.occupancy = as_share(totals.occupancy / totals.agent_hours);
  return totals;
}

PlanTotals totals_of(const Horizon& horizon, std::span<const PlannedPeriod> periods, const PlanGoal& goal) {
  PlanTotals totals = totals_over({0, periods.size()}, horizon, periods);
  const double full_time = hours_of_one_agent(horizon, goal);
  totals.fte = totals.scheduled_hours / full_time;
  totals.needed_fte = totals.needed_hours / full_time;
  return totals;
}

}  // namespace busyness
