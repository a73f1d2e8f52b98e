#include "core/staffing/plan.hpp"

#include <algorithm>
#include <cmath>

#include "core/refusal.hpp"
#include "core/staffing/day_level.hpp"
#include "core/staffing/steps.hpp"
#include "core/staffing/totals.hpp"

namespace busyness {
namespace {

/// A period whose agents were set by something other than its own goal.
PlannedPeriod raised_to(int agents, Binding reason, LongRuns& runs, const Goal& goal) {
  PlannedPeriod planned{{agents, static_cast<double>(agents), reason, runs.with_agents(agents)}};
  if (goal.confidence) planned.chance = chance_of_reaching(runs.period(), agents, goal);
  return planned;
}

void raise_to_day_level(std::span<const Period> periods, const PlanGoal& goal, std::span<PlannedPeriod> planned) {
  std::vector<LongRuns> runs(periods.begin(), periods.end());
  std::vector<int> floors;
  for (const PlannedPeriod& period : planned) floors.push_back(period.agents);
  const std::vector<int> agents = staff_to_day_level(runs, floors, goal.measure, *goal.day_level);
  for (std::size_t i = 0; i < periods.size(); ++i) {
    if (agents[i] > floors[i]) planned[i] = raised_to(agents[i], Binding::day, runs[i], goal);
  }
}

}  // namespace

Goal PlanGoal::in_period(std::size_t i) const {
  Goal goal = *this;
  if (!period_shrinkage.empty()) goal.shrinkage = period_shrinkage[i];
  return goal;
}

std::vector<double> scheduling_factors(const Horizon& horizon, const PlanGoal& goal) {
  if (!goal.period_shrinkage.empty())
    require_one_a_period(goal.period_shrinkage.size(), horizon.periods.size(), "shrinkage");
  std::vector<double> factors;
  for (const Period& period : horizon.periods) {
    const Goal own = goal.in_period(factors.size());
    check_goal(own, period);
    factors.push_back(scheduling_factor(period, own));
  }
  return factors;
}

Plan plan(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  if (goal.day_level) {
    const bool is_cap = goal.measure == Measure::abandon;
    require_between(*goal.day_level, is_cap ? 1e-4 : 0, is_cap ? 1 : 1 - 1e-4, "dayLevel");
  }
  const std::vector<double> factors = scheduling_factors(horizon, goal);
  const Plan usual = has_erlang_floor(goal) ? plan_up_to(Step::erlang_c, horizon, goal) : Plan{};
  Plan result;
  for (const auto [first, end] : horizon.days) {
    for (std::size_t i = first; i < end; ++i) {
      PlannedPeriod& planned = result.periods.emplace_back(PlannedPeriod{staff(horizon.periods[i], goal)});
      if (!usual.periods.empty() && usual.periods[i].agents > planned.agents) {
        LongRuns runs(horizon.periods[i]);
        planned = raised_to(usual.periods[i].agents, Binding::erlang_c, runs, goal);
      }
      tell(progress, i, horizon.periods.size());
    }
    if (goal.day_level) {
      raise_to_day_level(std::span(horizon.periods).subspan(first, end - first), goal,
                         std::span(result.periods).subspan(first));
    }
  }
  for (std::size_t i = 0; i < result.periods.size(); ++i) {
    PlannedPeriod& period = result.periods[i];
    period.scheduled = scheduled_agents(period.agents, factors[i]);
    period.fractional_scheduled = period.fractional_agents * factors[i];
    period.unrounded_scheduled = period.agents * factors[i];
  }
  result.totals = totals_of(horizon, result.periods, goal);
  return result;
}

Plan assess(const Horizon& horizon, const GivenStaffing& staffing, const PlanGoal& goal, const Progress& progress) {
  const auto [agents, is_scheduled, wants_chance] = staffing;
  const char* field = is_scheduled ? "scheduled" : "agents";
  require_one_a_period(agents.size(), horizon.periods.size(), field);
  const std::vector<double> factors = scheduling_factors(horizon, goal);
  Plan result;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    const Period& period = horizon.periods[i];
    require_between(agents[i], 0, most_agents, field);
    const double factor = factors[i];
    PlannedPeriod& given = result.periods.emplace_back();
    given.fractional_agents = is_scheduled ? agents[i] / factor : agents[i];
    given.agents = static_cast<int>(given.fractional_agents * (1 + 1e-12));
    given.fractional_scheduled = given.unrounded_scheduled = given.fractional_agents * factor;
    given.scheduled = scheduled_agents(given.fractional_agents, factor);
    given.long_run = LongRuns(period).with_agents(given.agents);
    if (wants_chance || goal.confidence) given.chance = chance_of_reaching(period, given.agents, goal);
    given.binding = first_failed(period, given, goal);
    tell(progress, i, agents.size());
  }
  result.totals = totals_of(horizon, result.periods, goal);
  return result;
}

}  // namespace busyness
