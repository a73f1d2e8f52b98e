#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/queue/queue.hpp"

namespace busyness {

/// The stationary density q of the offered wait, scaled to 1 at its mode. The queue is stable, with unlimited lines.
class WaitDensity {
 public:
  explicit WaitDensity(const Queue& queue)
      : queue_(queue),
        joining_(std::min(queue.arrival_rate, queue.capacity())),
        mode_(queue.arrival_rate > joining_ ? std::log(queue.arrival_rate / joining_) / queue.abandon_rate : 0) {}

  [[nodiscard]] double mode() const { return mode_; }

  [[nodiscard]] double log_at(double wait) const {
    const double theta = queue_.abandon_rate;
    const double offset = wait - mode_;
    return joining_ * (theta > 0 ? -std::expm1(-theta * offset) / theta : offset) - queue_.capacity() * offset;
  }

  /// The distance over which the density, or the chance of staying, changes by about a factor of e.
  [[nodiscard]] double scale_at(double wait) const {
    const double theta = queue_.abandon_rate;
    const double rate = joining_ * std::exp(-theta * (wait - mode_));
    const double patience = std::max(1 / theta, (wait - mode_) / 4);
    return std::min({1 / std::abs(rate - queue_.capacity()), 1 / std::sqrt(rate * theta), patience});
  }

  /// The weights of c - 1, c - 2, ... places in use on the same scale, down to `negligible` times their sum.
  /// Stops once that sum passes `overwhelming`, by when nobody ever waits.
  [[nodiscard]] std::vector<double> free_agent_weights(double negligible) const {
    if (log_at(0) < std::log(negligible)) return {};
    std::vector<double> weights{std::exp(log_at(0)) / queue_.arrival_rate};
    double total = weights.back();
    for (int busy = queue_.places() - 1; busy > 0 && weights.back() > negligible * total && total < overwhelming;
         --busy) {
      weights.push_back(weights.back() * queue_.exit_rate(busy) / queue_.arrival_rate);
      total += weights.back();
    }
    return weights;
  }

  static constexpr double overwhelming = 1e150;

 private:
  Queue queue_;
  double joining_, mode_;
};

}  // namespace busyness
