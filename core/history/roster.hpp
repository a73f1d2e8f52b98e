#pragma once

#include <span>
#include <vector>

#include "core/history/history.hpp"

namespace busyness {

/// From `start` up to `end`, in the manner of a History's starts.
struct Stretch {
  double start, end;
  double people = 1;
};

/// A roster by weekday is dated as the week that begins on this day, Monday 5 January 1970.
inline constexpr int any_week = 4;

/// Who is there when, whatever form the file had. Breaks are gaps between stretches.
struct Roster {
  std::vector<Stretch> worked{};
  std::vector<Stretch> known{};  ///< the times of which the roster speaks, even if to say that nobody works
};

/// People × hours.
double hours_in(std::span<const Stretch> stretches);

/// From a table with a row a period, which must have dates and a period length.
Roster roster_of(const History& history, std::span<const double> people);

struct Cover {
  std::vector<double> people;  ///< on average over each period; NaN where the roster is silent
  bool is_by_weekday = false;  ///< none of the roster's dates was asked for, so each weekday took its latest like one
};

/// Counts agent-time: somebody who works half of a period is half a person in it.
Cover cover(const Roster& roster, std::span<const double> starts, double period_minutes);

}  // namespace busyness
