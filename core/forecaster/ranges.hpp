#pragma once

#include <span>

#include "core/forecaster/lead_error.hpp"

namespace busyness {

/// Where 90% of outcomes should fall.
struct Range {
  double low = 0, high = 0;
};

Range period_range(double calls, const Uncertainty& uncertainty);

/// A day's total forecast, and how far it may stray.
struct UncertainTotal {
  double calls = 0;
  Uncertainty uncertainty{};
};

/// The relative variance of the rate behind a sum of days, as wide as its range takes it.
double total_variance(std::span<const UncertainTotal> days, double correlation);

/// Of the sum of one day or several in a week. Their errors have `correlation`, on which one day's range does not
/// depend.
Range total_range(std::span<const UncertainTotal> days, double correlation);

}  // namespace busyness
