#pragma once

#include <span>
#include <vector>

namespace busyness {

/// Forecast and actual calls by period. NaN stands for unknown, and `start` may be empty.
struct Series {
  std::span<const double> forecast, actual, start{};
};

/// Which periods to learn from.
struct Selection {
  double min_forecast = 0;
  std::vector<int> excluded_days{};
};

/// A period with a positive forecast and a known actual.
struct Observation {
  double forecast, actual, start;
};

struct LeftOut {
  int no_forecast = 0, no_actual = 0, below_minimum = 0, excluded = 0;
};

/// Refuses columns of different lengths, and negative or infinite values.
void check_series(const Series& series);

/// The usable periods, in order of start.
std::vector<Observation> observations(const Series& series, const Selection& selection, LeftOut* left_out = nullptr);

using Day = std::span<const Observation>;

/// Refuses if the periods have no dates, or come from fewer than `fewest` days.
std::vector<Day> split_into_days(std::span<const Observation> periods, int fewest);

}  // namespace busyness
