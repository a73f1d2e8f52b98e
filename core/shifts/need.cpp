#include "core/shifts/need.hpp"

#include "core/staffing/backlog_plan.hpp"
#include "core/staffing/steps.hpp"

namespace busyness::shifts {
namespace {

std::vector<int> agents_of(const Plan& plan) {
  std::vector<int> agents;
  for (const PlannedPeriod& period : plan.periods) agents.push_back(period.agents);
  return agents;
}

/// Whether the shifts may lose more calls in one period by losing fewer in another. A backlog ties each period's
/// service to the rest, so there they just cover the plan.
bool trades_periods(const Horizon& horizon, const PlanGoal& goal) {
  return goal.day_level && !carries_backlog(horizon, goal.measure);
}

}  // namespace

BareNeed bare_need(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  const Plan full = plan(horizon, goal, progress);
  PlanGoal floor = goal;
  floor.day_level.reset();
  return {agents_of(trades_periods(horizon, goal) ? plan(horizon, floor) : full), agents_of(full),
          full.totals.needed_hours};
}

std::vector<Horizon> day_level_views(const Horizon& horizon, const PlanGoal& goal) {
  std::vector<Horizon> views;
  if (!trades_periods(horizon, goal)) return views;
  views.push_back(horizon);
  if (has_erlang_floor(goal)) views.push_back(horizon_up_to(Step::erlang_c, horizon, goal.measure));
  return views;
}

}  // namespace busyness::shifts
