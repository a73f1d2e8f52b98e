#pragma once

#include <optional>
#include <vector>

#include "core/calibration/delivered.hpp"
#include "core/staffing/plans/horizon.hpp"

namespace busyness {

/// The time that a plan stands for, closed or open.
struct PlannedSpan {
  double from, to;
};

/// What a history shows of a plan.
struct Reported {
  /// A figure is NaN where the rows do not give it for the whole period, and all are NaN where the horizon is closed.
  std::vector<DeliveredPeriod> periods{};
  /// Deferred work has none, since it waits for the next open period and is counted there.
  double calls_when_closed = 0;
  /// The rows are longer than the periods, and their calls were shared out as the forecast's were.
  bool is_spread = false;
};

/// The history's rows may be up to a day long. By default the span runs from the first period to the last.
Reported reported_in(const Horizon& horizon, const History& history, std::optional<PlannedSpan> span);

}  // namespace busyness
