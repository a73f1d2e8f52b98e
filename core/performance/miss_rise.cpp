#include "core/performance/miss_rise.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// The shift is measured in the slices nearest to these probits, between which lies most of the rise.
constexpr std::array measured_probits{-1.5, -0.4, 0.7};

/// Straight between the points, and level beyond them.
double read_off(const std::map<double, double>& points, double x) {
  const auto right = points.lower_bound(x);
  if (right == points.begin()) return right->second;
  const auto left = std::prev(right);
  if (right == points.end()) return left->second;
  return std::lerp(left->second, right->second, (x - left->first) / (right->first - left->first));
}

}  // namespace

double miss_probit(double miss) {
  constexpr double as_good_as_never = 1e-7;
  return normal_quantile(std::clamp(miss, as_good_as_never, 1 - as_good_as_never));
}

double miss_rise(std::span<const Weighted<double>> slices, const std::map<int, double>& known,
                 const std::function<double(int slice)>& miss_with_fewer) {
  std::map<double, double> probits, shifts;  // by B
  for (const auto& [slice, miss] : known) probits[slices[slice].value] = miss_probit(miss);
  for (const double wanted : measured_probits) {
    const auto distance = [&](int slice) { return std::abs(probits[slices[slice].value] - wanted); };
    int nearest = known.begin()->first;
    for (const auto& [slice, miss] : known) nearest = distance(slice) < distance(nearest) ? slice : nearest;
    const double b = slices[nearest].value;
    if (!shifts.contains(b)) shifts[b] = miss_probit(miss_with_fewer(nearest)) - probits[b];
  }
  double rise = 0;
  for (const auto& [weight, b] : slices) {
    const double before = read_off(probits, b);
    rise += weight * (normal_cdf(before + read_off(shifts, b)) - normal_cdf(before));
  }
  return rise;
}

}  // namespace busyness
