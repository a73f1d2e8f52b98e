#include "core/forecast/alpha_rule.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecast/busyness.hpp"
#include "core/forecast/count_law.hpp"
#include "core/forecast/likelihood.hpp"
#include "core/history/calendar.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

std::vector<double> volume_edges(std::span<const Observation> periods) {
  constexpr std::size_t bands = 6;
  std::vector<double> forecasts;
  for (const Observation& period : periods) forecasts.push_back(period.forecast);
  std::sort(forecasts.begin(), forecasts.end());
  std::vector<double> edges;
  for (std::size_t i = 1; i < bands; ++i) {
    const double edge = forecasts[forecasts.size() * i / bands];
    if (edge > (edges.empty() ? forecasts.front() : edges.back())) edges.push_back(edge);
  }
  return edges;
}

std::vector<double> hour_edges(std::span<const Observation> periods) {
  std::vector<bool> is_open(24);
  for (const Observation& period : periods) is_open[minute_of_day(period.start) / 60] = true;
  std::vector<double> edges;
  for (int hour = 0; hour < 24; ++hour) {
    if (is_open[hour]) edges.push_back(60 * hour);
  }
  edges.erase(edges.begin());
  return edges;
}

}  // namespace

std::size_t AlphaRule::group_of(double forecast, double start) const {
  if (edges.empty()) return 0;
  return std::upper_bound(edges.begin(), edges.end(), by == AlphaBy::volume ? forecast : minute_of_day(start)) -
         edges.begin();
}

// Empirical Bayes on the variance 1/α, with DerSimonian and Laird's estimate of the spread between groups.
std::vector<double> pooled_alphas(std::span<const std::vector<Observation>> groups, double overall) {
  const double centre = 1 / overall;
  std::vector<double> variances;
  std::vector<double> precisions;
  double scatter = 0;
  double total = 0;
  double total_squares = 0;
  for (const auto& group : groups) {
    double information = 0;
    for (const Observation& period : group) information += square(period.forecast / (1 + period.forecast * centre)) / 2;
    variances.push_back(group.empty() ? centre : 1 / Likelihood(group).best_alpha());
    precisions.push_back(information);
    scatter += information * square(variances.back() - centre) - (group.empty() ? 0 : 1);
    total += information;
    total_squares += square(information);
  }
  const double effective = total - total_squares / total;
  const double between = effective > 1e-9 * total ? std::max((scatter + 1) / effective, 0.0) : 0;
  std::vector<double> alphas;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    alphas.push_back(1 / std::lerp(centre, variances[i], between * precisions[i] / (1 + between * precisions[i])));
  }
  return alphas;
}

AlphaRule calibrated(AlphaRule rule, std::span<const Observation> periods) {
  const auto excess_miss = [&](double log_factor) {
    double excess = 0;
    for (const Observation& period : periods) {
      const CountLaw law{period.forecast, rule.alpha(period.forecast, period.start) * std::exp(log_factor)};
      excess += law.mean_miss() - std::abs(period.actual - period.forecast);
    }
    return excess;
  };
  const double reach = std::log(10.0);
  const double log_factor = excess_miss(-reach) <= 0  ? -reach
                            : excess_miss(reach) >= 0 ? reach
                                                      : find_root(excess_miss, -reach, reach);
  for (double& alpha : rule.alphas) alpha = std::max(alpha * std::exp(log_factor), lowest_alpha);
  return rule;
}

AlphaRule fit_alpha_rule(std::span<const Observation> periods, AlphaBy by) {
  const double overall = Likelihood(periods).best_alpha();
  if (by == AlphaBy::constant) return {by, {}, {overall}};
  AlphaRule rule{by, by == AlphaBy::volume ? volume_edges(periods) : hour_edges(periods)};
  std::vector<std::vector<Observation>> groups(rule.edges.size() + 1);
  for (const Observation& period : periods) groups[rule.group_of(period.forecast, period.start)].push_back(period);
  rule.alphas = pooled_alphas(groups, overall);
  return rule;
}

}  // namespace busyness
