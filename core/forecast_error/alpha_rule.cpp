#include "core/forecast_error/alpha_rule.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/busyness.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/forecast_error/likelihood.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// A value for each of a ladder of α around the overall one.
using LogGrid = std::array<double, 41>;

double log_offset(std::size_t step) { return 0.2 * static_cast<double>(step) - 4; }

/// Scaled to 1 at its highest.
LogGrid likelihood_around(const std::function<double(double)>& log_likelihood, double overall) {
  LogGrid values{};
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = log_likelihood(overall * std::exp(log_offset(i)));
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

/// Like periods, and the calls by which their forecasts missed.
struct Misses {
  double periods, forecast, alpha, calls;
};

std::vector<Misses> misses_by_period(const AlphaRule& rule, std::span<const Observation> periods) {
  // A long history is thinned. The stride shares no factor with a day's or a week's periods.
  std::size_t stride = periods.size() / 30'000 + 1;
  while (std::gcd(stride, 2 * 3 * 5 * 7U) != 1) ++stride;
  std::vector<Misses> misses;
  for (std::size_t i = 0; i < periods.size(); i += stride) {
    const auto [forecast, actual, start] = periods[i];
    misses.push_back({1, forecast, rule.alpha(forecast, start), std::abs(actual - forecast)});
  }
  return misses;
}

/// Periods with one α and forecasts within 4% of each other are taken together, at their mean forecast.
std::vector<Misses> in_bands(std::span<const Misses> by_period) {
  constexpr double bands_per_log = 25;
  std::map<std::pair<double, long>, Misses> bands;
  for (const Misses& one : by_period) {
    Misses& band = bands[{one.alpha, std::lround(bands_per_log * std::log(one.forecast))}];
    ++band.periods;
    band = {band.periods, band.forecast + (one.forecast - band.forecast) / band.periods, one.alpha,
            band.calls + one.calls};
  }
  std::vector<Misses> misses;
  misses.reserve(bands.size());
  for (const auto& [key, band] : bands) misses.push_back(band);
  return misses;
}

AlphaRule scaled_to(std::span<const Misses> misses, AlphaRule rule, const Tail& tail) {
  const auto excess_miss = [&](double log_factor) {
    const double factor = std::exp(log_factor);
    double excess = 0;
    for (const auto& [periods, forecast, alpha, calls] : misses)
      excess += periods * CountLaw{forecast, alpha * factor, tail}.mean_miss() - calls;
    return excess;
  };
  const double reach = std::log(10.0);
  const double log_factor = excess_miss(-reach) <= 0  ? -reach
                            : excess_miss(reach) >= 0 ? reach
                                                      : find_root(excess_miss, -reach, reach);
  for (double& alpha : rule.alphas) alpha = std::max(alpha * std::exp(log_factor), lowest_alpha);
  return rule;
}

}  // namespace

std::size_t AlphaRule::group_of(double forecast, double start) const {
  if (edges.empty()) return 0;
  return std::upper_bound(edges.begin(), edges.end(), by == AlphaBy::volume ? forecast : minute_of_day(start)) -
         edges.begin();
}

// Empirical Bayes: log α is normal about the overall value, with the spread that makes the groups likeliest.
std::vector<double> pooled_alphas(std::span<const std::function<double(double)>> log_likelihoods, double overall) {
  std::vector<double> alphas(log_likelihoods.size(), overall);
  if (std::isinf(overall)) return alphas;
  std::vector<LogGrid> likelihoods;
  for (const auto& group : log_likelihoods) likelihoods.push_back(likelihood_around(group, overall));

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

std::vector<double> pooled_alphas(std::span<const std::vector<Observation>> groups, double overall) {
  std::vector<std::function<double(double)>> log_likelihoods(groups.size(), [](double) { return 0.0; });
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (!groups[i].empty()) log_likelihoods[i] = [of = Likelihood(groups[i])](double alpha) { return of.gain(alpha); };
  }
  return pooled_alphas(log_likelihoods, overall);
}

AlphaRule groups_of(std::span<const Observation> periods, AlphaBy by) {
  if (by == AlphaBy::constant) return {by};
  return {by, by == AlphaBy::volume ? volume_edges(periods) : hour_edges(periods)};
}

AlphaRule likeliest_rule(std::span<const Observation> periods, AlphaBy by, double overall) {
  if (by == AlphaBy::constant) return {by, {}, {overall}};
  AlphaRule rule = groups_of(periods, by);
  std::vector<std::vector<Observation>> groups(rule.edges.size() + 1);
  for (const Observation& period : periods) groups[rule.group_of(period.forecast, period.start)].push_back(period);
  rule.alphas = pooled_alphas(groups, overall);
  return rule;
}

AlphaRule scaled_to_misses(const AlphaRule& rule, std::span<const Observation> periods) {
  return scaled_to(in_bands(misses_by_period(rule, periods)), rule, {});
}

double typical_alpha(const AlphaRule& rule, const Tail& tail, std::span<const Observation> periods) {
  const auto [least, most] = std::minmax_element(rule.alphas.begin(), rule.alphas.end());
  if (*least == *most) return *least;
  std::vector<Misses> misses = in_bands(misses_by_period(rule, periods));
  const double middle = std::sqrt(*least * *most);
  for (Misses& band : misses) {
    band.calls = band.periods * CountLaw{band.forecast, band.alpha, tail}.mean_miss();
    band.alpha = middle;
  }
  return scaled_to(misses, {.alphas = {middle}}, tail).alphas.front();
}

AlphaRule planning_rule(std::span<const Observation> periods, AlphaBy by) {
  return planning_rule(periods, by, Likelihood(periods).best_alpha());
}

AlphaRule planning_rule(std::span<const Observation> periods, AlphaBy by, double overall) {
  const AlphaRule rule = likeliest_rule(periods, by, overall);
  return scaled_to(misses_by_period(rule, periods), rule, {});
}

}  // namespace busyness
