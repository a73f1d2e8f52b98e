#pragma once

#include <optional>
#include <span>

#include "core/forecast_error/series.hpp"

namespace busyness {

struct SharedError {
  /// The correlation between the queues' forecast errors, from 0 to 1. Empty unless two queues have such error in
  /// periods that they have in common.
  std::optional<double> share{};
  int periods = 0;  ///< the most in which any two queues both have a forecast and an actual
};

/// Periods are matched by their starts, or by position if there are none. Each queue's bias is taken out first.
SharedError shared_error(std::span<const Series> queues, const Selection& selection = {});

}  // namespace busyness
