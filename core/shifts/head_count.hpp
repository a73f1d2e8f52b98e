#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/shifts/timeline.hpp"

namespace busyness::shifts {

/// Any two days together include one of the four that lie so far after any day, so nobody who has two days off
/// together works all four.
inline constexpr std::array<int, 4> spread_days{0, 1, 3, 5};

/// The fewest people who can work these shifts of one week, if each works at most five of its days. The week
/// repeats, so its last day and its first are two days together.
int head_count(const std::array<int, 7>& shifts, bool days_off_together);

/// The same for each kind, from those of the shifts that start in this week.
std::vector<int> head_counts(std::span<const Shift> shifts, int week, const Timeline& timeline,
                             const ShiftRules& rules);

}  // namespace busyness::shifts
