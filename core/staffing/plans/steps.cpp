#include "core/staffing/plans/steps.hpp"

#include <algorithm>
#include <cmath>

#include "core/performance/effort.hpp"
#include "core/staffing/plans/erlang_match.hpp"

namespace busyness {
namespace {

Period period_up_to(Step last, Period period, Measure measure) {
  if (last < Step::lost_time) period.drop_lost_time();
  if (last < Step::hang_ups && measure != Measure::abandon) period.drop_hang_ups();
  if (last < Step::forecast_error) period.busyness = Busyness();
  if (last < Step::absence) period.absence = 0;
  if (last < Step::refinements) period.drop_refinements();
  return period;
}

bool has_bearing(Step step, const Period& period, const PlanGoal& goal) {
  switch (step) {
    case Step::erlang_c:
      return true;
    case Step::lost_time:
      return period.extra_seconds > 0;
    case Step::hang_ups:
      return period.has_hang_ups() && goal.measure != Measure::abandon;
    case Step::forecast_error:
      return !period.busyness.is_exact();
    case Step::absence:
      return period.absence > 0;
    case Step::refinements:
      return is_simulated_only(period) || period.has_lines();
    case Step::confidence:
      return goal.confidence.has_value();
    case Step::limits:
      return goal.max_abandon || goal.max_occupancy || goal.min_agents > 0;
    case Step::erlang_floor:
      return has_erlang_floor(goal);
    case Step::shrinkage:
    case Step::rounding:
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

/// Lost time has cancelled the second step but for rounding. Forecast error takes that in, unless it is too small to.
void leave_out_hang_ups(std::vector<StepTaken>& taken) {
  const double rounding = taken[1].change;
  const bool is_taken_in =
      taken.size() > 2 && taken[2].step == Step::forecast_error && std::abs(rounding) < std::abs(taken[2].change);
  taken[1].step = Step::rounding;
  if (is_taken_in) taken[2].change += rounding;
  if (is_taken_in || rounding == 0) taken.erase(taken.begin() + 1);
}

}  // namespace

PlanGoal goal_up_to(Step last, PlanGoal goal) {
  if (last < Step::confidence && goal.confidence) {
    goal.confidence.reset();
    // One period can lose no calls at all, but the long run cannot.
    if (goal.has_level())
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
  return steps_to(period, goal, [&](Step step) {
    return staff(period_up_to(step, period, goal.measure), goal_up_to(step, {goal}), sampling).agents;
  });
}

std::vector<StepTaken> steps_to(const Period& period, const Goal& goal, const std::function<int(Step)>& agents_up_to) {
  std::vector<StepTaken> taken;
  for (const Step step : steps_with_bearing({&period, 1}, {goal})) take(taken, step, agents_up_to(step));
  if (goal.shrinkage > 0)
    take(taken, Step::shrinkage, scheduled_agents(taken.back().total, scheduling_factor(period, goal)));
  return taken;
}

std::vector<StepTaken> steps_to(const Horizon& horizon, const PlanGoal& goal, const Plan& usual, const Plan& full,
                                std::vector<Delivery>& deliveries) {
  std::vector<Step> steps = steps_with_bearing(horizon.periods, goal);
  // The two are one assumption, so they are taken together.
  if (goal.matches_erlang_c && std::count(steps.begin(), steps.end(), Step::hang_ups) > 0)
    std::erase(steps, Step::lost_time);
  std::vector<StepTaken> taken;
  take(taken, Step::erlang_c, (steps.size() == 1 ? full : usual).totals.agent_hours);
  bool is_cancelled = false;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const Plan so_far = i + 1 == steps.size()              ? full
                        : steps[i + 1] > Step::refinements ? plan(horizon, goal_up_to(steps[i], goal), deliveries)
                                                           : plan_up_to(steps[i], horizon, goal);
    take(taken, steps[i], so_far.totals.agent_hours);
    if (steps[i] == Step::hang_ups) is_cancelled = goal.matches_erlang_c && is_matched(horizon, goal, usual, so_far);
  }
  if (is_cancelled) leave_out_hang_ups(taken);
  if (full.totals.needed_hours > full.totals.agent_hours) take(taken, Step::shrinkage, full.totals.needed_hours);
  return taken;
}

}  // namespace busyness
