#pragma once

#include <functional>

#include "core/forecaster/forecast.hpp"

namespace busyness {

/// The slots of a coming day.
struct DaySlots {
  std::vector<int> minutes;
  DayRow handle_seconds;
  std::span<const ClockChange> clock_changes;
};

/// Adds a day and its open periods, unless it has no calls. `day` comes with its uncertainty.
void add_day(Forecast& ahead, const DaySlots& slots, ComingDay day, const DayRow& calls);

/// Sums the days that were added. `correlation_at` gives that of a week's days at a lead.
void add_weeks(Forecast& ahead, int last_day, int days_ahead, const std::function<double(int)>& correlation_at);

/// For a forecast that reaches far from a history too short to show the time of year.
void warn_of_unknown_season(Forecast& ahead, int days_ahead);

}  // namespace busyness
