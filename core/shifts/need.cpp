#include "core/shifts/need.hpp"

#include <algorithm>

#include "core/staffing/deferred/backlog_plan.hpp"
#include "core/staffing/plans/steps.hpp"
#include "core/staffing/plans/totals.hpp"

namespace busyness::shifts {

BareNeed bare_need(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  const Plan full = plan(horizon, goal, progress);
  const std::vector<int> agents = agents_in<int>(full.periods);
  if (carries_backlog(horizon, goal.measure)) {
    std::vector<int> least = agents;
    for (int& count : least) count = std::min(count, goal.min_agents);
    return {least, agents, full.totals.needed_hours};
  }
  PlanGoal floor = goal;
  floor.day_level.reset();
  return {goal.day_level ? agents_in<int>(plan(horizon, floor).periods) : agents, agents, full.totals.needed_hours};
}

std::vector<Horizon> day_level_views(const Horizon& horizon, const PlanGoal& goal) {
  std::vector<Horizon> views;
  if (!goal.day_level || carries_backlog(horizon, goal.measure)) return views;
  views.push_back(horizon);
  if (has_erlang_floor(goal)) views.push_back(horizon_up_to(Step::erlang_c, horizon, goal.measure));
  return views;
}

}  // namespace busyness::shifts
