#pragma once

#include <algorithm>

namespace busyness {

inline constexpr double lowest_alpha = 0.01;

/// A fat tail for the forecast's error: with chance `share` a period is wild, and has `ratio` times the variance of
/// an ordinary one. By default there is none.
struct Tail {
  double share = 0, ratio = 1;

  [[nodiscard]] bool any() const { return share > 0 && ratio > 1; }
  [[nodiscard]] double wild_alpha(double ordinary_alpha) const {
    return std::max(ordinary_alpha / ratio, lowest_alpha);
  }
  bool operator==(const Tail&) const = default;
};

}  // namespace busyness
