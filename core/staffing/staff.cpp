#include "core/staffing/staff.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "core/performance/finite_period.hpp"
#include "core/refusal.hpp"
#include "core/staffing/search.hpp"

namespace busyness {
namespace {

/// What each number of agents delivers: by formula, or by simulation from one seed where there is none.
class Delivery {
 public:
  Delivery(const Period& period, const Goal& goal, const Sampling& sampling)
      : period_(period), goal_(goal), sampling_(sampling), long_runs_(period) {
    if (period.refinements.any() && !sampling.periods) {
      sampling_.periods = default_periods(period.with_agents(static_cast<int>(std::min(period.load(), 1e6))));
    }
  }

  LongRun long_run(int agents) {
    return period_.refinements.any() ? simulated(agents).long_run : long_runs_.with_agents(agents);
  }

  double chance(int agents) {
    if (period_.refinements.any()) return simulated(agents).chance;
    const auto [entry, is_new] = known_.try_emplace(agents);
    if (is_new) entry->second.chance = chance_of_reaching(period_, agents, goal_);
    return entry->second.chance;
  }

 private:
  struct Known {
    LongRun long_run;
    double chance = 0;
  };

  const Known& simulated(int agents) {
    const auto [entry, is_new] = known_.try_emplace(agents);
    if (is_new) {
      const std::vector<Outcome> outcomes = simulate(period_.with_agents(agents), sampling_);
      entry->second = {simulated_long_run(period_, outcomes).estimate,
                       1 - simulated_share(outcomes, goal_.measure).law.miss_chance(goal_.level)};
    }
    return entry->second;
  }

  const Period& period_;
  const Goal& goal_;
  Sampling sampling_;
  LongRuns long_runs_;
  std::map<int, Known> known_;
};

/// A share that rises with agents, and must reach `needed`.
struct Requirement {
  Binding name;
  double needed;
  std::function<double(int)> achieved;
};

std::vector<Requirement> requirements(const Goal& goal, Delivery& delivery) {
  const auto kept = [&delivery](Measure measure) {
    return [&delivery, measure](int agents) { return 1 - delivery.long_run(agents).loss(measure); };
  };
  std::vector<Requirement> list;
  if (goal.confidence) {
    list.push_back({Binding::level, *goal.confidence, [&delivery](int agents) { return delivery.chance(agents); }});
  } else {
    list.push_back(
        {Binding::level, goal.measure == Measure::abandon ? 1 - goal.level : goal.level, kept(goal.measure)});
  }
  if (goal.max_abandon) list.push_back({Binding::abandon, 1 - *goal.max_abandon, kept(Measure::abandon)});
  if (goal.max_occupancy) {
    // Occupancy at exactly its cap must pass, though rounding may put it a hair above.
    list.push_back({Binding::occupancy, 1 - *goal.max_occupancy - 1e-12,
                    [&delivery](int agents) { return agents > 0 ? 1 - delivery.long_run(agents).occupancy : 0; }});
  }
  return list;
}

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
  const double by_target = -std::expm1(-period.queue.abandon_rate * period.queue.target);
  const double shed = is_abandon                              ? loss
                      : goal.measure == Measure::virtual_wait ? by_target
                      : goal.measure == Measure::answered     ? std::min(by_target, loss)
                                                              : 0;
  const double safety = (is_abandon ? 0.5 : probit(goal.level)) + std::min(std::sqrt(error), 1.0) * 0.7;
  const double turnout = 1 - period.absence;
  return {lowest, highest, (1 - shed) * (load + safety * spread) / turnout, spread / turnout};
}

/// A first guess with confidence: the agents for the one busy period that must just reach the level. Chance, in
/// arrivals and in handle times, makes a period that much busier too.
double agents_for_busy_period(const Period& period, const Goal& goal) {
  const double calls = period.queue.arrival_rate;
  const double shape = 1 / (1 / period.busyness.shape() + 1.5 / (calls + period.load() + 1));
  const double busy_calls = calls * gamma_quantile(shape, *goal.confidence) / shape;
  Period busy = period.with_demand(std::max(busy_calls, 1e-6), infinity);
  busy.absence = 0;
  busy.refinements = {};
  busy.queue.lines.reset();
  const double agents = staff(busy, {goal.measure, std::clamp(goal.level, 1e-4, 1 - 1e-4)}).fractional_agents;
  // A typical period does a little better than the long run at its rate.
  return (agents - 0.14 * std::sqrt(agents)) / (1 - period.absence);
}

}  // namespace

