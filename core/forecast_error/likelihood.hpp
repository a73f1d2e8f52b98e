#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/forecast_error/series.hpp"

namespace busyness {

/// The paper's L(α). The periods are boiled down once, so that each evaluation is quick however many there are.
class Likelihood {
 public:
  /// There must be at least one period.
  explicit Likelihood(std::span<const Observation> periods);

  /// Infinite when the calls vary no more than Poisson counts would.
  [[nodiscard]] double best_alpha() const;

  /// The values of α that a 95% likelihood-ratio test would not reject.
  [[nodiscard]] std::array<double, 2> interval(double best) const;

  /// log L(α) - log L(∞)
  [[nodiscard]] double gain(double alpha) const;

 private:
  static constexpr int order = 6;

  /// Forecasts within 1% of `centre`, as sums of powers of their distance from it: plain, and weighted by actuals.
  struct Band {
    double centre = 0;
    std::array<double, order> plain{}, weighted{};
  };
  struct Count {
    double calls, periods;
  };

  [[nodiscard]] double slope(double alpha) const;

  std::vector<Band> bands_;
  std::vector<Count> counts_;
};

}  // namespace busyness
