#include "core/shifts/need.hpp"

#include "core/staffing/steps.hpp"

namespace busyness::shifts {
namespace {

std::vector<int> agents_of(const Plan& plan) {
  std::vector<int> agents;
  for (const PlannedPeriod& period : plan.periods) agents.push_back(period.agents);
  return agents;
}

Horizon as_erlang_c(Horizon horizon) {
  for (Period& period : horizon.periods) {
    period.queue.service_rate = period.seconds / (period.seconds / period.queue.service_rate - period.extra_seconds);
    period.queue.abandon_rate = period.extra_seconds = period.absence = 0;
    period.busyness = Busyness();
  }
  return horizon;
}

}  // namespace

BareNeed bare_need(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  const Plan full = plan(horizon, goal, progress);
  PlanGoal floor = goal;
  floor.day_level.reset();
  return {agents_of(goal.day_level ? plan(horizon, floor) : full), agents_of(full), full.totals.needed_hours};
}

std::vector<Horizon> day_level_views(const Horizon& horizon, const PlanGoal& goal) {
  std::vector<Horizon> views;
  if (goal.day_level) views.push_back(horizon);
  if (goal.day_level && has_erlang_floor(goal)) views.push_back(as_erlang_c(horizon));
  return views;
}

}  // namespace busyness::shifts
