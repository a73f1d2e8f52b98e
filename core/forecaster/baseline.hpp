#pragma once

#include <vector>

#include "core/history/history.hpp"

namespace busyness {

struct BaselineOptions {
  int weeks = 4;
  int days_ahead = 0;                ///< adds this many days after the last, with a forecast and no actuals
  std::vector<int> excluded_days{};  ///< whose actuals are not learnt from
};

/// The history with each forecast replaced by the mean of the latest earlier actuals at the same weekday and time.
/// It is unknown where there are none yet.
History baseline(History history, const BaselineOptions& options = {});

}  // namespace busyness
