#include "core/staffing/plans/totals.hpp"

#include <algorithm>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {

double hours_of_one_agent(const Horizon& horizon, const PlanGoal& goal) {
  require_between(goal.hours_per_week, 1, 168, "hoursPerWeek");
  if (goal.weeks) {
    require_between(*goal.weeks, 1e-3, 1e4, "weeks");
    return goal.hours_per_week * *goal.weeks;
  }
  const auto days = static_cast<double>(
      std::count_if(horizon.days.begin(), horizon.days.end(), [&](DayRange day) { return horizon.is_open(day); }));
  const double span = horizon.start.empty() ? static_cast<double>(horizon.days.size())
                                            : day_of(horizon.start.back()) - day_of(horizon.start.front()) + 1;
  return goal.hours_per_week * std::max(span >= 5 ? 1 : days / 5, std::max(span, 1.0) / 7);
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
