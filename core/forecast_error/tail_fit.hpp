#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/forecast_error/alpha_rule.hpp"
#include "core/forecast_error/tail.hpp"

namespace busyness {

struct TailedRule {
  AlphaRule rule;
  Tail tail;
};

/// The likelihood of a mixture of two gamma laws. Each period's chance is tabled once, on a ladder of α, and a tail's
/// ratio is a whole number of rungs. Any mixture is then a weighted sum of two columns.
class TailLikelihood {
 public:
  static constexpr int rungs = 40;
  using Ladder = std::array<double, rungs>;

  /// There must be at least one period. A long history is thinned.
  explicit TailLikelihood(std::span<const Observation> periods);

  /// One tail for all the groups, and an α for each, pooled as `pooled_alphas` does.
  [[nodiscard]] TailedRule likeliest(AlphaBy by) const;

 private:
  using Group = std::vector<const Ladder*>;

  /// With the ordinary periods' α on each rung.
  static Ladder log_likelihood(const Group& group, double share, int rungs_apart);

  std::vector<Observation> periods_;
  std::vector<Ladder> chances_;  ///< each scaled to 1 at its highest
};

}  // namespace busyness
