#include "core/performance/share_law.hpp"

#include <algorithm>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// Less than the gap between any two shares that real counts can give.
constexpr double hair = 1e-9;

double worse_side(Measure measure, double level) { return measure == Measure::abandon ? level : level - hair; }

}  // namespace

double ShareLaw::miss_chance(double level) const {
  const double below = cdf(worse_side(measure, level));
  return measure == Measure::abandon ? 1 - below : below;
}

double ShareLaw::bad_day() const {
  const double chance = measure == Measure::abandon ? 0.95 : 0.05;
  if (cdf(0) >= chance) return 0;
  double low = 0;
  double high = 1;
  while (high - low > 1e-4) {
    const double middle = (low + high) / 2;
    (cdf(middle) >= chance ? high : low) = middle;
  }
  return high;
}

std::vector<double> bin_edges(Measure measure, int count) {
  std::vector<double> edges{hair};
  for (int i = 1; i < count; ++i) edges.push_back(worse_side(measure, static_cast<double>(i) / count));
  edges.push_back(1 - hair);
  return edges;
}

std::vector<Bin> histogram(const ShareLaw& law, int count) {
  std::vector<Bin> bins;
  double below = 0;
  double from = 0;
  for (const double edge : bin_edges(law.measure, count)) {
    const double to = static_cast<double>(bins.size()) / count;
    const double up_to = std::max(law.cdf(edge), below);
    bins.push_back({from, to, up_to - below});
    below = up_to;
    from = to;
  }
  bins.push_back({1, 1, as_share(1 - below)});
  return bins;
}

}  // namespace busyness