void check_goal(const Goal& goal, const Period& period) {
  require_between(goal.level, 0, 1, "level");
  require_between(goal.shrinkage, 0, 0.99, "shrinkage");
  require_between(goal.min_agents, 0, period.agent_limit(), "minAgents");
  if (goal.confidence) require_between(*goal.confidence, 0.01, 0.999, "confidence");
  if (goal.max_abandon) require_between(*goal.max_abandon, 1e-6, 1, "maxAbandon");
  if (goal.max_occupancy) require_between(*goal.max_occupancy, 0.01, 1, "maxOccupancy");
  if (!goal.confidence && goal.level == share_from_loss(goal.measure, 0)) {
    refuse_argument("level", "of " + spell(goal.level) + " is out of reach: over the long run, some calls always wait");
  }
  if (goal.measure == Measure::abandon && period.queue.abandon_rate == 0) {
    refuse_argument("patienceSeconds", "must be given for a goal on abandonment, since nobody hangs up without it");
  }
}

double chance_of_reaching(const Period& period, int agents, const Goal& goal) {
  return 1 - finite_period(period.with_agents(agents), goal.measure).miss_chance(goal.level);
}

Staffing staff(const Period& period, const Goal& goal, const Sampling& sampling) {
  check_goal(goal, period);
  Staffing result;
  if (goal.confidence) result.chance = 1;
  if (period.queue.arrival_rate == 0) return result;

  Delivery delivery(period, goal, sampling);
  const std::optional<int>& lines = period.queue.lines;
  for (const Requirement& requirement : requirements(goal, delivery)) {
    const double needed = probit(requirement.needed);
    const auto margin = [&](int agents) {
      const double achieved = requirement.achieved(agents);
      const double size = std::abs(probit(achieved) - needed);
      return achieved >= requirement.needed ? size : -size - 1e-12;
    };
    SearchStart start = square_root_rule(period, goal, result.agents, period.agent_limit());
    if (requirement.name != Binding::level) start.guess = result.agents;
    if (requirement.name == Binding::level && goal.confidence) start.guess = agents_for_busy_period(period, goal);
    const std::optional<int> agents = fewest_agents(margin, start);
    if (!agents && lines)
      refuse_argument("lines", "of " + spell(*lines) + " are too few for the agents that the goal needs");
    if (!agents)
      throw Refusal("too-large", "The goal needs more than " + spell(most_agents) + " agents.", {.field = "calls"});
    if (*agents == result.agents) continue;

    const double enough = requirement.achieved(*agents);
    const double spare = (enough - requirement.needed) / (enough - requirement.achieved(*agents - 1));
    result.agents = *agents;
    result.fractional_agents = *agents - as_share(spare);
    result.binding = requirement.name;
  }
  if (result.agents < goal.min_agents)
    result = {goal.min_agents, static_cast<double>(goal.min_agents), Binding::minimum};
  result.long_run = delivery.long_run(result.agents);
  if (goal.confidence) result.chance = delivery.chance(result.agents);
  return result;
}

Binding first_failed(const Period& period, const Staffing& staffing, const Goal& goal) {
  const double allowed_loss = share_from_loss(goal.measure, goal.level);
  const bool reaches = goal.confidence ? staffing.chance >= goal.confidence
                                       : 1 - staffing.long_run.loss(goal.measure) >= 1 - allowed_loss;
  if (!reaches) return Binding::level;
  if (staffing.long_run.abandoned > goal.max_abandon.value_or(1)) return Binding::abandon;
  if (staffing.long_run.occupancy > goal.max_occupancy.value_or(1) + 1e-12) return Binding::occupancy;
  return period.queue.arrival_rate > 0 && staffing.agents < goal.min_agents ? Binding::minimum : Binding::none;
}

double scheduling_factor(const Period& period, const Goal& goal) {
  return std::max((1 - period.absence) / (1 - goal.shrinkage), 1.0);
}

int scheduled_agents(double agents, double factor) {
  return static_cast<int>(std::ceil(agents * factor * (1 - 1e-12)));
}

}  // namespace busyness
