#include "core/shifts/obstacle.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"
#include "core/shifts/shift_columns.hpp"

// The program is solved again with each demand allowed to fall short. The rule at fault is the first without which
// less falls short.
namespace busyness::shifts {
namespace {

/// Any period that falls short will do for the sentence, so the least shortfall need not be proven.
constexpr int nodes_to_explain = 50;
constexpr double seconds_to_explain = 5;
/// In people: the solver's own tolerance, summed over a week of periods.
constexpr double no_shortfall = 1e-3;

struct Shortfall {
  double total = 0;
  std::size_t worst = 0;  ///< a period, or with fixed people a day
  bool is_reached = true;
};

class Inquiry {
 public:
  Inquiry(const ShiftProblem& problem, const Block& block, const Solver& solver)
      : problem_(problem), block_(block), solver_(solver) {}

  /// The relaxation is quick and nearly always shows it. Otherwise it is whole people who cannot be placed.
  Shortfall find(std::span<const int> agents) {
    agents_ = agents;
    is_whole_ = false;
    const Shortfall found = under(problem_.rules);
    is_whole_ = found.total < no_shortfall;
    return is_whole_ ? under(problem_.rules) : found;
  }

  [[nodiscard]] Shortfall under(ShiftRules rules) const {
    const std::vector<double> fixed = std::exchange(rules.people, {});
    const ShiftColumns shifts(problem_.timeline, block_, rules);
    Program program = shifts.program;
    for (Program::Variable& column : program.columns) column = {.is_whole = is_whole_};
    std::vector<Shortfall> demands;
    const auto demand = [&](std::size_t place, Terms people, double least, double most) {
      demands.push_back({least, place, !people.empty()});
      people.push_back({program.add({.cost = 1}), 1});
      program.require(least, std::move(people), most);
    };
    for (const std::size_t day : shifts.days) {
      if (!fixed.empty() && shifts.has_own_people(day))
        demand(day, shifts.people_starting(day), fixed[day], fixed[day]);
    }
    for (const auto& open : shifts.periods) {
      if (fixed.empty())
        demand(open.period, open.people, agents_[open.period] * problem_.factors[open.period], infinity);
    }

    const std::vector<double> values =
        solver_(program, {.seconds = seconds_to_explain, .nodes = nodes_to_explain}, {}).values;
    // A demand that no shift reaches is the plainest to name, and after that the one that falls shortest.
    const auto rank = [](const Shortfall& one) { return one.is_reached || one.total == 0 ? one.total : infinity; };
    Shortfall worst;
    double total = 0;
    for (std::size_t i = 0; i < demands.size(); ++i) {
      if (!values.empty()) demands[i].total = values[shifts.program.columns.size() + i];
      total += demands[i].total;
      if (i == 0 || rank(demands[i]) > rank(worst) + no_shortfall) worst = demands[i];
    }
    worst.total = total;
    return worst;
  }

 private:
  const ShiftProblem& problem_;
  const Block& block_;
  const Solver& solver_;
  std::span<const int> agents_;
  bool is_whole_ = false;
};

struct Cause {
  const char* field;
  std::string reason;
};

Cause cause_of(const Shortfall& found, const Inquiry& inquiry, ShiftRules rules) {
  if (!found.is_reached)
    return {"shifts", "no shift that lies within opening hours, and starts when it may, is at work then"};
  // Each rule stays lifted, since two of them may each be enough to stand in the way.
  const auto is_eased = [&] { return inquiry.under(rules).total < found.total - no_shortfall; };
  if (const auto seats = std::exchange(rules.seats, std::nullopt); seats && is_eased())
    return {"seats", "the shifts for that do not fit in " + format_number(*seats) + " seats"};
  for (ShiftKind& kind : rules.kinds) {
    const std::string capped = "the shifts for that need more of " + in_quotes(kind.name) + " than its cap of ";
    if (const auto most = std::exchange(kind.max_people, std::nullopt); most && is_eased())
      return {"maxPeople", capped + format_number(*most) + " people a day"};
    if (const auto share = std::exchange(kind.max_share, std::nullopt); share && is_eased())
      return {"maxShare", capped + format_number(100 * *share) + "% of the day's people"};
  }
  return {"breaks", "everybody who can be on a shift then has to be on a break"};
}

}  // namespace

void refuse_unmet_rules(const ShiftProblem& problem, const Block& block, const BareNeed& need, const Solver& solver) {
  Inquiry inquiry(problem, block, solver);
  Shortfall found = inquiry.find(need.least);
  const bool is_for_day = found.total < no_shortfall && problem.goal.day_level && !problem.rules.has_fixed_people();
  if (is_for_day) found = inquiry.find(need.agents);

  std::string demand;
  if (problem.rules.has_fixed_people()) {
    demand = format_number(problem.rules.people[found.worst]) + " people are to work on " +
             format_day(problem.horizon, found.worst);
  } else {
    const int agents = (is_for_day ? need.agents : need.least)[found.worst];
    demand = std::string(is_for_day ? "The day's level" : "The goal") + " needs " +
             format_number(scheduled_agents(agents, problem.factors[found.worst])) + " scheduled at " +
             format_period(problem.horizon, found.worst);
  }
  const auto [field, reason] = cause_of(found, inquiry, problem.rules);
  throw UnmetRules(demand + ", but " + reason + ".", field);
}

}  // namespace busyness::shifts
