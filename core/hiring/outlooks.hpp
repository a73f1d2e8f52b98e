#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/forecaster/forecast.hpp"

/// How far a forecast may yet move before each of its weeks is a week away.
namespace busyness::hiring {

/// For each whole week, its variance less that of a week forecast at the usual lead, which the week's
/// own plan will allow for. It never falls. The first of `weeks` starts the day after the last actual.
std::vector<double> variances_of_drift(std::span<const ComingWeek> weeks);

/// The factor on the forecast, with mean 1 and this variance, that lies `z` standard deviations up its law.
double drift_factor(double variance, double z);

/// For each week, the `z` of each of `count` equally likely outlooks. Every week has the same evenly spaced quantiles,
/// dealt out in the order of random walks with these variances, so that an outlook that runs high stays high.
std::vector<std::vector<double>> drift_paths(std::span<const double> variances, int count, std::uint64_t seed);

}  // namespace busyness::hiring
