#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/forecast_error/tail.hpp"
#include "core/numerics/quadrature.hpp"
#include "core/numerics/random.hpp"
#include "core/numerics/special.hpp"

namespace busyness {

/// A value of B near which an integrand turns sharply, and how far the turn reaches each way, in log B.
struct Knee {
  double at, below, above;
};

/// The law of B, the true arrival rate over the forecast one: gamma with mean 1 and shape α. With a tail it is a
/// mixture of that law and a wider one with the same mean.
class Busyness {
 public:
  explicit Busyness(double alpha = infinity) : Busyness(alpha, {}) {}
  Busyness(double alpha, Tail tail);

  [[nodiscard]] bool is_exact() const { return std::isinf(shape()); }
  /// Of the ordinary periods.
  [[nodiscard]] double shape() const { return ordinary_.shape; }
  [[nodiscard]] Tail tail() const { return tail_; }
  /// An exact forecast has none, whatever its tail.
  [[nodiscard]] bool has_wild_periods() const { return tail_.any() && !is_exact(); }

  /// B as a typical call meets it. Busy periods hold more calls, which adds 1 to the shape.
  [[nodiscard]] Busyness call_weighted() const;

  /// Takes nothing from `random` where there are no wild periods.
  [[nodiscard]] bool draw_is_wild(Random& random) const { return has_wild_periods() && random.uniform() < tail_.share; }
  [[nodiscard]] double draw(Random& random) const;

  /// Values of `evaluate(b)`, weighted so that sums over them are means over B. See adaptive_nodes for `watch`.
  template <class Evaluate, class Watch>
  auto sample(std::span<const Knee> knees, double tolerance, Evaluate evaluate, Watch watch) const {
    using Node = Weighted<decltype(evaluate(1.0))>;
    if (is_exact()) return std::vector<Node>{{1, evaluate(1.0)}};
    const auto at_log = [&](double u) {
      return Node{density_of_log(u), evaluate(std::max(ordinary_.mean * std::exp(u), 1e-30))};
    };
    std::vector<Node> nodes = adaptive_nodes(log_breaks(knees), tolerance, at_log, watch);
    double total = 0;
    for (const Node& node : nodes) total += node.weight;
    for (Node& node : nodes) node.weight /= total;
    return nodes;
  }

  /// A fixed ladder of quantiles, in rising order and closer together in the tails.
  [[nodiscard]] const std::vector<Weighted<double>>& slices() const;

 private:
  struct Gamma {
    double shape, mean = 1;

    [[nodiscard]] Gamma call_weighted() const { return {shape + 1, mean * (1 + 1 / shape)}; }
    /// Of log(B / mean), up to a factor near 1.
    [[nodiscard]] double density_of_log(double u) const {
      return 0.4 * std::sqrt(shape) * std::exp(shape * (u - std::expm1(u)));
    }
    /// The log(B / mean) past which there is next to nothing: below for side -1, and above for side 1.
    [[nodiscard]] double log_reach(double side) const;
    [[nodiscard]] double cdf(double b) const;
    bool operator==(const Gamma&) const = default;
  };

  /// Of the log of B over the ordinary periods' mean, up to a factor near 1.
  [[nodiscard]] double density_of_log(double u) const;
  [[nodiscard]] std::vector<double> log_breaks(std::span<const Knee> knees) const;
  /// The answer is known to be `at_least` this.
  [[nodiscard]] double quantile(double chance, double at_least) const;
  void weigh_wild_periods();

  Gamma ordinary_, wild_;
  Tail tail_;
  /// What puts the wild periods' density on the same footing as the ordinary ones'.
  double wild_shift_ = 0, wild_weight_ = 0;
};

}  // namespace busyness
