#include "core/forecaster/ranges.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecast_error/busyness.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

constexpr double coverage = 0.9, tail = (1 - coverage) / 2;
/// From here on a gamma law of the same variance gives the same range, to about a call, far sooner.
constexpr double many_calls = 20;
/// Student's law with fewer degrees of freedom has no variance.
constexpr double fewest_degrees_of_freedom = 3;

/// Of Poisson calls whose rate has this relative variance. It always holds the forecast itself.
Range count_range(double calls, double variance) {
  if (calls == 0) return {};
  const double alpha = std::max(1 / variance, lowest_alpha);
  if (calls < many_calls || alpha < 1) {
    const CountLaw law{calls, Busyness(alpha).shape()};
    return {std::min(law.quantile(tail), std::floor(calls)), std::max(law.quantile(1 - tail), std::ceil(calls))};
  }
  // Wilson and Hilferty: a gamma variable's cube root is nearly normal.
  static const double z = normal_quantile(1 - tail);
  const double root_variance = (variance + 1 / calls) / 9;
  const auto at = [&](double side) { return calls * std::pow(1 - root_variance + side * std::sqrt(root_variance), 3); };
  return {std::round(at(-z)), std::round(at(z))};
}

}  // namespace

Range period_range(double calls, const Uncertainty& uncertainty) {
  return count_range(calls, uncertainty.period_variance);
}

Range total_range(std::span<const UncertainTotal> days, double correlation) {
  double calls = 0;
  double deviations = 0;
  double variances = 0;
  double degrees_of_freedom = infinity;
  for (const auto& [total, uncertainty] : days) {
    calls += total;
    deviations += total * std::sqrt(uncertainty.day_variance);
    variances += square(total) * uncertainty.day_variance;
    degrees_of_freedom = std::min(degrees_of_freedom, uncertainty.degrees_of_freedom);
  }
  if (calls == 0) return {};
  // The variance is itself an estimate, from few independent errors, so Student's width replaces the normal one.
  const double widening =
      student_width(std::max(degrees_of_freedom, fewest_degrees_of_freedom), coverage) / normal_quantile(1 - tail);
  return count_range(calls, square(widening / calls) * std::lerp(variances, square(deviations), correlation));
}

}  // namespace busyness
