#include "core/staffing/plans/plan.hpp"

#include <utility>

#include "core/messages/refusal.hpp"
#include "core/performance/agent_mix.hpp"
#include "core/staffing/deferred/backlog_plan.hpp"
#include "core/staffing/plans/caveat.hpp"
#include "core/staffing/plans/day_level.hpp"
#include "core/staffing/plans/steps.hpp"
#include "core/staffing/plans/totals.hpp"

namespace busyness {
namespace {

/// A period whose agents were set by something other than its own goal.
PlannedPeriod raised_to(int agents, Binding reason, Delivery& delivery, const Goal& goal) {
  PlannedPeriod planned{with_agents(agents, delivery, goal)};
  planned.binding = reason;
  return planned;
}

void raise_to_day_level(std::span<Delivery> periods, const PlanGoal& goal, std::span<PlannedPeriod> planned) {
  const std::vector<int> floors = agents_in<int>(planned);
  const std::vector<int> agents = staff_to_day_level(periods, floors, goal.measure, *goal.day_level);
  for (std::size_t i = 0; i < periods.size(); ++i) {
    if (agents[i] > floors[i]) planned[i] = raised_to(agents[i], Binding::day, periods[i], goal);
  }
}

Plan plan_each_period(const Horizon& horizon, const PlanGoal& goal, std::vector<Delivery>& deliveries,
                      const Progress& progress) {
  const Plan usual = has_erlang_floor(goal) ? plan_up_to(Step::erlang_c, horizon, goal) : Plan{};
  deliveries.reserve(horizon.periods.size());
  while (deliveries.size() < horizon.periods.size()) deliveries.emplace_back(horizon.periods[deliveries.size()]);
  Plan result;
  double guess_error = 0;
  for (const auto [first, end] : horizon.days) {
    for (std::size_t i = first; i < end; ++i) {
      PlannedPeriod& planned = result.periods.emplace_back(PlannedPeriod{staff(deliveries[i], goal, &guess_error)});
      if (!usual.periods.empty() && usual.periods[i].agents > planned.agents)
        planned = raised_to(usual.periods[i].agents, Binding::erlang_c, deliveries[i], goal);
      tell(progress, i, horizon.periods.size());
    }
    if (goal.day_level)
      raise_to_day_level(std::span(deliveries).subspan(first, end - first), goal,
                         std::span(result.periods).subspan(first));
  }
  return result;
}

Plan assess_each_period(const Horizon& horizon, std::span<const double> agents, const PlanGoal& goal, bool wants_chance,
                        std::span<Delivery> known, const Progress& progress) {
  Plan result;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    Delivery delivery = known.empty() ? Delivery(horizon.periods[i]) : std::move(known[i]);
    result.periods.push_back(assess_period(agents[i], delivery, goal, wants_chance));
    tell(progress, i, agents.size());
  }
  return result;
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
  std::vector<Delivery> deliveries;
  return plan(horizon, goal, deliveries, progress);
}

Plan plan(const Horizon& horizon, const PlanGoal& goal, std::vector<Delivery>& deliveries, const Progress& progress) {
  if (goal.day_level) {
    const bool is_cap = goal.measure == Measure::abandon;
    require_between(*goal.day_level, is_cap ? 1e-4 : 0, is_cap ? 1 : 1 - 1e-4, "dayLevel");
  }
  const std::vector<double> factors = scheduling_factors(horizon, goal);
  Plan result = carries_backlog(horizon, goal.measure) ? plan_backlog(horizon, goal, progress)
                                                       : plan_each_period(horizon, goal, deliveries, progress);
  for (std::size_t i = 0; i < result.periods.size(); ++i) {
    PlannedPeriod& period = result.periods[i];
    period.scheduled = scheduled_agents(period.agents, factors[i]);
    period.fractional_scheduled = period.fractional_agents * factors[i];
    period.unrounded_scheduled = period.agents * factors[i];
  }
  result.totals = totals_of(horizon, result.periods, goal);
  result.caveat = known_caveat(horizon, goal.measure);
  return result;
}

PlannedPeriod assess_period(double on_phones, Delivery& delivery, const Goal& goal, bool wants_chance) {
  const AgentMix mix(on_phones);
  PlannedPeriod given{{.agents = mix.fewer}};
  given.part_agent = mix.part;
  given.long_run = mix.long_run([&](int agents) { return with_agents(agents, delivery, goal).long_run; });
  if (wants_chance || goal.confidence)
    given.chance =
        mix.mean([&](int agents) { return delivery.chance(agents, goal.measure, goal.level, goal.confidence); });
  given.binding = first_failed(delivery.period(), given, goal);
  return given;
}

Plan assess(const Horizon& horizon, const GivenStaffing& staffing, const PlanGoal& goal, const Progress& progress) {
  return assess(horizon, staffing, goal, {}, progress);
}

Plan assess(const Horizon& horizon, const GivenStaffing& staffing, const PlanGoal& goal,
            std::vector<Delivery> deliveries, const Progress& progress) {
  const auto [agents, is_scheduled, wants_chance] = staffing;
  const char* field = is_scheduled ? "scheduled" : "agents";
  require_one_a_period(agents.size(), horizon.periods.size(), field);
  const std::vector<double> factors = scheduling_factors(horizon, goal);
  std::vector<double> on_phones;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    require_between(agents[i], 0, most_agents, field);
    on_phones.push_back(is_scheduled ? agents[i] / factors[i] : agents[i]);
  }
  Plan result = carries_backlog(horizon, goal.measure)
                    ? assess_backlog(horizon, on_phones, goal)
                    : assess_each_period(horizon, on_phones, goal, wants_chance, deliveries, progress);
  for (std::size_t i = 0; i < agents.size(); ++i) {
    PlannedPeriod& given = result.periods[i];
    given.fractional_agents = on_phones[i];
    given.fractional_scheduled = given.unrounded_scheduled = on_phones[i] * factors[i];
    given.scheduled = scheduled_agents(on_phones[i], factors[i]);
  }
  result.totals = totals_of(horizon, result.periods, goal);
  result.caveat = staffing_caveat(horizon, on_phones, goal.measure);
  return result;
}

}  // namespace busyness
