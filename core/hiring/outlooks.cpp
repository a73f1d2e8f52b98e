#include "core/hiring/outlooks.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecaster/hindcast.hpp"
#include "core/numerics/random.hpp"
#include "core/numerics/special.hpp"

namespace busyness::hiring {
namespace {

/// Beyond this the forecast says nothing, and the cube-root law below fails.
constexpr double most_drift_variance = 1;

}  // namespace

std::vector<double> variances_of_drift(std::span<const ComingWeek> weeks) {
  std::vector<double> variances;
  int first_lead = 0;  // of the first whole week's middle day
  for (const ComingWeek& week : weeks) {
    if (week.days < 7) continue;
    if (variances.empty()) first_lead = week.first_day - weeks.front().first_day + 4;
    variances.push_back(week.total > 0 ? week.variance : infinity);
  }
  if (variances.empty()) return {};
  // A week with few open days strays more than later ones, but that part of its error is still there a week ahead.
  for (std::size_t i = variances.size() - 1; i > 0; --i) variances[i - 1] = std::min(variances[i - 1], variances[i]);
  // Only closed weeks at the end have none.
  for (std::size_t i = 0; i < variances.size(); ++i) {
    if (std::isinf(variances[i])) variances[i] = i > 0 ? variances[i - 1] : 0;
  }
  const double way = as_share((HindcastOptions{}.lead_days - first_lead) / 7.0);
  const double remaining = std::lerp(variances.front(), variances[variances.size() > 1 ? 1 : 0], way);
  for (double& variance : variances) variance = std::clamp(variance - remaining, 0.0, most_drift_variance);
  return variances;
}

double drift_factor(double variance, double z) {
  // Wilson and Hilferty: a gamma variable's cube root is nearly normal.
  return std::pow(std::max(1 - variance / 9 + z * std::sqrt(variance / 9), 0.0), 3);
}

std::vector<std::vector<double>> drift_paths(std::span<const double> variances, int count, std::uint64_t seed) {
  Random random(seed);
  std::vector<double> quantiles, walks(count);
  while (std::ssize(quantiles) < count)
    quantiles.push_back(normal_quantile((static_cast<double>(quantiles.size()) + 0.5) / count));
  std::vector<std::vector<double>> paths;
  double before = 0;
  for (const double variance : variances) {
    for (double& walk : walks) walk += std::sqrt(variance - before) * random.normal();
    before = variance;
    std::vector<double> ranked = walks;
    std::sort(ranked.begin(), ranked.end());
    std::vector<double>& week = paths.emplace_back();
    for (const double walk : walks)
      week.push_back(quantiles[std::lower_bound(ranked.begin(), ranked.end(), walk) - ranked.begin()]);
  }
  return paths;
}

}  // namespace busyness::hiring
