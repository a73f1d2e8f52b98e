#pragma once

#include <vector>

#include "core/staffing/plans/plan.hpp"

namespace busyness::shifts {

/// What the goal asks for before there are any shifts.
struct BareNeed {
  std::vector<int> least;   ///< the fewest whole agents on the phones who meet a period's own goal
  std::vector<int> agents;  ///< the plan's, which meet the day's level too
  double hours = 0;         ///< the plan's, with shrinkage
};

BareNeed bare_need(const Horizon& horizon, const PlanGoal& goal, const Progress& progress = {});

/// The horizons in which each day must reach the goal's level for the day: none, this one, or Erlang C's as well.
std::vector<Horizon> day_level_views(const Horizon& horizon, const PlanGoal& goal);

}  // namespace busyness::shifts
