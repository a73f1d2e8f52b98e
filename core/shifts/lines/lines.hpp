#pragma once

#include <span>
#include <vector>

#include "core/shifts/timeline.hpp"

namespace busyness::shifts {

/// One person's shifts.
struct Line {
  std::size_t kind;
  std::vector<std::size_t> shifts{};  ///< places in the list of shifts, in order of time
  double paid_hours = 0;
};

/// The lines of a draft keep every rule, but little time goes on their days off and starts.
enum class Finish { draft, full };

/// Shares the shifts among a kind's team, or else among as few people as can work them. Nobody has two shifts on a
/// day, too many in a week or too little rest. Then days off are brought together, and starts made steady.
std::vector<Line> lines_of(std::span<const Shift> shifts, const Timeline& timeline, const ShiftRules& rules,
                           Finish finish);

}  // namespace busyness::shifts
