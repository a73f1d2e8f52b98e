#pragma once

#include <vector>

#include "core/shifts/need.hpp"
#include "core/shifts/timeline.hpp"

namespace busyness::shifts {

/// A question about shifts, checked, with what follows from it at once. It must not outlive its arguments.
struct ShiftProblem {
  ShiftProblem(const Horizon& horizon, const PlanGoal& goal, const ShiftRules& rules);

  const Horizon& horizon;
  const PlanGoal& goal;
  const ShiftRules& rules;
  std::vector<double> factors;  ///< people at work for each agent on the phones
  std::vector<Horizon> day_views;
  Timeline timeline;
};

}  // namespace busyness::shifts
