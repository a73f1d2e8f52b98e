#include "core/staffing/deferred/backlog_plan.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/staffing/deferred/backlog_planner.hpp"

// The search for a plan is not exact, so by luck it could find fewer hours for a shorter deadline. To keep that from
// showing, plans are sought only at the rungs of a ladder of deadlines, and each may take a plan from the rungs below.
namespace busyness {
namespace {

using Agents = BacklogPlanner::Agents;

/// The same agents in every period are worth this many more hours, as a share of the work.
constexpr double price_of_level = 0.02;
/// Once a rung takes this share more than the fewest so far, and one agent more, those below it take more still.
constexpr double clearly_more = 0.003;
/// By the clock, a deadline between two rungs may just reach past a night. It is used if it saves this share.
constexpr double saving_past_a_night = 0.05;

/// It is least for the same agents in every period.
double roughness(const Agents& agents) { return std::inner_product(agents.begin(), agents.end(), agents.begin(), 0.0); }

/// The agent-periods that a plan has at any deadline: those of the work, made level where that costs little.
double least_total(const Horizon& horizon, const PlanGoal& goal) {
  double work = 0, open = 0;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    const Period& period = horizon.periods[i];
    work += horizon.items(i) * period.handle_time() / (1 - period.absence) / goal.max_occupancy.value_or(1);
    open += horizon.can_work(i) ? 1 : 0;
  }
  if (open == 0) return 0;
  work = std::max(std::ceil(work - 1e-9), open * goal.min_agents);
  const double level = open * std::ceil(work / open);
  return level <= work * (1 + price_of_level) ? level : work;
}

/// The longest of 1, 1.5, 2, 3, 4, 6, 8, 12, ... periods that is within `target`. The usual deadlines are among them.
double rung_within(double target) {
  const double power = std::exp2(std::floor(std::log2(target * (1 + 1e-9))));
  return target * (1 + 1e-9) >= 1.5 * power ? 1.5 * power : power;
}

double fewest_in(const std::vector<Agents>& plans) {
  double fewest = infinity;
  for (const Agents& each : plans) fewest = std::min(fewest, BacklogPlanner::sum(each));
  return fewest;
}

/// None if that deadline cannot be met.
std::vector<Agents> plans_at(double rung, Horizon horizon, const PlanGoal& goal, double least) {
  for (Period& period : horizon.periods) period.set_target(rung);
  try {
    return BacklogPlanner(horizon, goal).plans(least);
  } catch (const Refusal&) {
    return {};
  }
}

std::vector<Agents> plans_from_ladder(const BacklogPlanner& planner, const PlanGoal& goal, double least,
                                      const Progress& progress) {
  const Horizon& horizon = planner.runs().horizon();
  const double target = horizon.periods.front().target();
  double rung = rung_within(target);
  const bool is_on_rung = rung > target * (1 - 1e-9);
  std::vector<Agents> plans = is_on_rung ? planner.plans(least) : plans_at(rung, horizon, goal, least);
  for (std::size_t done = 1; !plans.empty() && fewest_in(plans) > least && rung > 1; ++done) {
    tell(progress, done, done + 1);
    rung = rung_within(0.9 * rung);
    const std::vector<Agents> shorter = plans_at(rung, horizon, goal, least);
    if (fewest_in(shorter) > fewest_in(plans) * (1 + clearly_more) + 1) break;
    plans.insert(plans.end(), shorter.begin(), shorter.end());
  }
  if (!plans.empty() && (is_on_rung || horizon.deadline == Deadline::open_hours)) return plans;
  std::vector<Agents> own = planner.plans(least);
  return fewest_in(own) < fewest_in(plans) * (1 - saving_past_a_night) ? own : plans;
}

}  // namespace

Plan plan_backlog(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  if (horizon.periods.empty()) return assess_backlog(horizon, {}, goal);
  const BacklogPlanner planner(horizon, goal);
  const double least = least_total(horizon, goal);
  const std::vector<Agents> plans = plans_from_ladder(planner, goal, least, progress);
  const double total = std::max(fewest_in(plans), least);
  Agents agents;
  for (const Agents& each : plans) {
    if (BacklogPlanner::sum(each) > total) continue;
    Agents filled = planner.filled_to(total, each);
    if (agents.empty() || roughness(filled) < roughness(agents)) agents = std::move(filled);
  }
  // A short deadline has draws of its own, so a plan from another rung may just miss it.
  agents = planner.raised_where_late(agents);

  Plan result = assess_backlog(planner.runs(), agents, goal);
  const Agents bare = planner.bare();
  for (std::size_t i = 0; i < agents.size(); ++i) {
    PlannedPeriod& period = result.periods[i];
    period.binding = agents[i] == 0                 ? Binding::none
                     : agents[i] == goal.min_agents ? Binding::minimum
                     : agents[i] > bare[i]          ? Binding::level
                                                    : Binding::workload;
    if (!goal.confidence) period.chance.reset();
  }
  return result;
}

}  // namespace busyness
