#pragma once

#include <vector>

#include "core/staffing/deferred/due_times.hpp"

namespace busyness {

/// The most level way to do just the forecast work, in agents for each period: never ahead of its arrival, and never
/// later than this `share` of its target. It knows nothing of chance or error.
std::vector<double> level_workload(const Horizon& horizon, const DueTimes& due, double share);

}  // namespace busyness
