#include "core/forecast_error/error_parts.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/forecast_error/count_law.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

struct DaySums {
  double forecast = 0, forecast_squares = 0, error = 0, error_squares = 0, actual = 0;

  DaySums(Day day, double scale) {
    for (const Observation& period : day) {
      const double expected = scale * period.forecast;
      forecast += expected;
      forecast_squares += square(expected);
      error += period.actual - expected;
      error_squares += square(period.actual - expected);
      actual += period.actual;
    }
  }
};

/// A variance's estimate is skewed, so the interval is symmetric in its logarithm. `floor` is the noise under it.
Estimate variance_estimate(double value, double width, double floor) {
  const double size = std::max(value, 0.0) + floor;
  const double stretch = size > 0 ? std::exp(std::min(width / size, 5.0)) : 1;
  const auto positive = [](double variance) { return std::max(variance, 0.0); };
  return {positive(value), {positive(value - size + size / stretch), positive(value - size + size * stretch)}};
}

}  // namespace

Estimate bias_ratio(std::span<const Day> days) {
  RatioEstimate ratio;
  for (const Day day : days) {
    const DaySums sums(day, 1);
    ratio.add(sums.actual, sums.forecast);
  }
  const double width = ratio.interval_width();
  return {ratio.value(), {std::max(ratio.value() - width, 0.0), ratio.value() + width}};
}

double ErrorParts::day_share() const {
  const double whole = (1 + day_variance.value) * (1 + period_variance.value) - 1;
  return whole > 0 ? as_share(day_variance.value / whole) : 0;
}

ErrorParts error_parts(std::span<const Day> days, double scale) {
  // Products of different periods' errors see only D. What is left within a day, beyond chance, is W.
  RatioEstimate shared;
  RatioEstimate own;
  RatioEstimate noise;
  for (const Day day : days) {
    const DaySums sums(day, scale);
    shared.add(square(sums.error) - sums.error_squares, square(sums.forecast) - sums.forecast_squares);
    noise.add(sums.actual, sums.forecast_squares);
  }
  const bool has_pairs = std::any_of(days.begin(), days.end(), [](Day day) { return day.size() > 1; });
  double periods = 0;
  for (const Day day : days) {
    const DaySums sums(day, scale);
    const double pairs = square(sums.forecast) - sums.forecast_squares;
    const double from_day =
        day.size() > 1 && pairs > 0 ? (square(sums.error) - sums.error_squares) / pairs : shared.value();
    own.add(sums.error_squares - sums.actual - from_day * sums.forecast_squares, sums.forecast_squares);
    periods += static_cast<double>(day.size());
  }
  const double periods_a_day = periods / static_cast<double>(days.size());
  const double day_noise = (std::max(own.value(), 0.0) + noise.value()) / periods_a_day;
  const Estimate day_variance =
      has_pairs ? variance_estimate(shared.value(), shared.interval_width(), day_noise) : Estimate{};
  const double inflation = 1 + day_variance.value;
  return {day_variance, variance_estimate(own.value() / inflation, own.interval_width() / inflation, noise.value())};
}

double day_total_alpha(const ErrorParts& parts, Day day, double scale) {
  const DaySums sums(day, scale);
  const double day_variance = parts.day_variance.value;
  return 1 / (day_variance +
              (1 + day_variance) * parts.period_variance.value * sums.forecast_squares / square(sums.forecast));
}

Wape wape(std::span<const Observation> periods, double scale) {
  const DaySums sums(periods, 1);
  if (sums.actual == 0) return {0, 0};
  double error = 0;
  double chance = 0;
  for (const Observation& period : periods) {
    error += std::abs(period.actual - scale * period.forecast);
    if (period.forecast > 0) chance += CountLaw{period.forecast * sums.actual / sums.forecast, infinity}.mean_miss();
  }
  return {error / sums.actual, std::min(chance, error) / sums.actual};
}

}  // namespace busyness
