#include "core/shifts/need.hpp"

#include <algorithm>

#include "core/staffing/backlog_plan.hpp"
#include "core/staffing/steps.hpp"

namespace busyness::shifts {
namespace {

std::vector<int> agents_of(const Plan& plan) {
  std::vector<int> agents;
  for (const PlannedPeriod& period : plan.periods) agents.push_back(period.agents);
  return agents;
}

}  // namespace

BareNeed bare_need(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  const Plan full = plan(horizon, goal, progress);
  if (carries_backlog(horizon, goal.measure)) {
    std::vector<int> least = agents_of(full);
    for (int& agents : least) agents = std::min(agents, goal.min_agents);
    return {least, agents_of(full), full.totals.needed_hours};
  }
  PlanGoal floor = goal;
  floor.day_level.reset();
  return {agents_of(goal.day_level ? plan(horizon, floor) : full), agents_of(full), full.totals.needed_hours};
}

std::vector<Horizon> day_level_views(const Horizon& horizon, const PlanGoal& goal) {
  std::vector<Horizon> views;
  if (!goal.day_level || carries_backlog(horizon, goal.measure)) return views;
  views.push_back(horizon);
  if (has_erlang_floor(goal)) views.push_back(horizon_up_to(Step::erlang_c, horizon, goal.measure));
  return views;
}

}  // namespace busyness::shifts
