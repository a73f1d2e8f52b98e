#pragma once

#include "core/forecast_error/tail.hpp"

namespace busyness {

/// The number of calls under a forecast: negative binomial, or Poisson for an infinite α. With a tail it is a mixture
/// of two such laws.
struct CountLaw {
  double mean, alpha;
  Tail tail{};

  [[nodiscard]] double log_chance(double calls) const;
  [[nodiscard]] double cdf(double calls) const;
  /// E|N - mean|
  [[nodiscard]] double mean_miss() const;
  /// The least count whose cdf reaches `chance`.
  [[nodiscard]] double quantile(double chance) const;
};

}  // namespace busyness
