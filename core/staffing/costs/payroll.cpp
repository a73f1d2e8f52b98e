#include "core/staffing/costs/payroll.hpp"

#include "core/messages/refusal.hpp"
#include "core/performance/agent_mix.hpp"

namespace busyness {

Payroll::Payroll(const Horizon& horizon, const Prices& prices, const PlanGoal& goal, bool is_per_scheduled_hour)
    : horizon_(horizon),
      prices_(prices),
      factors_(scheduling_factors(horizon, goal)),
      min_agents_(goal.min_agents),
      is_per_scheduled_hour_(is_per_scheduled_hour) {
  require_between(prices.agent_hour, 1e-3, 1e9, is_per_scheduled_hour ? "scheduledHour" : "agentHour");
  require_between(prices.lost_call, 0, 1e9, "lostCall");
  require_between(prices.late_call, 0, 1e9, "lateCall");
  for (const Period& period : horizon.periods) calls_ += period.calls();
}

double Payroll::wage(std::size_t period) const {
  return prices_.agent_hour * horizon_.hours() * (is_per_scheduled_hour_ ? factors_[period] : 1);
}

int Payroll::fewest_agents(std::size_t period) const { return horizon_.periods[period].calls() > 0 ? min_agents_ : 0; }

double Payroll::weight(std::size_t period) const { return calls_ > 0 ? horizon_.periods[period].calls() / calls_ : 1; }

void Payroll::add(Costing& costing, std::size_t period, PeriodCost& cost, double agents) const {
  const AgentMix mix(agents);
  const double answered = mix.mean([&](int whole) { return cost.long_run(whole).share(Measure::answered); });
  costing.agent_hours += agents * horizon_.hours();
  costing.scheduled_hours += agents * horizon_.hours() * factors_[period];
  costing.wages += agents * wage(period);
  costing.penalties += mix.mean([&](int whole) { return cost.penalty(whole); });
  costing.answered = as_share(costing.answered + weight(period) * answered);
}

Costing cost_of(const Horizon& horizon, const Payroll& payroll, std::span<const double> agents) {
  require_one_a_period(agents.size(), horizon.periods.size(), "agents");
  Costing costing;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    require_between(agents[i], 0, most_agents, "agents");
    PeriodCost cost(horizon.periods[i], payroll.prices());
    payroll.add(costing, i, cost, agents[i]);
  }
  return costing;
}

}  // namespace busyness
