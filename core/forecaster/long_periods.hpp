#pragma once

#include "core/forecaster/forecast.hpp"
#include "core/forecaster/hindcast.hpp"

namespace busyness {

/// Whether the history has one total for each week or month.
bool has_long_periods(const History& history);

/// Forecasts the totals, and spreads them over the options' pattern.
Forecast forecast_long_periods(const History& history, const ForecastOptions& options);

Hindcast hindcast_long_periods(const History& history, const HindcastOptions& options);

}  // namespace busyness
