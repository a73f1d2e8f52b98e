#pragma once

#include <array>

namespace busyness::shifts {

/// The fewest people who can work these shifts of one week, if each works at most five of its days. The week
/// repeats, so its last day and its first are two days together.
int head_count(const std::array<int, 7>& shifts, bool days_off_together);

}  // namespace busyness::shifts
