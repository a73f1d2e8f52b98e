#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/numerics/quadrature.hpp"
#include "core/numerics/special.hpp"

namespace busyness {

inline constexpr double lowest_alpha = 0.01;

/// A value of B near which an integrand turns sharply, and how far the turn reaches each way, in log B.
struct Knee {
  double at, below, above;
};

/// The law of B, the true arrival rate over the forecast one: gamma with mean 1 and shape α.
class Busyness {
 public:
  /// From α = 1e14 on, B is 1 to seven digits.
  explicit Busyness(double alpha = infinity) : shape_(alpha < 1e14 ? alpha : infinity) {}

  [[nodiscard]] bool is_exact() const { return std::isinf(shape_); }
  [[nodiscard]] double shape() const { return shape_; }

  /// B as a typical call meets it. Busy periods hold more calls, which adds 1 to the shape.
  [[nodiscard]] Busyness call_weighted() const;

  /// Values of `evaluate(b)`, weighted so that sums over them are means over B. See adaptive_nodes for `watch`.
  template <class Evaluate, class Watch>
  auto sample(std::span<const Knee> knees, double tolerance, Evaluate evaluate, Watch watch) const {
    using Node = Weighted<decltype(evaluate(1.0))>;
    if (is_exact()) return std::vector<Node>{{1, evaluate(1.0)}};
    const auto at_log = [&](double u) {
      return Node{density_of_log(u), evaluate(std::max(mean_ * std::exp(u), 1e-30))};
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
  /// Of log(B / mean), up to a factor near 1.
  [[nodiscard]] double density_of_log(double u) const {
    return 0.4 * std::sqrt(shape_) * std::exp(shape_ * (u - std::expm1(u)));
  }
  [[nodiscard]] std::vector<double> log_breaks(std::span<const Knee> knees) const;

  double shape_;
  double mean_ = 1;
};

}  // namespace busyness
