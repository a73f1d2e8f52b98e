#include "core/staffing/period/staff.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/staffing/period/requirements.hpp"
#include "core/staffing/period/search.hpp"

namespace busyness {
namespace {

/// On this scale service is nearly a straight line in agents.
double probit(double share) { return normal_quantile(std::clamp(share, 1e-12, 1 - 1e-12)); }

/// A first guess, from the square-root rule with forecast error added to its variance.
SearchStart square_root_rule(const Period& period, const Goal& goal, int lowest, int highest) {
  const double load = period.load();
  const double error = 1 / period.busyness.shape();
  const double spread = std::sqrt(0.6 * load + load * load * error / (1 + error)) + 0.3;
  const bool is_abandon = goal.measure == Measure::abandon;
  const double loss = is_abandon ? goal.level : 1 - goal.level;
  // Hang-ups shed load, up to the point where they break the goal themselves.
  const double by_target = -std::expm1(-period.target() / period.patience());
  const double shed = is_abandon                              ? loss
                      : goal.measure == Measure::virtual_wait ? by_target
                      : goal.measure == Measure::answered     ? std::min(by_target, loss)
                                                              : 0;
  const double safety =
      (is_abandon || !goal.has_level() ? 0.5 : probit(goal.level)) + std::min(std::sqrt(error), 1.0) * 0.7;
  const double turnout = 1 - period.absence;
  return {lowest, highest, (1 - shed) * (load + safety * spread) / turnout, spread / turnout};
}

/// A first guess with confidence: the agents for the one busy period that must just reach the level. Chance, in
/// arrivals and in handle times, makes a period that much busier too.
double agents_for_busy_period(const Period& period, const Goal& goal) {
  const double calls = period.calls();
  const double shape = 1 / (1 / period.busyness.shape() + 1.5 / (calls + period.load() + 1));
  const double busy_calls = calls * gamma_quantile(shape, *goal.confidence) / shape;
  Period busy = period.with_demand(std::max(busy_calls, 1e-6), infinity);
  busy.absence = 0;
  busy.drop_refinements();
  const double agents = staff(busy, {goal.measure, std::clamp(goal.level, 1e-4, 1 - 1e-4)}).fractional_agents;
  // A typical period does a little better than the long run at its rate.
  return (agents - 0.14 * std::sqrt(agents)) / (1 - period.absence);
}

void check_answer_goal(double seconds, const Period& period) {
  require_between(seconds, 1e-3, 1e6, "maxAnswerSeconds");
  const bool may_overload = period.absence > 0 || (!period.busyness.is_exact() && !period.has_lines());
  if (period.has_hang_ups() || !may_overload) return;
  refuse_argument("maxAnswerSeconds",
                  "is out of reach: if nobody hangs up, the rare period that forecast error or absence overloads "
                  "makes the mean wait endless. Give a patience, or take the forecast as exact");
}

}  // namespace

void check_goal(const Goal& goal, const Period& period) {
  require_between(goal.level, 0, 1, "level");
  require_between(goal.shrinkage, 0, 0.99, "shrinkage");
  require_between(goal.min_agents, 0, period.agent_limit(), "minAgents");
  if (goal.confidence) require_between(*goal.confidence, 0.01, 0.999, "confidence");
  if (goal.max_abandon) require_between(*goal.max_abandon, 1e-6, 1, "maxAbandon");
  if (goal.max_occupancy) require_between(*goal.max_occupancy, 0.01, 1, "maxOccupancy");
  if (goal.max_answer_seconds) check_answer_goal(*goal.max_answer_seconds, period);
  if (!goal.has_level()) return;
  if (!goal.confidence && goal.level == share_from_loss(goal.measure, 0)) {
    refuse_argument("level",
                    "of " + format_number(goal.level) + " is out of reach: over the long run, some calls always wait");
  }
  if (goal.measure == Measure::abandon && !period.has_hang_ups()) {
    refuse_argument("patienceSeconds", "must be given for a goal on abandonment, since nobody hangs up without it");
  }
}

double chance_of_reaching(const Period& period, int agents, const Goal& goal) {
  return Delivery(period).chance(agents, goal.measure, goal.level);
}

Staffing with_agents(int agents, Delivery& delivery, const Goal& goal) {
  Staffing given{agents, static_cast<double>(agents), Binding::none, delivery.long_run(agents)};
  if (goal.max_answer_seconds) given.long_run.answer_seconds = delivery.answer_seconds(agents);
  if (goal.confidence) given.chance = delivery.chance(agents, goal.measure, goal.level, goal.confidence);
  return given;
}

Staffing staff(const Period& period, const Goal& goal, const Sampling& sampling) {
  Delivery delivery(period, sampling);
  return staff(delivery, goal);
}

Staffing staff(Delivery& delivery, const Goal& goal, double* guess_error) {
  const Period& period = delivery.period();
  check_goal(goal, period);
  Staffing result;
  if (goal.confidence) result.chance = 1;
  if (period.calls() == 0) return result;

  for (const Requirement& requirement : requirements(goal)) {
    const double needed = probit(requirement.needed);
    const auto margin = [&](int agents) {
      const double achieved = requirement.achieved(delivery, agents);
      const double size = std::abs(probit(achieved) - needed);
      return achieved >= requirement.needed ? size : -size - 1e-12;
    };
    SearchStart start = square_root_rule(period, goal, result.agents, period.agent_limit());
    if (result.agents > 0) start.guess = result.agents;
    const bool is_by_chance = requirement.name == Binding::level && goal.confidence;
    if (is_by_chance) start.guess = agents_for_busy_period(period, goal);
    const bool learns = requirement.name == Binding::level && guess_error != nullptr;
    if (learns) start.guess += *guess_error;
    const std::optional<int> agents = fewest_agents(margin, start);
    if (!agents && period.has_lines())
      refuse_argument("lines", "of " + format_number(period.agent_limit() + period.refinements.backlog.value_or(0)) +
                                   " are too few for the agents that the goal needs");
    if (!agents)
      throw Refusal("too-large", "The goal needs more than " + format_number(most_agents) + " agents.",
                    {.field = "calls"});
    if (*agents == result.agents) continue;

    const double enough = requirement.achieved(delivery, *agents);
    const double spare = (enough - requirement.needed) / (enough - requirement.achieved(delivery, *agents - 1));
    result.agents = *agents;
    result.fractional_agents = *agents - as_share(spare);
    result.binding = requirement.name;
    if (learns) *guess_error += result.fractional_agents - start.guess;
  }
  if (result.agents < goal.min_agents)
    result = {goal.min_agents, static_cast<double>(goal.min_agents), Binding::minimum};
  const Staffing given = with_agents(result.agents, delivery, goal);
  result.long_run = given.long_run;
  result.chance = given.chance;
  return result;
}

Binding first_failed(const Period& period, const Staffing& staffing, const Goal& goal) {
  const double allowed_loss = share_from_loss(goal.measure, goal.level);
  const bool reaches = goal.confidence ? staffing.chance >= goal.confidence
                                       : 1 - staffing.long_run.loss(goal.measure) >= 1 - allowed_loss;
  if (!reaches && goal.has_level()) return Binding::level;
  if (staffing.long_run.answer_seconds > goal.max_answer_seconds.value_or(infinity)) return Binding::answer;
  if (staffing.long_run.abandoned > goal.max_abandon.value_or(1)) return Binding::abandon;
  if (staffing.long_run.occupancy > goal.max_occupancy.value_or(1) + 1e-12) return Binding::occupancy;
  return period.calls() > 0 && staffing.agents < goal.min_agents ? Binding::minimum : Binding::none;
}

double scheduling_factor(const Period& period, const Goal& goal) {
  return std::max((1 - period.absence) / (1 - goal.shrinkage), 1.0);
}

int scheduled_agents(double agents, double factor) {
  return static_cast<int>(std::ceil(agents * factor * (1 - 1e-12)));
}

}  // namespace busyness
