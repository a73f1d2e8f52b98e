#include "core/staffing/deferred/backlog_plan.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/staffing/deferred/backlog_planner.hpp"

// The search for a plan is not exact, so by luck it could find fewer hours for a shorter deadline. To keep that from
// showing, it runs only at the rungs of a ladder of deadlines, and each rung may take a plan from those below. A
// deadline between two rungs gets a blend of their plans.
namespace busyness {
namespace {

using Agents = BacklogPlanner::Agents;

/// The same agents in every period are worth this many more hours, as a share of the work.
constexpr double price_of_level = 0.02;
/// Once a rung takes this share more than the fewest so far, and one agent more, those below it take more still.
constexpr double clearly_more = 0.003;
/// By the clock, closing time can set the hours at many rungs alike. Only luck parts them, and by up to this share.
constexpr double clearly_more_by_clock = 0.03;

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

/// 1, 4/3, 2, 3, 4, 6, 8, 12, ... periods. The usual deadlines are among them, and so is each at which the draws
/// change.
double rung(int index) { return index == 1 ? 4.0 / 3 : std::ldexp(index % 2 == 0 ? 1 : 1.5, index / 2); }

/// `share` of the way from one plan to another, in whole agents. Rounding the running total adds the fewest.
Agents blend(const Agents& from, const Agents& to, double share) {
  Agents agents;
  double owed = 0;
  for (std::size_t i = 0; i < from.size(); ++i) {
    const double wanted = std::lerp(from[i], to[i], share) + owed;
    owed = wanted - agents.emplace_back(std::max(0.0, std::ceil(wanted - 1e-9)));
  }
  return agents;
}

class DeadlineLadder {
 public:
  DeadlineLadder(const BacklogRuns& runs, const PlanGoal& goal, const Progress& progress)
      : draws_{runs}, goal_(goal), progress_(progress), least_(least_total(runs.horizon(), goal)) {}

  Agents agents_for(double target) {
    int below = 0;
    while (rung(below + 1) <= target) ++below;
    const BacklogPlanner planner = planner_at(target);
    Agents next = rung(below) < target ? found_at(rung(below + 1)) : Agents();
    if (!next.empty() && BacklogPlanner::sum(next) <= least_ && planner.meets_goal(next)) return next;
    const Agents sure = best_up_to(below, target);
    // Where no shorter deadline can be met, there is nothing to blend.
    if (sure.empty()) return planner.raised_where_late(planner.best(least_));
    const double saving = next.empty() ? 0 : BacklogPlanner::sum(sure) - BacklogPlanner::sum(next);
    // Every deadline between the two rungs halves the same range, so a longer one can only end further along it.
    double saved = 0;
    for (double too_many = saving + 1; too_many - saved > 1;) {
      const double middle = std::floor((saved + too_many) / 2);
      (planner.meets_goal(blend(sure, next, middle / saving)) ? saved : too_many) = middle;
    }
    return planner.raised_where_late(saved > 0 ? blend(sure, next, saved / saving) : sure);
  }

 private:
  BacklogPlanner planner_at(double target) {
    for (const BacklogRuns& runs : draws_) {
      if (BacklogRuns::steps_for(runs.due().target) == BacklogRuns::steps_for(target))
        return {runs.due_in(target), goal_};
    }
    return {draws_.emplace_back(draws_.front().due_in(target)), goal_};
  }

  /// None if that deadline cannot be met.
  Agents found_at(double target) {
    ++searches_;
    tell(progress_, searches_, searches_ + 2);
    try {
      Agents agents = planner_at(target).best(least_);
      // It must serve for any longer deadline too, whose other draws it could just miss.
      for (int index = 1; BacklogRuns::steps_for(rung(index - 1)) > 1; ++index) {
        if (rung(index) > target && BacklogRuns::steps_for(rung(index)) < BacklogRuns::steps_for(rung(index - 1)))
          agents = planner_at(rung(index)).raised_where_late(agents);
      }
      return agents;
    } catch (const Refusal&) {
      return {};
    }
  }

  /// A closure may outlast a rung. The first whole number of periods that can be met then stands in for it.
  Agents found_from(int index, double longest) {
    Agents agents = found_at(rung(index));
    for (int target = static_cast<int>(rung(index)) + 1;
         agents.empty() && target < rung(index + 1) && target <= longest; ++target)
      agents = found_at(target);
    return agents;
  }

  Agents best_up_to(int index, double target) {
    const double margin =
        draws_.front().horizon().deadline == Deadline::clock_hours ? clearly_more_by_clock : clearly_more;
    Agents best = found_from(index, target);
    while (!best.empty() && BacklogPlanner::sum(best) > least_ && index > 0) {
      const Agents shorter = found_from(--index, target);
      if (shorter.empty() || BacklogPlanner::sum(shorter) > BacklogPlanner::sum(best) * (1 + margin) + 1) break;
      best = std::min(best, shorter, BacklogPlanner::is_better);
    }
    return best;
  }

  std::vector<BacklogRuns> draws_;  ///< one for each number of steps that was asked for
  const PlanGoal& goal_;
  const Progress& progress_;
  double least_;
  std::size_t searches_ = 0;
};

}  // namespace

Plan plan_backlog(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  if (horizon.periods.empty()) return assess_backlog(horizon, {}, goal);
  const BacklogRuns runs(horizon);
  const Agents agents = DeadlineLadder(runs, goal, progress).agents_for(runs.due().target);
  Plan result = assess_backlog(runs, agents, goal);
  const Agents bare = BacklogPlanner(runs, goal).bare();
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
