#pragma once

#include <array>
#include <span>

#include "core/forecast_error/series.hpp"

namespace busyness {

/// With a 95% interval that treats days, not periods, as independent.
struct Estimate {
  double value = 0;
  std::array<double, 2> interval{};
};

/// Actual calls over forecast calls.
Estimate bias_ratio(std::span<const Day> days);

/// B = D × W, with D drawn once a day and W once a period, each with mean 1.
struct ErrorParts {
  Estimate day_variance, period_variance;

  /// D's share of the variance of B.
  [[nodiscard]] double day_share() const;
};

/// By moments, about the forecast times `scale`.
ErrorParts error_parts(std::span<const Day> days, double scale);

/// The α that gives a day's total calls the right variance.
double day_total_alpha(const ErrorParts& parts, Day day, double scale);

/// Weighted absolute percentage error, and the part of it that a perfect forecast of the rate would have too.
struct Wape {
  double total, chance;
};
Wape wape(std::span<const Observation> periods, double scale);

}  // namespace busyness
