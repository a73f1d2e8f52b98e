#pragma once

#include <span>
#include <vector>

namespace busyness {

/// Weights for several forecasts of the same thing, learnt from their errors. None is negative, and they sum to 1.
class Combination {
 public:
  /// The weights start at `prior`, which counts for as much as `prior_days` of evidence.
  Combination(std::span<const double> prior, double prior_days);

  /// Each member's error on one outcome of about `calls`. Ordinary misses count by their square, and larger ones by
  /// their size, so that the blend aims at the least absolute error and a wild day cannot steer it.
  void add(std::span<const double> errors, double calls);
  /// Chooses the weights afresh, once a day's outcomes are in.
  void close_day();

  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] double of(std::span<const double> members) const;

 private:
  std::vector<double> prior_, weights_;
  std::vector<double> products_;  ///< of each pair of members' errors, summed
  double prior_days_, days_ = 0;
};

}  // namespace busyness
