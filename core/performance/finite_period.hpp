#pragma once

#include <functional>

#include "core/performance/period.hpp"
#include "core/performance/share_law.hpp"

namespace busyness {

/// The share's distribution on [0, 1] for a period of its real length, by formula unless a limit on lines
/// blocks calls. Refuses refinements.
ShareLaw finite_period(const Period& period, Measure measure);

/// That law's chance of missing `level`, to within `miss_chance_error`. It is several times quicker, since it passes
/// over the arrival rates at which a period is sure to miss, or sure not to.
double finite_miss_chance(const Period& period, Measure measure, double level);
inline constexpr double miss_chance_error = 5e-4;

struct MissChance {
  double value;
  /// By how much it would rise with one agent fewer, for a sixth of the work, and to within `miss_rise_error` of that
  /// rise. Empty where there is no such shortcut.
  std::function<double()> rise;
};
MissChance finite_miss(const Period& period, Measure measure, double level);
inline constexpr double miss_rise_error = 0.1;

}  // namespace busyness
