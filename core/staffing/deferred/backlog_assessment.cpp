#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/messages/refusal.hpp"
#include "core/performance/agent_mix.hpp"
#include "core/staffing/deferred/backlog_plan.hpp"
#include "core/staffing/deferred/unheld_work.hpp"

namespace busyness {
namespace {

/// Of the runs, on each side of the backlog's range.
constexpr double outside_range = 0.05;

Backlog range_of(std::vector<double>& waiting) {
  const auto runs = static_cast<double>(waiting.size());
  const auto quantile = [&](double share) {
    const auto place = waiting.begin() + static_cast<std::ptrdiff_t>(share * runs);
    std::nth_element(waiting.begin(), place, waiting.end());
    return *place;
  };
  return {std::accumulate(waiting.begin(), waiting.end(), 0.0) / runs, quantile(outside_range),
          quantile(1 - outside_range)};
}

}  // namespace

Plan assess_backlog(const Horizon& horizon, std::span<const double> agents, const PlanGoal& goal) {
  return assess_backlog(BacklogRuns(horizon), agents, goal);
}

Plan assess_backlog(const BacklogRuns& runs, std::span<const double> agents, const PlanGoal& goal) {
  if (goal.max_answer_seconds)
    refuse_argument("maxAnswerSeconds", "is not for deferred work, whose goal is a deadline");
  const Horizon& horizon = runs.horizon();
  const UnheldWork unheld(horizon, agents, runs.known());
  Plan result;
  double all_work = 0, all_present = 0;
  runs.follow(agents, [&](BacklogPeriod& period) {
    const std::size_t i = period.index;
    for (std::size_t run = 0; run < period.items.size(); ++run) {
      const double arrivals = period.items[run] - horizon.backlog_at(i);
      period.late[run] = std::max(period.late[run], unheld.shares[i] * arrivals);
    }
    const double late = period.late_share(), present = agents[i] * (1 - horizon.periods[i].absence);
    PlannedPeriod& given = result.periods.emplace_back();
    const AgentMix mix(agents[i]);
    given.agents = mix.fewer;
    given.part_agent = mix.part;
    given.fractional_agents = agents[i];
    given.long_run.late = given.long_run.missed = late;
    const double work_left = std::accumulate(period.work_left.begin(), period.work_left.end(), 0.0);
    const double work_done = period.work_arrived - work_left / static_cast<double>(period.work_left.size()) - all_work;
    given.long_run.occupancy = present > 0 ? as_share(work_done / present) : 0;
    given.chance = period.chance(goal.level);
    std::vector<double> waiting = period.work_left;
    for (double& each : waiting) each = std::max(each / period.handle_time - present, 0.0);
    result.backlog.push_back(range_of(waiting));
    all_work += work_done;
    all_present += present;
    return true;
  });
  // Any period with a backlog is wholly busy, so a cap on occupancy is for the horizon as a whole.
  PlanGoal period_goal = goal;
  if (all_work <= all_present * goal.max_occupancy.value_or(1)) period_goal.max_occupancy.reset();
  for (std::size_t i = 0; i < agents.size(); ++i) {
    period_goal.min_agents = horizon.can_work(i) ? goal.min_agents : 0;
    result.periods[i].binding =
        unheld.shares[i] > 0 ? Binding::workload : first_failed(horizon.periods[i], result.periods[i], period_goal);
  }
  return result;
}

}  // namespace busyness
