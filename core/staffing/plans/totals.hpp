#pragma once

#include <span>

#include "core/staffing/plans/plan.hpp"

namespace busyness {

/// What one full-time agent works over the horizon: a week's hours in each of the goal's `weeks`, or else in each round
/// of the weekdays that are ever open. In a horizon of under five days, each open day is a fifth of a week.
double hours_of_one_agent(const Horizon& horizon, const PlanGoal& goal);

/// Of some of the plan's periods, without the FTE.
PlanTotals totals_over(DayRange range, const Horizon& horizon, std::span<const PlannedPeriod> periods);

PlanTotals totals_of(const Horizon& horizon, std::span<const PlannedPeriod> periods, const PlanGoal& goal);

/// Each period's agents, in the type that the next step takes.
template <class Number>
std::vector<Number> agents_in(std::span<const PlannedPeriod> periods) {
  std::vector<Number> agents;
  for (const PlannedPeriod& period : periods) agents.push_back(period.agents);
  return agents;
}

}  // namespace busyness
