#include "core/staffing/period/capacity.hpp"

#include <algorithm>

#include "core/messages/refusal.hpp"
#include "core/performance/effort.hpp"
#include "core/staffing/period/requirements.hpp"

namespace busyness {
namespace {

/// How closely the calls are found, as a share of them. The slower methods are not smooth beyond this.
constexpr double by_formula = 1e-9, with_confidence = 1e-4, by_simulation = 2e-3;
/// A team that fails the goal with this few calls fails it with any.
constexpr double fewest_calls = 1e-6;

}  // namespace

Capacity capacity(const Period& period, int agents, const Goal& goal, const Sampling& sampling) {
  check_goal(goal, period);
  require_between(agents, 0, period.agent_limit(), "agents");
  if (agents < goal.min_agents) return {0, {agents, static_cast<double>(agents), Binding::minimum}};
  const std::vector<Requirement> parts = requirements(goal);
  const auto delivery_at = [&](double calls) {
    return Delivery(period.with_demand(calls, period.busyness.shape()), sampling);
  };
  Binding binding = Binding::none;
  const auto meets_goal = [&](double calls) {
    Delivery delivery = delivery_at(calls);
    const auto failed = std::find_if(parts.begin(), parts.end(), [&](const Requirement& part) {
      return part.achieved(delivery, agents) < part.needed;
    });
    if (failed != parts.end()) binding = failed->name;
    return failed == parts.end();
  };

  double passes = 0;
  double fails = std::min(std::max(agents, 1) * period.calls_per_agent(), most_calls);
  for (; meets_goal(fails); fails = std::min(2 * fails, most_calls)) {
    passes = fails;
    if (passes == most_calls)
      refuse_argument("level",
                      "is met even with " + format_number(most_calls) + " calls, so the goal sets no limit on them");
  }
  const double tolerance = is_simulated_only(period) ? by_simulation : goal.confidence ? with_confidence : by_formula;
  while (fails - passes > tolerance * fails && fails > fewest_calls) {
    const double middle = (passes + fails) / 2;
    (meets_goal(middle) ? passes : fails) = middle;
  }
  Delivery delivery = delivery_at(passes);
  Capacity found{passes, with_agents(agents, delivery, goal)};
  found.staffing.binding = binding;
  return found;
}

}  // namespace busyness
