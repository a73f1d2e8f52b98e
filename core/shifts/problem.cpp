#include "core/shifts/problem.hpp"

namespace busyness::shifts {
namespace {

const ShiftRules& checked(const ShiftRules& rules, const Horizon& horizon) {
  check_rules(rules, horizon);
  return rules;
}

}  // namespace

ShiftProblem::ShiftProblem(const Horizon& horizon, const PlanGoal& goal, const ShiftRules& rules)
    : horizon(horizon),
      goal(goal),
      rules(checked(rules, horizon)),
      factors(scheduling_factors(horizon, goal)),
      day_views(day_level_views(horizon, goal)),
      timeline(horizon, rules) {}

}  // namespace busyness::shifts
