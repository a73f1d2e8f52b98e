#pragma once

#include <vector>

#include "core/staffing/plans/steps.hpp"

namespace busyness {

/// Agents who are busier than this for hours on end get no breath between calls, and their handle times grow.
inline constexpr double wearing_occupancy = 0.9;

/// A plan, with what a planner needs in order to judge it and to defend it.
struct Explanation {
  Plan plan;
  std::vector<StepTaken> steps;  ///< in hours
  double full_time_hours = 0;    ///< of one FTE over the horizon
  Plan promised;                 ///< by Erlang C, with the forecast taken as exact
  Plan usual;                    ///< what Erlang C's agents will really deliver
  std::vector<PlanTotals> days;
  double wearing_hours = 0;  ///< in stretches of two hours or more above `wearing_occupancy`
};

Explanation explain_plan(const Horizon& horizon, const PlanGoal& goal, const Progress& progress = {});

}  // namespace busyness
