#include "core/forecast_error/day_factor.hpp"

#include <algorithm>

#include "core/forecast_error/busyness.hpp"

namespace busyness {

BusynessParts BusynessParts::of(double alpha, double day_variance) {
  const double shared = std::min(day_variance, 1 / alpha);
  return {shared, (1 / alpha - shared) / (1 + shared)};
}

// The gamma-Poisson update, with each period's calls discounted by its overdispersion.
void DayBelief::observe(double forecast, double actual, double period_variance) {
  const double weight = 1 / (1 + forecast * period_variance * (1 + prior_variance_));
  expected_ += weight * forecast;
  seen_ += weight * actual;
}

double DayBelief::mean() const { return (1 + prior_variance_ * seen_) / (1 + prior_variance_ * expected_); }

double DayBelief::relative_variance() const { return prior_variance_ / (1 + prior_variance_ * seen_); }

double DayBelief::variance_of_mean() const { return prior_variance_ * (1 - 1 / (1 + prior_variance_ * expected_)); }

double DayBelief::alpha_left(double relative_variance, double period_variance) {
  return std::max(1 / (relative_variance + period_variance + relative_variance * period_variance), lowest_alpha);
}

}  // namespace busyness
