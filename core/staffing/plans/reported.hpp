#pragma once

#include <vector>

#include "core/calibration/delivered.hpp"
#include "core/staffing/plans/horizon.hpp"

namespace busyness {

/// What a history shows of each of a horizon's periods. Its rows may be shorter than those. A figure is NaN where the
/// rows do not give it for the whole period, and all are NaN where the horizon is closed.
std::vector<DeliveredPeriod> reported_in(const Horizon& horizon, const History& history);

/// The calls on the days from `first_day` to `last_day`, in rows that lie outside all the horizon's open periods.
/// `reported_in` must have accepted the two.
double calls_when_closed(const Horizon& horizon, const History& history, int first_day, int last_day);

}  // namespace busyness
