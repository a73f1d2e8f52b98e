#pragma once

#include <vector>

#include "core/shifts/lines/lines.hpp"

namespace busyness::shifts {

/// One person's shift, in minutes from the midnight that begins the horizon.
struct Duty {
  std::size_t shift;
  int start;
  int rested;  ///< when they may start again
};

/// One person's duties, in order of time.
using Duties = std::vector<Duty>;

/// Lets pairs of people trade some days of a week, wherever that is better for the two together. Nobody is left with
/// more or fewer days in a week than one of the two had. `cycle` is the minutes after which the horizon repeats, or 0.
void trade_days(std::vector<Duties>& people, int cycle, Finish finish);

/// Whether somebody's last duty leaves them no rest before their first, once the horizon repeats.
bool clashes_on_repeat(const Duties& duties, int cycle);

}  // namespace busyness::shifts
