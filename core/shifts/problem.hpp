#pragma once

#include <optional>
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

  /// For deferred work, each day needs the hours of these agents and a share more, but may work them earlier or
  /// later by `leeway` periods' worth.
  struct Carried {
    std::vector<int> agents;
    double leeway;
    double added_share;
  };
  std::optional<Carried> carried{};
  /// For a team, the fewest at work in each period, before shrinkage.
  std::vector<double> least_people{};
};

}  // namespace busyness::shifts
