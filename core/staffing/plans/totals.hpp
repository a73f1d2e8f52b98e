#pragma once

#include <span>

#include "core/staffing/plans/plan.hpp"

namespace busyness {

/// What one full-time agent works over the horizon: a week's hours in every seven days, or in each of the goal's
/// `weeks`. Five or six days are a week too, however many are closed. In fewer, each open day is a fifth of one.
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
