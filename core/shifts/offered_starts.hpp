#pragma once

#include <vector>

#include "core/shifts/timeline.hpp"

namespace busyness::shifts {

/// For each kind, the slots of a run in which it may start, in order.
using OfferedStarts = std::vector<std::vector<std::size_t>>;

/// Those that fit and that the rules prefer, and any others without which an open period could have nobody.
OfferedStarts offered_starts(const Timeline& timeline, const Run& run, const ShiftRules& rules);

}  // namespace busyness::shifts
