#include "core/forecaster/ranges.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecast_error/busyness.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

constexpr double tail = (1 - range_coverage) / 2;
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
  const double widening = square(uncertainty.period_widening);
  const double chance_variance = 1 / std::max(calls, many_calls);
  return count_range(calls, widening * uncertainty.period_variance + (widening - 1) * chance_variance);
}

double total_variance(std::span<const UncertainTotal> days, double correlation) {
  double calls = 0;
  double deviations = 0;
  double variances = 0;
  double degrees_of_freedom = infinity;
  double widening = 1;
  for (const auto& [total, uncertainty] : days) {
    calls += total;
    deviations += total * std::sqrt(uncertainty.day_variance);
    variances += square(total) * uncertainty.day_variance;
    degrees_of_freedom = std::min(degrees_of_freedom, uncertainty.degrees_of_freedom);
    widening = std::max(widening, uncertainty.day_widening);
  }
  if (calls == 0) return 0;
  // The variance is itself an estimate, from few independent errors, so Student's width replaces the normal one.
  widening = std::max(widening, student_width(std::max(degrees_of_freedom, fewest_degrees_of_freedom), range_coverage) /
                                    normal_quantile(1 - tail));
  return square(widening / calls) * std::lerp(variances, square(deviations), correlation);
}

Range total_range(std::span<const UncertainTotal> days, double correlation) {
  double calls = 0;
  for (const UncertainTotal& day : days) calls += day.calls;
  return count_range(calls, total_variance(days, correlation));
}

}  // namespace busyness
