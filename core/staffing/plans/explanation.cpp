#include "core/staffing/plans/explanation.hpp"

#include <utility>

#include "core/staffing/plans/totals.hpp"

namespace busyness {
namespace {

double wearing_hours(const Horizon& horizon, const Plan& plan) {
  // About the time from one break to the next. A shorter rush is part of any day.
  constexpr double sustained_hours = 2;
  double total = 0;
  double stretch = 0;
  const auto end_stretch = [&] {
    if (stretch >= sustained_hours - 1e-9) total += stretch;
    stretch = 0;
  };
  for (std::size_t i = 0; i < plan.periods.size(); ++i) {
    const bool is_wearing = plan.periods[i].long_run.occupancy > wearing_occupancy + 1e-9;
    if (!is_wearing || !horizon.follows_on(i)) end_stretch();
    if (is_wearing) stretch += horizon.hours();
  }
  end_stretch();
  return total;
}

}  // namespace

Explanation explain_plan(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  Explanation found;
  std::vector<Delivery> deliveries;
  found.plan = plan(horizon, goal, deliveries, progress);
  found.promised = plan_up_to(Step::erlang_c, horizon, goal);
  found.steps = steps_to(horizon, goal, found.promised, found.plan, deliveries);
  found.full_time_hours = hours_of_one_agent(horizon, goal);

  const std::vector<double> usual_agents = agents_in<double>(found.promised.periods);
  found.usual = assess(horizon, {.agents = usual_agents, .wants_chance = false}, goal_up_to(Step::erlang_c, goal),
                       std::move(deliveries), {});
  for (const DayRange day : horizon.days) found.days.push_back(totals_over(day, horizon, found.plan.periods));
  // With a backlog to work on, agents are always busy, but at their own pace.
  if (found.plan.backlog.empty()) found.wearing_hours = wearing_hours(horizon, found.plan);
  return found;
}

}  // namespace busyness
