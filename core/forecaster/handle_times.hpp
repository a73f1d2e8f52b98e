#pragma once

#include "core/forecaster/daily_history.hpp"

namespace busyness {

/// Each slot's handle time in seconds, from recent weeks. All are unknown if the history has none.
DayRow forecast_handle_seconds(const DailyHistory& daily);

}  // namespace busyness
