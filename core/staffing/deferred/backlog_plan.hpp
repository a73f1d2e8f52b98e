#pragma once

#include <span>

#include "core/staffing/deferred/backlog_runs.hpp"
#include "core/staffing/plans/plan.hpp"

/// Deferred work. These give a plan's periods and backlog, and leave shrinkage and the totals to plan.hpp.
namespace busyness {

/// The other measures pay no heed to the target.
inline bool carries_backlog(const Horizon& horizon, Measure measure) {
  return horizon.is_deferred && (measure == Measure::answered || measure == Measure::virtual_wait);
}

/// The fewest hours that hold all the forecast work and meet the goal, as level as that allows.
Plan plan_backlog(const Horizon& horizon, const PlanGoal& goal, const Progress& progress = {});

/// The agents may be fractions.
Plan assess_backlog(const Horizon& horizon, std::span<const double> agents, const PlanGoal& goal);
Plan assess_backlog(const BacklogRuns& runs, std::span<const double> agents, const PlanGoal& goal);

}  // namespace busyness
