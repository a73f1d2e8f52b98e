#pragma once

#include <span>
#include <vector>

#include "core/forecast_error/series.hpp"

namespace busyness {

enum class Anomaly { quiet, busy, outage };

struct UnusualDay {
  int day;
  Anomaly kind;
  double forecast, actual;
};

/// Days whose total is far outside the usual spread, as on a holiday, or whose calls all but stop for a while.
/// Medians set the yardstick, so that odd days cannot hide each other.
std::vector<UnusualDay> unusual_days(std::span<const Day> days);

}  // namespace busyness
