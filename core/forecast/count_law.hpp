#pragma once

namespace busyness {

/// The number of calls under a forecast: negative binomial, or Poisson for an infinite α.
struct CountLaw {
  double mean, alpha;

  [[nodiscard]] double log_chance(double calls) const;
  [[nodiscard]] double cdf(double calls) const;
  /// E|N - mean|
  [[nodiscard]] double mean_miss() const;
  /// The least count whose cdf reaches `chance`.
  [[nodiscard]] double quantile(double chance) const;
};

}  // namespace busyness
