#pragma once

#include <optional>
#include <vector>

#include "core/forecaster/changes.hpp"
#include "core/forecaster/forecast_comparison.hpp"
#include "core/history/history.hpp"

namespace busyness {

struct HindcastOptions {
  int lead_days = 7;
  std::vector<int> excluded_days{};  ///< neither learnt from nor judged
  std::vector<Holiday> holidays{};
};

struct Hindcast {
  History history;
  double fade_per_hour;
  std::optional<ForecastComparison> comparison;  ///< with the forecast that the history came with
  std::vector<Change> changes{};
  /// Days whose error will not recur on ordinary days: holidays, and those that a change made wrong.
  std::vector<int> one_off_days{};
};

/// The history with each forecast replaced by what `forecast_ahead` would have said, `lead_days` earlier, from the
/// actuals that it had by then. It is unknown where that weekday and time had not yet been seen, and after the last
/// actual.
Hindcast hindcast(const History& history, const HindcastOptions& options = {});

}  // namespace busyness
