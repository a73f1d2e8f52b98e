#include "core/forecast/alpha_rule.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/forecast/busyness.hpp"
#include "core/forecast/count_law.hpp"
#include "core/forecast/likelihood.hpp"
#include "core/history/calendar.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// A value for each of a ladder of α around the overall one.
using LogGrid = std::array<double, 41>;

double log_offset(std::size_t step) { return 0.2 * static_cast<double>(step) - 4; }

/// Scaled to 1 at its highest. Flat for a group with no periods.
LogGrid likelihood_around(std::span<const Observation> group, double overall) {
  LogGrid values{};
  if (!group.empty()) {
    const Likelihood likelihood(group);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = likelihood.gain(overall * std::exp(log_offset(i)));
  }
  const double highest = *std::max_element(values.begin(), values.end());
  for (double& value : values) value = std::exp(value - highest);
  return values;
}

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

AlphaRule likeliest_rule(std::span<const Observation> periods, AlphaBy by) {
  const double overall = Likelihood(periods).best_alpha();
  if (by == AlphaBy::constant) return {by, {}, {overall}};
  AlphaRule rule{by, by == AlphaBy::volume ? volume_edges(periods) : hour_edges(periods)};
  std::vector<std::vector<Observation>> groups(rule.edges.size() + 1);
  for (const Observation& period : periods) groups[rule.group_of(period.forecast, period.start)].push_back(period);
  rule.alphas = pooled_alphas(groups, overall);
  return rule;
}

}  // namespace

std::size_t AlphaRule::group_of(double forecast, double start) const {
  if (edges.empty()) return 0;
  return std::upper_bound(edges.begin(), edges.end(), by == AlphaBy::volume ? forecast : minute_of_day(start)) -
         edges.begin();
}

// Empirical Bayes: log α is normal about the overall value, with the spread that makes the groups likeliest.
std::vector<double> pooled_alphas(std::span<const std::vector<Observation>> groups, double overall) {
  std::vector<double> alphas(groups.size(), overall);
  if (std::isinf(overall)) return alphas;
  std::vector<LogGrid> likelihoods;
  for (const auto& group : groups) likelihoods.push_back(likelihood_around(group, overall));

  double best_evidence = -infinity;
  for (const double spread : {0.05, 0.15, 0.3, 0.5, 0.75, 1.0}) {
    LogGrid prior{};
    for (std::size_t i = 0; i < prior.size(); ++i) prior[i] = std::exp(-square(log_offset(i) / spread) / 2);
    const double prior_mass = std::accumulate(prior.begin(), prior.end(), 0.0);
    double evidence = 0;
    std::vector<double> pooled;
    for (const LogGrid& likelihood : likelihoods) {
      double mass = 1e-300;
      double offset = 0;
      for (std::size_t i = 0; i < prior.size(); ++i) {
        mass += prior[i] * likelihood[i];
        offset += prior[i] * likelihood[i] * log_offset(i);
      }
      evidence += std::log(mass / prior_mass);
      pooled.push_back(std::max(overall * std::exp(offset / mass), lowest_alpha));
    }
    if (evidence <= best_evidence) continue;
    best_evidence = evidence;
    alphas = std::move(pooled);
  }
  return alphas;
}

AlphaRule planning_rule(std::span<const Observation> periods, AlphaBy by) {
  AlphaRule rule = likeliest_rule(periods, by);
  // A long history is thinned. The stride shares no factor with a day's or a week's periods.
  std::size_t stride = periods.size() / 30'000 + 1;
  while (std::gcd(stride, 2 * 3 * 5 * 7U) != 1) ++stride;
  const auto excess_miss = [&](double log_factor) {
    double excess = 0;
    for (std::size_t i = 0; i < periods.size(); i += stride) {
      const Observation& period = periods[i];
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

}  // namespace busyness
