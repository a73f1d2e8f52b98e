#include "core/staffing/plan.hpp"

#include <algorithm>
#include <cmath>

#include "core/history/calendar.hpp"
#include "core/refusal.hpp"
#include "core/staffing/day_level.hpp"

namespace busyness {
namespace {

/// A full-time agent works a fifth of their week on each of up to five days, and a week's hours in every seven.
double hours_of_one_agent(const Horizon& horizon, double hours_per_week) {
  const auto days = static_cast<double>(
      std::count_if(horizon.days.begin(), horizon.days.end(), [&](DayRange day) { return horizon.is_open(day); }));
  const double span = horizon.start.empty() ? static_cast<double>(horizon.days.size())
                                            : day_of(horizon.start.back()) - day_of(horizon.start.front()) + 1;
  return hours_per_week * std::max(std::min(days, 5.0) / 5, span / 7);
}

PlanTotals totals_of(const Horizon& horizon, std::span<const PlannedPeriod> periods, const PlanGoal& goal) {
  require_between(goal.hours_per_week, 1, 168, "hoursPerWeek");
  PlanTotals totals;
  for (const Period& period : horizon.periods) totals.calls += period.queue.arrival_rate;
  for (std::size_t i = 0; i < periods.size(); ++i) {
    totals.agent_hours += periods[i].agents * horizon.hours();
    totals.scheduled_hours += periods[i].scheduled * horizon.hours();
    totals.occupancy += periods[i].agents * horizon.hours() * periods[i].long_run.occupancy;
    if (totals.calls > 0) totals.lost.add(periods[i].long_run, horizon.periods[i].queue.arrival_rate / totals.calls);
  }
  if (totals.agent_hours > 0) totals.occupancy = as_share(totals.occupancy / totals.agent_hours);
  if (!periods.empty()) totals.fte = totals.scheduled_hours / hours_of_one_agent(horizon, goal.hours_per_week);
  return totals;
}

void raise_to_day_level(std::span<const Period> periods, const PlanGoal& goal, std::span<PlannedPeriod> planned) {
  std::vector<LongRuns> runs(periods.begin(), periods.end());
  std::vector<int> floors;
  for (const PlannedPeriod& period : planned) floors.push_back(period.agents);
  const std::vector<int> agents = staff_to_day_level(runs, floors, goal.measure, *goal.day_level);
  for (std::size_t i = 0; i < periods.size(); ++i) {
    if (agents[i] == floors[i]) continue;
    planned[i] = {{agents[i], static_cast<double>(agents[i]), Binding::day, runs[i].with_agents(agents[i])}};
    if (goal.confidence) planned[i].chance = chance_of_reaching(periods[i], agents[i], goal);
  }
}

Binding first_failed(const Staffing& staffing, const Goal& goal) {
  const double allowed_loss = share_from_loss(goal.measure, goal.level);
  const bool reaches = goal.confidence ? staffing.chance >= goal.confidence
                                       : 1 - staffing.long_run.loss(goal.measure) >= 1 - allowed_loss;
  if (!reaches) return Binding::level;
  if (staffing.long_run.abandoned > goal.max_abandon.value_or(1)) return Binding::abandon;
  return staffing.long_run.occupancy > goal.max_occupancy.value_or(1) + 1e-12 ? Binding::occupancy : Binding::none;
}

}  // namespace

Plan plan(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  if (goal.day_level) {
    const bool is_cap = goal.measure == Measure::abandon;
    require_between(*goal.day_level, is_cap ? 1e-4 : 0, is_cap ? 1 : 1 - 1e-4, "dayLevel");
  }
  Plan result;
  for (const auto [first, end] : horizon.days) {
    for (std::size_t i = first; i < end; ++i) {
      result.periods.push_back({staff(horizon.periods[i], goal)});
      tell(progress, i, horizon.periods.size());
    }
    if (goal.day_level) {
      raise_to_day_level(std::span(horizon.periods).subspan(first, end - first), goal,
                         std::span(result.periods).subspan(first));
    }
  }
  for (std::size_t i = 0; i < result.periods.size(); ++i) {
    PlannedPeriod& period = result.periods[i];
    const double factor = scheduling_factor(horizon.periods[i], goal);
    period.scheduled = scheduled_agents(period.agents, factor);
    period.fractional_scheduled = period.fractional_agents * factor;
  }
  result.totals = totals_of(horizon, result.periods, goal);
  return result;
}

Plan assess(const Horizon& horizon, const GivenStaffing& staffing, const PlanGoal& goal, const Progress& progress) {
  const auto [agents, is_scheduled, wants_chance] = staffing;
  const char* field = is_scheduled ? "scheduled" : "agents";
  require_one_a_period(agents.size(), horizon.periods.size(), field);
  Plan result;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    const Period& period = horizon.periods[i];
    check_goal(goal, period);
    require_between(agents[i], 0, most_agents, field);
    const double factor = scheduling_factor(period, goal);
    PlannedPeriod& given = result.periods.emplace_back();
    given.fractional_agents = is_scheduled ? agents[i] / factor : agents[i];
    given.agents = static_cast<int>(given.fractional_agents * (1 + 1e-12));
    given.fractional_scheduled = given.fractional_agents * factor;
    given.scheduled = scheduled_agents(given.fractional_agents, factor);
    given.long_run = LongRuns(period).with_agents(given.agents);
    if (wants_chance || goal.confidence) given.chance = chance_of_reaching(period, given.agents, goal);
    given.binding = first_failed(given, goal);
    tell(progress, i, agents.size());
  }
  result.totals = totals_of(horizon, result.periods, goal);
  return result;
}

}  // namespace busyness
