#pragma once

#include <vector>

#include "core/staffing/plans/plan.hpp"

/// The way from the usual calculator's answer to ours, one cause at a time.
namespace busyness {

/// In the order in which they are taken in. The first is Erlang C with the forecast taken as exact. For a goal on
/// abandonment it has hang-ups already, since without them there is nothing to count.
enum class Step {
  erlang_c,
  lost_time,
  hang_ups,
  forecast_error,
  absence,
  refinements,  ///< lines, retries, a backlog and other laws of handle time
  confidence,
  limits,  ///< caps on abandonment and occupancy, and the minimum of agents
  erlang_floor,
  shrinkage,
  rounding  ///< to whole agents, where lost time cancels hang-ups. It comes straight after the first step
};

/// Both are in people for one period, and in hours for a plan.
struct StepTaken {
  Step step;
  double change, total;
};

/// Only the steps that have a bearing. The last one's total is the people to schedule.
std::vector<StepTaken> steps_to(const Period& period, const Goal& goal, const Sampling& sampling = {});
/// The same, for any way of finding the agents.
std::vector<StepTaken> steps_to(const Period& period, const Goal& goal, const std::function<int(Step)>& agents_up_to);

/// `usual` is the plan at the first step, and `full` at the last. `deliveries` are those that it was made with.
std::vector<StepTaken> steps_to(const Horizon& horizon, const PlanGoal& goal, const Plan& usual, const Plan& full,
                                std::vector<Delivery>& deliveries);

/// The goal, the horizon and the plan with everything after `last` left out.
PlanGoal goal_up_to(Step last, PlanGoal goal);
Horizon horizon_up_to(Step last, Horizon horizon, Measure measure);
Plan plan_up_to(Step last, const Horizon& horizon, const PlanGoal& goal);

/// Erlang C has no answer to a goal on abandonment, so it sets no floor there.
inline bool has_erlang_floor(const PlanGoal& goal) {
  return goal.at_least_erlang_c && goal.measure != Measure::abandon;
}

}  // namespace busyness
