#include "core/staffing/plans/erlang_match.hpp"

#include <algorithm>
#include <cmath>

#include "core/staffing/plans/steps.hpp"

namespace busyness {
namespace {

/// The search ends this close to Erlang C's agents, as a share of them, or within this share of the handle time.
constexpr double agents_tolerance = 2e-5, seconds_tolerance = 1e-4;
/// It takes three or four steps, and more only for a day's goal, whose agents come whole.
constexpr int most_match_steps = 12;
/// A matched lost time that is rounded to the second stays well within this share of the agents.
constexpr double matched_share = 0.01;

/// A day's goal is met with whole agents, so a period's fraction says nothing of it.
double matched_total(const Plan& plan, const PlanGoal& goal) {
  double total = 0;
  for (const PlannedPeriod& period : plan.periods) total += goal.day_level ? period.agents : period.fractional_agents;
  return total;
}

/// The secant method from `guess`, kept between the last figures that were too short and too long.
double matching_seconds(Horizon exact, const PlanGoal& goal, double handle_seconds, double guess) {
  const double wanted = matched_total(plan_up_to(Step::erlang_c, exact, goal), goal);
  if (wanted == 0) return 0;
  double too_short = -infinity, too_long = infinity;
  double seconds = guess, best = guess, least_excess = infinity, last_seconds = 0, last_excess = 0;
  // The agents grow about as the handle time does.
  double slope = 1 / (handle_seconds + guess);
  for (int step = 0; step < most_match_steps; ++step) {
    for (Period& period : exact.periods) period.set_lost_time(seconds);
    const double excess = matched_total(plan(exact, goal), goal) / wanted - 1;
    if (std::abs(excess) < least_excess) least_excess = std::abs(excess), best = seconds;
    if (least_excess < agents_tolerance) break;
    (excess < 0 ? too_short : too_long) = seconds;
    if (step > 0) slope = std::max((excess - last_excess) / (seconds - last_seconds), slope / 4);
    last_seconds = seconds;
    last_excess = excess;
    seconds -= excess / slope;
    if (seconds <= too_short || seconds >= too_long) seconds = (too_short + too_long) / 2;
    seconds = std::clamp(seconds, 0.0, handle_seconds);
    if (std::abs(seconds - last_seconds) < seconds_tolerance * handle_seconds) break;
  }
  return best;
}

}  // namespace

double match_erlang_c(const Horizon& horizon, const PlanGoal& goal) {
  Horizon exact = horizon_up_to(Step::hang_ups, horizon, goal.measure);
  double calls = 0, work = 0;
  for (Period& period : exact.periods) {
    period.drop_lost_time();
    calls += period.calls();
    work += period.calls() * period.handle_time() * period.seconds;
  }
  // For a goal on abandonment, the usual answer counts hang-ups already.
  if (calls == 0 || !exact.periods.front().has_hang_ups() || goal.measure == Measure::abandon) return 0;

  const PlanGoal bare = goal_up_to(Step::hang_ups, goal);
  if (!bare.day_level) return matching_seconds(exact, bare, work / calls, 0);
  // In a small centre a wide range of lost times gives a day the same whole agents. The periods' own match picks one.
  PlanGoal by_period = bare;
  by_period.level = std::clamp(std::max(bare.level, *bare.day_level), 0.0, 1 - 1e-4);
  by_period.day_level.reset();
  return matching_seconds(exact, bare, work / calls, matching_seconds(exact, by_period, work / calls, 0));
}

bool is_matched(const Horizon& horizon, const PlanGoal& goal, const Plan& usual, const Plan& exact) {
  const double wanted = matched_total(usual, goal);
  // A day's goal moves by a whole agent in each day.
  const double allowed =
      std::max(matched_share * wanted, goal.day_level ? static_cast<double>(horizon.days.size()) : 0);
  return std::abs(matched_total(exact, goal) - wanted) <= allowed ||
         exact.totals.agent_hours == usual.totals.agent_hours;
}

}  // namespace busyness
