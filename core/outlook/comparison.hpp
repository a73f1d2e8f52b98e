#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/outlook/forecaster.hpp"

namespace busyness {

/// `ours`, moved toward the history's own forecast in the open slots where that is known.
Row blend_with_theirs(Row ours, const Row& theirs, double weight_of_ours);

struct BlendedTrials {
  std::vector<DayForecast> trials;  ///< each by the weight known `lead` days before it
  double weight_of_ours;            ///< from all of them
};
BlendedTrials blend_trials(const Daybook& book, std::span<const DayForecast> ours, int lead);

enum class Best { theirs, ours, blend, unclear };

struct Score {
  double wape, alpha;
};

/// The history's own forecast, ours and their blend, on the same periods.
struct Comparison {
  int lead, days;
  Score theirs, ours, blend;
  double weight_of_ours;
  Best best;
  double fade_per_hour;  ///< for their forecast
};

/// Nothing if no period with calls has both forecasts.
std::optional<Comparison> compare(const Daybook& book, std::span<const DayForecast> our_days, int lead);

}  // namespace busyness
