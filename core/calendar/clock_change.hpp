#pragma once

#include <algorithm>
#include <span>

namespace busyness {

/// At the instant `utc`, clocks go from one offset to another. All are in milliseconds.
struct ClockChange {
  double utc, offset_before, offset_after;
};

/// How often the clock shows this time: never in an hour that is skipped, and twice in one that is repeated.
inline int times_shown(double start, std::span<const ClockChange> changes) {
  for (const auto& [utc, before, after] : changes) {
    if (start >= utc + std::min(before, after) && start < utc + std::max(before, after)) return after > before ? 0 : 2;
  }
  return 1;
}

}  // namespace busyness
