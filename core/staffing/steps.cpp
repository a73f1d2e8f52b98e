#include "core/staffing/steps.hpp"

#include <algorithm>

namespace busyness {
namespace {

Period period_up_to(Step last, Period period, Measure measure) {
  Queue& queue = period.queue;
  if (last < Step::lost_time && period.extra_seconds > 0) {
    queue.service_rate = period.seconds / (period.seconds / queue.service_rate - period.extra_seconds);
    period.extra_seconds = 0;
  }
  if (last < Step::hang_ups && measure != Measure::abandon) queue.abandon_rate = 0;
  if (last < Step::forecast_error) period.busyness = Busyness();
  if (last < Step::absence) period.absence = 0;
  if (last < Step::refinements) {
    period.refinements = {};
    queue.lines.reset();
  }
  return period;
}

bool has_bearing(Step step, const Period& period, const PlanGoal& goal) {
  switch (step) {
    case Step::erlang_c:
      return true;
    case Step::lost_time:
      return period.extra_seconds > 0;
    case Step::hang_ups:
      return period.queue.abandon_rate > 0 && goal.measure != Measure::abandon;
    case Step::forecast_error:
      return !period.busyness.is_exact();
    case Step::absence:
      return period.absence > 0;
    case Step::refinements:
      return period.refinements.any() || period.queue.lines;
    case Step::confidence:
      return goal.confidence.has_value();
    case Step::limits:
      return goal.max_abandon || goal.max_occupancy || goal.min_agents > 0;
    case Step::erlang_floor:
      return has_erlang_floor(goal);
    case Step::shrinkage:
      break;
  }
  return false;
}

/// Those that change the agents on the phones.
std::vector<Step> steps_with_bearing(std::span<const Period> periods, const PlanGoal& goal) {
  std::vector<Step> steps{Step::erlang_c};
  for (int i = static_cast<int>(Step::erlang_c) + 1; i < static_cast<int>(Step::shrinkage); ++i) {
    const auto bears = [&](const Period& period) { return has_bearing(static_cast<Step>(i), period, goal); };
    if (std::any_of(periods.begin(), periods.end(), bears)) steps.push_back(static_cast<Step>(i));
  }
  return steps;
}

void take(std::vector<StepTaken>& taken, Step step, double total) {
  taken.push_back({step, total - (taken.empty() ? 0 : taken.back().total), total});
}

}  // namespace

PlanGoal goal_up_to(Step last, PlanGoal goal) {
  if (last < Step::confidence && goal.confidence) {
    goal.confidence.reset();
    // One period can lose no calls at all, but the long run cannot.
    goal.level = goal.measure == Measure::abandon ? std::max(goal.level, 1e-4) : std::min(goal.level, 1 - 1e-4);
  }
  if (last < Step::limits) {
    goal.max_abandon = goal.max_occupancy = std::nullopt;
    goal.min_agents = 0;
  }
  if (last < Step::erlang_floor) goal.at_least_erlang_c = false;
  return goal;
}

Horizon horizon_up_to(Step last, Horizon horizon, Measure measure) {
  for (Period& period : horizon.periods) period = period_up_to(last, period, measure);
  return horizon;
}

Plan plan_up_to(Step last, const Horizon& horizon, const PlanGoal& goal) {
  return plan(horizon_up_to(last, horizon, goal.measure), goal_up_to(last, goal));
}

std::vector<StepTaken> steps_to(const Period& period, const Goal& goal, const Sampling& sampling) {
  check_goal(goal, period);
  std::vector<StepTaken> taken;
  for (const Step step : steps_with_bearing({&period, 1}, {goal}))
    take(taken, step, staff(period_up_to(step, period, goal.measure), goal_up_to(step, {goal}), sampling).agents);
  if (goal.shrinkage > 0)
    take(taken, Step::shrinkage, scheduled_agents(taken.back().total, scheduling_factor(period, goal)));
  return taken;
}

std::vector<StepTaken> steps_to(const Horizon& horizon, const PlanGoal& goal, const Plan& usual, const Plan& full) {
  const std::vector<Step> steps = steps_with_bearing(horizon.periods, goal);
  std::vector<StepTaken> taken;
  for (const Step step : steps) {
    const PlanTotals totals = step == steps.back()    ? full.totals
                              : step == steps.front() ? usual.totals
                                                      : plan_up_to(step, horizon, goal).totals;
    take(taken, step, totals.agent_hours);
  }
  if (full.totals.needed_hours > full.totals.agent_hours) take(taken, Step::shrinkage, full.totals.needed_hours);
  return taken;
}

}  // namespace busyness
