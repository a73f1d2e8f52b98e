#pragma once

#include <vector>

#include "core/history/roster.hpp"
#include "core/shifts/lines/lines.hpp"
#include "core/shifts/problem.hpp"

namespace busyness::shifts {

/// Of the shifts that start on a day, and the calls that come on it.
struct ShiftDay {
  std::vector<int> kinds{};  ///< the people of each
  int people = 0;
  double paid_hours = 0, cost = 0;
  double service = 0;
  bool meets_goal = true;
};

/// Seven days from the horizon's first, or from the end of the week before.
struct ShiftWeek {
  std::size_t first_day, end_day;
  std::vector<int> kinds{};  ///< the people who can work the shifts of each
  int people = 0;
};

enum class ShiftRule { seats, people, max_people, max_share, team };

struct BrokenRule {
  ShiftRule rule;
  std::size_t day;
  std::optional<std::size_t> kind{};
};

struct ShiftFigures {
  std::vector<Shift> shifts;
  std::vector<std::size_t> start_days{};  ///< one for each shift
  Roster roster{};                        ///< where the horizon wraps, with the late ends moved to its beginning
  double paid_hours = 0, cost = 0, break_hours = 0;
  double needed_hours = 0, hours_over = 0;
  std::vector<double> scheduled{};  ///< at work and not on a break, on average over each period
  Plan delivered{};
  std::vector<std::size_t> short_periods{};
  bool meets_goal = true;
  std::vector<ShiftDay> days{};
  std::vector<ShiftWeek> weeks{};
  std::vector<BrokenRule> broken{};
  std::vector<Line> lines{};  ///< if the rules follow people
};

/// What these shifts cost and deliver. It works from their times alone, so it is also the check on the solver.
ShiftFigures assess_shifts(const ShiftProblem& problem, const BareNeed& need, std::vector<Shift> shifts,
                           Finish finish = Finish::full);

}  // namespace busyness::shifts
