#include "core/shifts/schedule.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <utility>

#include "core/messages/refusal.hpp"
#include "core/shifts/block_search.hpp"
#include "core/shifts/obstacle.hpp"
#include "core/shifts/team/first_cover.hpp"
#include "core/shifts/tidy.hpp"
#include "core/staffing/deferred/backlog_plan.hpp"

namespace busyness::shifts {
namespace {

/// However short the time limit, an answer is better than none. The first seldom takes a second.
constexpr double least_seconds_for_first = 25;
/// Shares of the work.
constexpr double done_with_need = 0.05, done_with_first = 0.15, done_before_tidying = 0.7;
/// Each report assesses the whole horizon, so one with more blocks than this is reported on this many times.
constexpr std::size_t most_blocks_reported = 31;

/// How far the shifts may move deferred work from its plan, as a share of the target, and the share of hours added to
/// make up for it. They are tried from the cheapest until the goal is met. The last covers the plan as it stands.
struct BacklogAllowance {
  double leeway;
  double added_hours;
};
constexpr std::array<BacklogAllowance, 6> backlog_allowances{{{.leeway = 0.25, .added_hours = 0},
                                                              {.leeway = 0.25, .added_hours = 0.03},
                                                              {.leeway = 0.25, .added_hours = 0.08},
                                                              {.leeway = 0.15, .added_hours = 0.15},
                                                              {.leeway = 0.05, .added_hours = 0},
                                                              {.leeway = 0, .added_hours = 0}}};

std::unique_ptr<BlockSearch> start_search(const ShiftProblem& problem, const Block& block, const BareNeed& need,
                                          const Solver& solver) {
  const ShiftRules& rules = problem.rules;
  const TimeLimit time_limit(std::max(rules.time_limit_seconds, least_seconds_for_first));
  const auto search_from = [&](std::span<const int> floors) {
    auto search = std::make_unique<BlockSearch>(problem, block, floors, solver);
    if (search->find_first(need.agents, time_limit)) return search;
    if (search->is_impossible()) return std::unique_ptr<BlockSearch>();
    refuse_argument("timeLimitSeconds", "ran out before any schedule was found for " +
                                            format_day(problem.horizon, block.front().slots.front().day) +
                                            ". Raise it, or loosen the rules");
  };
  // Fixed people keep the minimum of agents if they can, and otherwise just do their best.
  const auto everywhere = [&](int agents) { return std::vector(need.least.size(), agents); };
  auto search = search_from(rules.has_fixed_people() ? everywhere(problem.goal.min_agents) : need.least);
  if (!search && rules.has_fixed_people() && problem.goal.min_agents > 0) search = search_from(everywhere(0));
  if (!search) refuse_unmet_rules(problem, block, need, solver);
  return search;
}

std::unique_ptr<BlockSearch> start_team(ShiftProblem& problem, const BareNeed& need, const Solver& solver) {
  const TimeLimit time_limit(std::max(problem.rules.time_limit_seconds, least_seconds_for_first));
  FirstCover cover = first_cover(problem, need, solver, time_limit);
  problem.least_people = std::move(cover.least_people);
  auto search = std::make_unique<BlockSearch>(problem, problem.timeline.blocks.front(), cover.floors, solver);
  search->begin_with(cover.values, need.agents);
  return search;
}

Schedule best_of(const Searches& searches, const ShiftProblem& problem, const BareNeed& need, Finish finish) {
  std::vector<Shift> shifts;
  double bound = 0;
  for (const auto& search : searches) {
    for (Shift& shift : search->shifts()) shifts.push_back(std::move(shift));
    bound += search->bound();
  }
  std::stable_sort(shifts.begin(), shifts.end(), [](const Shift& a, const Shift& b) { return a.start < b.start; });
  Schedule best{assess_shifts(problem, need, std::move(shifts), finish)};
  best.is_proven = std::all_of(searches.begin(), searches.end(), [](const auto& one) { return one->is_proven(); });
  best.is_cut_short = !best.is_proven && std::any_of(searches.begin(), searches.end(),
                                                     [](const auto& one) { return one->is_cut_short(); });
  if (problem.rules.seeks_service()) {
    const PlanTotals& totals = best.delivered.totals;
    const double loss = as_share(totals.lost.loss(problem.goal.measure));
    best.gap = best.is_proven ? 0 : as_share(loss - bound / totals.calls);
    best.bound = share_from_loss(problem.goal.measure, loss - best.gap);
  } else {
    if (problem.carried) {
      // The solver's bound holds only within the leeway. Any shifts must still work the plan's hours.
      bound = 60 * need.hours * cheapest_minute(problem.rules);
      best.is_proven = best.cost <= bound * (1 + 1e-9);
    }
    best.bound = best.is_proven ? best.cost : std::min(bound, best.cost);
    best.gap = best.is_proven ? 0 : 1 - best.bound / best.cost;
  }
  return best;
}

Schedule search(ShiftProblem problem, const BareNeed& need, const Solver& solver, const TimeLimit& time_limit,
                const ScheduleListener& listener) {
  const std::vector<Block>& blocks = problem.timeline.blocks;
  const auto tell_between = [&](double from, double to, double along) {
    if (listener.on_progress) listener.on_progress(std::lerp(from, to, along));
  };
  const auto along = [&](double blocks_done) { return blocks_done / static_cast<double>(blocks.size()); };
  Searches searches;
  for (const Block& block : blocks) {
    searches.push_back(problem.rules.has_team() ? start_team(problem, need, solver)
                                                : start_search(problem, block, need, solver));
    tell_between(done_with_need, done_with_first, along(static_cast<double>(searches.size())));
  }
  if (listener.on_better) listener.on_better(done_with_first, best_of(searches, problem, need, Finish::draft));

  const bool is_tidied = problem.rules.tidy_share > 0 && !problem.rules.seeks_service();
  const double done_with_cost = is_tidied ? done_before_tidying : 1;
  const TimeLimit for_cost(time_limit.seconds_left() * done_with_cost);
  const std::size_t stride = blocks.size() / (most_blocks_reported + 1) + 1;
  for (std::size_t i = 0; i < searches.size(); ++i) {
    searches[i]->improve(for_cost.for_one_of(searches.size() - i), [&](double done, bool is_better) {
      const double overall = std::lerp(done_with_first, done_with_cost, along(static_cast<double>(i) + done));
      if (is_better && listener.on_better && i % stride == 0) {
        listener.on_better(overall, best_of(searches, problem, need, Finish::draft));
      } else if (listener.on_progress) {
        listener.on_progress(overall);
      }
    });
  }
  if (is_tidied) tidy(searches, problem, time_limit, [&](double done) { tell_between(done_with_cost, 1, done); });
  return best_of(searches, problem, need, Finish::full);
}

Schedule schedule_for(const ShiftProblem& problem, const BareNeed& need, const Solver& solver,
                      const TimeLimit& time_limit, const ScheduleListener& listener) {
  if (need.agents.empty() || !carries_backlog(problem.horizon, problem.goal.measure))
    return search(problem, need, solver, time_limit, listener);

  // Drafts may miss the goal here, so none is shown as the best so far.
  ShiftProblem loosened = problem;
  Schedule found;
  for (const auto [leeway, added_hours] : backlog_allowances) {
    loosened.carried = {need.agents, leeway * problem.horizon.periods.front().target(), added_hours};
    found = search(loosened, need, solver, time_limit.for_one_of(2), {listener.on_progress});
    if (found.meets_goal) break;
  }
  return found;
}

/// Gives up one preference about starts. False if there is none left.
bool allow_more_starts(ShiftRules& rules) {
  return std::exchange(rules.avoids_night_starts, false) || std::exchange(rules.start_every_minutes, std::nullopt);
}

}  // namespace

Schedule schedule(const ShiftProblem& problem, const Solver& solver, const ScheduleListener& listener) {
  const TimeLimit time_limit(problem.rules.time_limit_seconds);
  const BareNeed need = bare_need(problem.horizon, problem.goal, [&](double done) {
    if (listener.on_progress) listener.on_progress(done_with_need * done);
  });
  for (ShiftRules rules = problem.rules;;) {
    try {
      return schedule_for({problem.horizon, problem.goal, rules}, need, solver, time_limit, listener);
    } catch (const UnmetRules&) {
      if (!allow_more_starts(rules)) throw;
    }
  }
}

}  // namespace busyness::shifts
