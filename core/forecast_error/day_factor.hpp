#pragma once

namespace busyness {

/// A period's B as D × W, given its α and the share of B's variance that the whole day has in common.
struct BusynessParts {
  double day_variance, period_variance;

  /// `day_variance` is capped at all of B's.
  static BusynessParts of(double alpha, double day_variance);
};

/// What the calls so far say about today's D. Each period counts for less the more its own W could explain it.
class DayBelief {
 public:
  explicit DayBelief(double day_variance) : prior_variance_(day_variance) {}

  void observe(double forecast, double actual, double period_variance);
  /// For a period of which only the share `kept` counts.
  void observe_faded(double forecast, double actual, double period_variance, double kept) {
    if (kept > 0) observe(kept * forecast, kept * actual, period_variance / kept);
  }

  [[nodiscard]] double mean() const;
  /// The variance of D over its mean squared.
  [[nodiscard]] double relative_variance() const;
  /// The variance that mean() has before the calls are seen.
  [[nodiscard]] double variance_of_mean() const;

  /// The α left for a later period, about its updated forecast.
  [[nodiscard]] static double alpha_left(double relative_variance, double period_variance);

 private:
  double prior_variance_;
  double expected_ = 0, seen_ = 0;
};

}  // namespace busyness
