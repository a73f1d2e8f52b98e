#pragma once

#include <span>

#include "core/forecast_error/series.hpp"

namespace busyness {

/// What is left of a period's weight in "today so far" after an hour, for the forecast that these periods have.
/// It is 1, for no fading, unless a smaller one would clearly have foretold the rest of the day better.
double choose_fade(std::span<const Observation> periods);

}  // namespace busyness
