#include "core/hiring/hire.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/hiring/first_classes.hpp"
#include "core/hiring/polish.hpp"

namespace busyness::hiring {
namespace {

using shifts::Program;

/// More outlooks than this are pooled by rank, which slows the solver less and can only lower its bound.
constexpr std::size_t most_levels = 10;
/// Many plans cost nearly the same, and proving which is least takes long. So the search is cut off, at this many nodes
/// over the square of the weeks, which gives the same answer on every machine and proves short plans in full.
constexpr int node_budget = 300'000;
/// A gap that is still wider than this share of the cost gets a search so many times as long.
constexpr double wide_gap = 0.003;
constexpr int longer_search = 20;
/// For a search that has gone badly wrong.
constexpr double most_seconds = 20;

/// The week's shortfall is convex in its staff. So each step down from one level of need to the next is a column, which
/// is priced by the share of outlooks that lie above it.
void add_shortfall(Program& program, const Workforce& workforce, std::size_t week, double unit) {
  const std::vector<double>& ranked = workforce.ranked_need(week);
  const std::size_t count = ranked.size(), levels = std::min(count, most_levels);
  const double in_post = workforce.rules.people * workforce.staying(week);
  const auto end_of = [&](std::size_t level) { return static_cast<std::ptrdiff_t>(level * count / levels); };
  const auto lack_at = [&](std::size_t level) {
    if (level == levels) return 0.0;
    const double sum = std::accumulate(ranked.begin() + end_of(level), ranked.begin() + end_of(level + 1), 0.0);
    return std::max(sum / static_cast<double>(end_of(level + 1) - end_of(level)) - in_post, 0.0);
  };
  if (lack_at(0) == 0) return;

  shifts::Terms terms;
  for (std::size_t start = workforce.first_start(); start <= week; ++start) {
    if (const double fte = workforce.giving(week - start); fte > 0) terms.push_back({static_cast<int>(start), fte});
  }
  for (std::size_t level = 0; level < levels; ++level) {
    const double share = static_cast<double>(end_of(level + 1)) / static_cast<double>(count);
    if (const double step = lack_at(level) - lack_at(level + 1); step > 0)
      terms.push_back({program.add({share * workforce.rules.prices.short_week / unit, 0, step}), 1});
  }
  program.require(lack_at(0), std::move(terms));
}

/// Its first columns are the hires, and then whether each class is held. Its costs are in `unit`s, and leave out the
/// wages of the people in post.
Program hiring_program(const Workforce& workforce, double unit) {
  const double smallest = workforce.rules.smallest_class;
  Program program;
  for (std::size_t start = 0; start < workforce.weeks(); ++start)
    program.add(
        {workforce.cost_of_hire(start) / unit, 0, static_cast<double>(workforce.largest_useful_class(start)), true});
  for (int start = 0; start < static_cast<int>(workforce.weeks()); ++start) {
    const int is_held = program.add({0, 0, 1, true});
    program.require(0, {{start, 1}, {is_held, -smallest}});
    program.require(0, {{start, -1}, {is_held, program.columns[start].upper}});
  }
  for (std::size_t week = 0; week < workforce.weeks(); ++week) add_shortfall(program, workforce, week, unit);
  return program;
}

/// Takes the solver's bound, and its classes if they are cheaper. `gap` is a share of the whole cost.
void improve(HiringPlan& plan, const Workforce& workforce, const shifts::Solver& solver, int nodes, double gap) {
  std::vector<double> start(plan.hires.begin(), plan.hires.end());
  for (const int people : plan.hires) start.push_back(people > 0 ? 1 : 0);
  // The solver's tolerances are absolute, so it must not see the currency.
  const double unit = workforce.rules.prices.short_week;
  const shifts::SolverAnswer answer =
      solver(hiring_program(workforce, unit),
             {.seconds = most_seconds, .gap = gap * plan.whole.cost() / unit, .nodes = nodes, .start = start}, {});
  if (!answer.values.empty()) {
    std::vector<int> hires(workforce.weeks());
    for (std::size_t week = 0; week < hires.size(); ++week) {
      const auto people = static_cast<int>(std::lround(answer.values[week]));
      if (workforce.allows(people)) hires[week] = people;
    }
    // Where outlooks were pooled, the solver's best may not be the best for all of them.
    HiringFigures solved = assess_hires(workforce, polished(workforce, std::move(hires)));
    if (solved.whole.cost() < plan.whole.cost()) static_cast<HiringFigures&>(plan) = std::move(solved);
  }
  const double wages_in_post = workforce.rules.people * (workforce.cost_of_hire(0) - workforce.rules.prices.hire);
  const double cost = plan.whole.cost();
  plan.bound = std::min(std::max(plan.bound, wages_in_post + unit * answer.bound), cost);
  plan.gap = cost > 0 ? 1 - plan.bound / cost : 0;
}

}  // namespace

HiringPlan hire(const Workforce& workforce, const shifts::Solver& solver) {
  const std::size_t weeks = workforce.weeks();
  const HiringFigures idle = assess_hires(workforce, std::vector<int>(weeks));
  if (idle.whole.shortfall_cost == 0 || workforce.first_start() >= weeks) return {idle, idle.whole.cost()};

  HiringPlan plan{assess_hires(workforce, polished(workforce, first_classes(workforce)))};
  const int nodes = node_budget / static_cast<int>(weeks * weeks);
  improve(plan, workforce, solver, nodes, 0);
  if (plan.gap > wide_gap) improve(plan, workforce, solver, longer_search * nodes, wide_gap);
  return plan;
}

}  // namespace busyness::hiring
