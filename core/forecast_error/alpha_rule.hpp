#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "core/forecast_error/series.hpp"
#include "core/forecast_error/tail.hpp"

namespace busyness {

enum class AlphaBy { constant, volume, time_of_day };
inline constexpr std::array alpha_groupings{AlphaBy::constant, AlphaBy::volume, AlphaBy::time_of_day};

/// An α for each group of periods. `edges` are forecasts or minutes of the day, and there is one more α than edges.
struct AlphaRule {
  AlphaBy by = AlphaBy::constant;
  std::vector<double> edges{};
  std::vector<double> alphas{};

  [[nodiscard]] std::size_t group_of(double forecast, double start) const;
  [[nodiscard]] double alpha(double forecast, double start) const { return alphas[group_of(forecast, start)]; }
};

/// A rule with its edges, and no α yet.
AlphaRule groups_of(std::span<const Observation> periods, AlphaBy by);

/// `overall` is the likeliest constant α.
AlphaRule likeliest_rule(std::span<const Observation> periods, AlphaBy by, double overall);

/// The likeliest rule, with all its variances scaled so that it expects to miss by as many calls as the history did.
/// Likelihood counts a quiet period as much as a busy one, and is swayed by a few wild days. Service depends on
/// neither, so staffing by likelihood alone buys more agents than the goal needs.
AlphaRule planning_rule(std::span<const Observation> periods, AlphaBy by);

/// The same, where the likeliest constant α is known already.
AlphaRule planning_rule(std::span<const Observation> periods, AlphaBy by, double overall);

/// The rule with all its variances scaled so that it expects to miss by as many calls as the periods did. It takes like
/// periods together, which is far quicker than `planning_rule` and nearly as exact.
AlphaRule scaled_to_misses(const AlphaRule& rule, std::span<const Observation> periods);

/// The one α that, with this tail, expects the periods to miss by as many calls as the rule does.
double typical_alpha(const AlphaRule& rule, const Tail& tail, std::span<const Observation> periods);

/// Each group's α, pulled toward `overall` by as much as its own evidence is thin beside the groups' real spread.
std::vector<double> pooled_alphas(std::span<const std::vector<Observation>> groups, double overall);

/// The same from each group's log likelihood as a function of α.
std::vector<double> pooled_alphas(std::span<const std::function<double(double)>> log_likelihoods, double overall);

}  // namespace busyness
