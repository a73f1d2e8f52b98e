#pragma once

#include <numbers>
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

/// A period with a forecast and a known actual. The forecast is positive, except from `with_zero_forecasts`.
struct Observation {
  double forecast, actual, start;
};

struct LeftOut {
  int no_forecast = 0, no_actual = 0, below_minimum = 0, excluded = 0;
};

/// Refuses a column of another size, or with a value out of range.
void check_column(std::span<const double> column, std::size_t size, double lowest, double highest, bool may_be_unknown,
                  const char* field);

/// Refuses columns of different lengths, and negative or infinite values.
void check_series(const Series& series);

/// The usable periods, in order of start.
std::vector<Observation> observations(const Series& series, const Selection& selection, LeftOut* left_out = nullptr);

/// The usable periods, and also those with a forecast of 0 at times when calls can come. At low volume a forecast is
/// often 0 by chance, and a total without those periods would lose their calls and none of the forecast.
std::vector<Observation> with_zero_forecasts(const Series& series, const Selection& selection);

/// Without the periods whose forecast is 0, which no busyness can scale.
std::vector<Observation> with_positive_forecasts(std::span<const Observation> periods);

/// No more than about `most` of the periods, in order. Steps of the golden ratio keep them from falling in with days or
/// weeks.
template <class Item>
std::vector<Item> thinned(std::span<const Item> periods, std::size_t most) {
  const double share = static_cast<double>(most) / static_cast<double>(periods.size());
  std::vector<Item> kept;
  double phase = 0;
  for (const Item& period : periods) {
    if (phase < share) kept.push_back(period);
    phase += std::numbers::phi - (phase < 2 - std::numbers::phi ? 1 : 2);
  }
  return kept;
}

using Day = std::span<const Observation>;

/// Refuses if the periods have no dates, or come from fewer than `fewest` days.
std::vector<Day> split_into_days(std::span<const Observation> periods, int fewest);

}  // namespace busyness
