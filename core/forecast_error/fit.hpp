#pragma once

#include <array>
#include <vector>

#include "core/forecast_error/series.hpp"

namespace busyness {

/// One period of the week, over all its weeks.
struct WeeklySlot {
  int minute_of_week, periods;
  double s;       ///< the paper's S_j
  bool rejected;  ///< at the 99% level
  double alpha;   ///< by moments
};

/// A bar of Figure 1. The first and last also hold all the values beyond them.
struct ZBin {
  double from, to, share, normal_share;
};

/// Where 90% of actuals should fall at one forecast.
struct CallRange {
  double forecast;
  std::array<double, 2> poisson, model;
};

/// The paper's Section 2. An infinite α means that there is no excess variance.
struct Fit {
  double alpha, alpha_moments;
  std::array<double, 2> alpha_interval;
  int periods;
  LeftOut left_out;
  std::vector<WeeklySlot> slots;  ///< those seen at least twice
  std::vector<ZBin> z_bins;
  std::vector<CallRange> ranges;
};

Fit fit(const Series& series, const Selection& selection = {});

/// A value a period; NaN where there is no forecast or no actual.
std::vector<double> z_values(const Series& series);

}  // namespace busyness
