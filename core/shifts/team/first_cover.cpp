#include "core/shifts/team/first_cover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/reading/cells/words.hpp"
#include "core/shifts/annealing/annealing.hpp"
#include "core/shifts/obstacle.hpp"
#include "core/shifts/shift_columns.hpp"

namespace busyness::shifts {
namespace {

/// An empty period counts as so many people missing from periods that have somebody.
constexpr double weight_of_empty = 1000;
/// A period's second missing agent counts so many times more, which spreads a shortfall and lets no one period bear it.
constexpr double weight_of_second = 10;
/// After shrinkage one person is less than an agent. A team with so many agents on average can spare a whole one.
constexpr double agents_to_spare_one = 4;
/// A team that cannot hold the floor is asked for a little less than it can, so that it has room to seek service.
constexpr double room_under_floor = 0.95;
/// A shortfall that remains after these is seldom mended by more.
constexpr int nodes_for_cover = 100;
constexpr double gap_for_cover = 0.02;
/// Past this the solver takes many seconds over a shortfall, and moving people one by one does as well.
constexpr std::size_t most_columns_for_cover = 600;
/// Filling one empty period takes moves that empty a few others for a while.
constexpr double heat_for_empty = 5;
/// In people.
constexpr double cover_tolerance = 1e-6;

/// The largest share of these agents that the team could have in every period at once, were its people divisible.
double share_held(const ShiftColumns& shifts, const ShiftProblem& problem, std::span<const int> agents,
                  const Solver& solver) {
  Program program = shifts.program;
  for (Program::Variable& column : program.columns) column.is_whole = false;
  const int share = program.add({.cost = -1, .upper = 1});
  for (const auto& open : shifts.periods) {
    if (open.people.empty()) continue;
    Terms spare = open.people;
    spare.push_back({share, -agents[open.period] * problem.factors[open.period]});
    program.require(0, std::move(spare));
  }
  const std::vector<double> values = solver(program, {}, {}).values;
  return values.empty() ? 0 : values[share];
}

bool can_spare_an_agent(const ShiftColumns& shifts, const ShiftProblem& problem) {
  const double days = static_cast<double>(shifts.days.size());
  const double weeks = problem.timeline.week_of(problem.timeline.end - 1) + 1;
  double minutes = 0, per_agent = 0;
  for (const ShiftKind& kind : problem.rules.kinds) {
    if (kind.team) minutes += kind.team->people * std::min(kind.team->days * weeks, days) * kind.working_minutes();
  }
  for (const auto& open : shifts.periods) per_agent += problem.factors[open.period] * problem.timeline.period_minutes;
  return minutes >= agents_to_spare_one * per_agent;
}

std::vector<int> wanted_floors(const ShiftColumns& shifts, const ShiftProblem& problem, const BareNeed& need,
                               const Solver& solver) {
  double share = problem.rules.keeps_floor ? share_held(shifts, problem, need.least, solver) : 0;
  share = share > 1 - cover_tolerance ? 1 : share * room_under_floor;
  const int fewest = std::max(problem.goal.min_agents, can_spare_an_agent(shifts, problem) ? 1 : 0);
  std::vector<int> floors;
  floors.reserve(need.least.size());
  for (const int least : need.least) floors.push_back(std::max(fewest, static_cast<int>(std::lround(share * least))));
  return floors;
}

/// So many people at work in a period, and the price of each who is missing.
struct Demand {
  double people, weight;
};
using Demands = std::vector<std::vector<Demand>>;  ///< for each open period

Demands demands_of(const ShiftColumns& shifts, const ShiftProblem& problem, std::span<const int> floors) {
  double busiest = 0;
  for (const auto& open : shifts.periods) busiest = std::max(busiest, problem.horizon.periods[open.period].calls());
  Demands all;
  for (const auto& open : shifts.periods) {
    std::vector<Demand>& demands = all.emplace_back();
    if (open.people.empty()) continue;
    const double floor = floors[open.period], factor = problem.factors[open.period];
    // If some period must be empty, it had better be a quiet one.
    demands = {{1, weight_of_empty * (1 + problem.horizon.periods[open.period].calls() / busiest)},
               {floor * factor, 1}};
    if (floor > 1) demands.push_back({(floor - 1) * factor, weight_of_second});
  }
  return all;
}

/// Each demand may fall short at its price, so that it has an answer whenever the team can work its days.
Program least_shortfall(const ShiftColumns& shifts, const Demands& demands) {
  Program program = shifts.program;
  for (std::size_t open = 0; open < demands.size(); ++open) {
    for (const auto [least, weight] : demands[open]) {
      Terms people = shifts.periods[open].people;
      people.push_back({program.add({.cost = weight}), 1});
      program.require(least, std::move(people));
    }
  }
  return program;
}

/// Empty periods are filled first, and then the floors.
std::vector<double> moved_to_demands(std::vector<double> values, const Demands& demands, const ShiftProblem& problem) {
  const Formulation free(problem, problem.timeline.blocks.front(), std::vector<int>(problem.factors.size()));
  const auto shortfall = [&](std::size_t open, int people) {
    double price = 0;
    for (const auto [least, weight] : demands[open]) price += weight * std::max(least - people, 0.0);
    return price;
  };
  for (double& people : values) people = std::round(people);
  for (const double worth : {weight_of_empty * heat_for_empty, weight_of_second})
    values = moved_for_cover(free, values, shortfall, worth);
  return values;
}

[[noreturn]] void refuse_team(const ShiftProblem& problem, const Solver& solver, const TimeLimit& time_limit) {
  ShiftRules rules = problem.rules;
  // Each rule stays lifted, since two of them may each be enough to stand in the way.
  const auto refuse_if_eased = [&](const char* field, const std::string& reason) {
    const ShiftColumns shifts(problem.timeline, problem.timeline.blocks.front(), rules);
    if (solver(shifts.program, {.seconds = time_limit.seconds_left(), .nodes = nodes_for_cover}, {}).bound < infinity)
      throw UnmetRules("The team cannot all work their days " + reason + ".", field);
  };
  if (const auto seats = std::exchange(rules.seats, std::nullopt))
    refuse_if_eased("seats", "in " + format_number(*seats) + " seats");
  for (ShiftKind& kind : rules.kinds) {
    const std::string capped = "while " + in_quotes(kind.name) + " is capped at ";
    if (const auto most = std::exchange(kind.max_people, std::nullopt))
      refuse_if_eased("maxPeople", capped + format_number(*most) + " people a day");
    if (const auto share = std::exchange(kind.max_share, std::nullopt))
      refuse_if_eased("maxShare", capped + format_number(100 * *share) + "% of the day's people");
  }
  if (std::exchange(rules.days_off_together, false))
    refuse_if_eased("daysOffTogether", "and have two days off together");
  throw UnmetRules("The team cannot all work their days with " + format_number(rules.rest_minutes() / 60) +
                       " hours of rest between shifts.",
                   "restHours");
}

void require_starts(const ShiftColumns& shifts, const ShiftRules& rules) {
  std::vector<bool> has_start(rules.kinds.size());
  for (const auto& start : shifts.starts) has_start[rules.worked_by(start.kind)] = true;
  for (std::size_t kind = 0; kind < has_start.size(); ++kind) {
    if (has_start[kind] || rules.kinds[kind].team.value_or(Team{}).people == 0) continue;
    throw UnmetRules("The team has people of " + in_quotes(rules.kinds[kind].name) +
                         ", but no such shift lies within opening hours and starts when it may.",
                     "shifts");
  }
  if (shifts.starts.empty()) refuse_argument("team", "must have at least one person");
}

}  // namespace

FirstCover first_cover(const ShiftProblem& problem, const BareNeed& need, const Solver& solver,
                       const TimeLimit& time_limit) {
  const ShiftColumns shifts(problem.timeline, problem.timeline.blocks.front(), problem.rules);
  require_starts(shifts, problem.rules);
  FirstCover cover{std::vector<double>(need.least.size()), wanted_floors(shifts, problem, need, solver), {}};
  const Demands demands = demands_of(shifts, problem, cover.floors);
  const Program program = least_shortfall(shifts, demands);
  const auto solve = [&](const Program& one, int nodes, std::span<const double> start) {
    return solver(one,
                  {.seconds = time_limit.seconds_left(),
                   .gap = cover_tolerance,
                   .gap_share = gap_for_cover,
                   .nodes = nodes,
                   .start = start},
                  {});
  };
  const auto falls_short = [&](std::span<const double> values) {
    const auto shortfalls = values.subspan(shifts.program.columns.size());
    return std::any_of(shortfalls.begin(), shortfalls.end(), [](double people) { return people > cover_tolerance; });
  };
  const bool is_large = shifts.program.columns.size() > most_columns_for_cover;
  Program rough = is_large ? shifts.program : program;
  shifts.thin_out(rough);
  cover.values = solve(rough, 1, {}).values;
  if (is_large && !cover.values.empty()) {
    cover.values = moved_to_demands(std::move(cover.values), demands, problem);
  } else if (cover.values.empty() || falls_short(cover.values)) {
    SolverAnswer answer = solve(program, cover.values.empty() ? SolverLimits().nodes : nodes_for_cover, cover.values);
    if (!answer.values.empty()) cover.values = std::move(answer.values);
    if (cover.values.empty() && answer.bound == infinity) refuse_team(problem, solver, time_limit);
    if (cover.values.empty())
      refuse_argument("timeLimitSeconds",
                      "ran out before any shifts were found for the team. Raise it, or loosen the rules");
  }

  cover.values.resize(shifts.program.columns.size());
  for (double& people : cover.values) people = std::round(people);
  for (const auto& open : shifts.periods) {
    const double people = sum_of(open.people, cover.values);
    cover.least_people[open.period] = std::min(people, 1.0);
    const auto agents = static_cast<int>(people / problem.factors[open.period] * (1 + 1e-12));
    cover.floors[open.period] = std::min(cover.floors[open.period], agents);
  }
  return cover;
}

}  // namespace busyness::shifts
