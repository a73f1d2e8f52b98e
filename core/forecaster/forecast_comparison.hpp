#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/forecaster/ensemble/ensemble.hpp"

namespace busyness {

/// `ours`, moved toward the history's own forecast in the open slots where that is known.
DayRow blend_with_theirs(DayRow ours, const DayRow& theirs, double weight_of_ours);

struct BlendedForecasts {
  std::vector<DayForecast> past_forecasts;  ///< each by the weight known `lead` days before it
  double weight_of_ours;                    ///< from all of them
};
BlendedForecasts blend_past_forecasts(const DailyHistory& daily, std::span<const DayForecast> ours, int lead);

enum class Best { theirs, ours, blend, unclear };

struct Score {
  double wape, alpha;
};

/// The history's own forecast, ours and their blend, on the same periods.
struct ForecastComparison {
  int lead, days;
  Score theirs, ours, blend;
  double weight_of_ours;
  Best best;
  double fade_per_hour;  ///< for their forecast
};

/// Nothing if no period with calls has both forecasts.
std::optional<ForecastComparison> compare(const DailyHistory& daily, std::span<const DayForecast> our_days, int lead);

}  // namespace busyness
