#include "core/hiring/hire.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/hiring/polish.hpp"

namespace busyness::hiring {
namespace {

using shifts::Program;

/// More outlooks than this are pooled by rank, which slows the solver less and can only lower its bound.
constexpr std::size_t most_levels = 10;
/// Many plans cost nearly the same, and proving which is least takes long. The search is cut off by its count of nodes,
/// so that the answer is the same on every machine. The seconds are for a search that has gone badly wrong.
constexpr int most_nodes = 200;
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

/// Its first columns are the hires. Its costs are in `unit`s, and leave out the wages of the people in post.
Program hiring_program(const Workforce& workforce, double unit) {
  const double smallest = workforce.rules.smallest_class, largest = workforce.rules.largest_class;
  Program program;
  for (std::size_t start = 0; start < workforce.weeks(); ++start)
    program.add({workforce.cost_of_hire(start) / unit, 0, start < workforce.first_start() ? 0 : largest, true});
  for (std::size_t start = workforce.first_start(); smallest > 1 && start < workforce.weeks(); ++start) {
    const int people = static_cast<int>(start), is_held = program.add({0, 0, 1, true});
    program.require(0, {{people, 1}, {is_held, -smallest}});
    program.require(0, {{people, -1}, {is_held, largest}});
  }
  for (std::size_t week = 0; week < workforce.weeks(); ++week) add_shortfall(program, workforce, week, unit);
  return program;
}

}  // namespace

HiringPlan hire(const Workforce& workforce, const shifts::Solver& solver) {
  std::vector<int> hires(workforce.weeks());
  const HiringFigures idle = assess_hires(workforce, hires);
  if (idle.whole.shortfall_cost == 0 || workforce.first_start() >= workforce.weeks()) return {idle, idle.whole.cost()};

  // The solver's tolerances are absolute, so it must not see the currency.
  const double unit = workforce.rules.prices.short_week;
  const shifts::SolverAnswer answer =
      solver(hiring_program(workforce, unit), {.seconds = most_seconds, .nodes = most_nodes}, {});
  for (std::size_t week = 0; week < hires.size() && !answer.values.empty(); ++week) {
    const auto people = static_cast<int>(std::lround(answer.values[week]));
    if (workforce.allows(people)) hires[week] = people;
  }
  HiringPlan plan{assess_hires(workforce, polished(workforce, std::move(hires)))};
  const double cost = plan.whole.cost();
  plan.bound = std::min(idle.whole.wages + unit * std::max(answer.bound, 0.0), cost);
  plan.gap = cost > 0 ? 1 - plan.bound / cost : 0;
  return plan;
}

}  // namespace busyness::hiring
