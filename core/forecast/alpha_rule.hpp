#pragma once

#include <span>
#include <vector>

#include "core/forecast/series.hpp"

namespace busyness {

enum class AlphaBy { constant, volume, time_of_day };

/// An α for each group of periods. `edges` are forecasts or minutes of the day, and there is one more α than edges.
struct AlphaRule {
  AlphaBy by = AlphaBy::constant;
  std::vector<double> edges{};
  std::vector<double> alphas{};

  [[nodiscard]] std::size_t group_of(double forecast, double start) const;
  [[nodiscard]] double alpha(double forecast, double start) const { return alphas[group_of(forecast, start)]; }
};

/// The likeliest rule, with all its variances scaled so that it expects to miss by as many calls as the history did.
/// Likelihood counts a quiet period as much as a busy one, and is swayed by a few wild days. Service depends on
/// neither, so staffing by likelihood alone buys more agents than the goal needs.
AlphaRule planning_rule(std::span<const Observation> periods, AlphaBy by);

/// Each group's α, pulled toward `overall` by as much as its own evidence is thin beside the groups' real spread.
std::vector<double> pooled_alphas(std::span<const std::vector<Observation>> groups, double overall);

}  // namespace busyness
