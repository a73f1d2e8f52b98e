#pragma once

#include <span>

#include "core/forecast/day_factor.hpp"
#include "core/forecast/series.hpp"

namespace busyness {

/// What is left of a period's weight in "today so far" after an hour, for the forecast that these periods have.
/// It is 1, for no fading, unless a smaller one would clearly have foretold the rest of the day better.
double choose_fade(std::span<const Observation> periods);

/// DayBelief::observe, for a period of which only the share `kept` counts.
inline void observe_faded(DayBelief& belief, double forecast, double actual, double period_variance, double kept) {
  if (kept > 0) belief.observe(kept * forecast, kept * actual, period_variance / kept);
}

}  // namespace busyness
