#pragma once

#include <span>
#include <string>

#include "core/staffing/plans/horizon.hpp"

/// Why a plan's service and that of its simulated days may differ. Each gives a sentence or two, or nothing.
namespace busyness {

/// From the horizon alone.
std::string known_caveat(const Horizon& horizon, Measure measure);

/// The same, unless these agents' hours cannot hold the deferred work.
std::string staffing_caveat(const Horizon& horizon, std::span<const double> agents, Measure measure);

/// Where `simulated` is more than three points from what `assess` gives for these agents, or they cannot hold the work.
std::string measured_caveat(const Horizon& horizon, std::span<const double> agents, Measure measure, double simulated);

}  // namespace busyness
