#include "core/forecast/busyness.hpp"

#include <algorithm>
#include <numbers>

namespace busyness {
namespace {

/// The u on one side of 0 at which e^u - 1 - u reaches `depth`. Newton's method closes in from outside.
double log_edge(double depth, double side) {
  double u = side > 0 ? std::log1p(depth + std::sqrt(2 * depth)) : -(depth + std::sqrt(2 * depth));
  for (int i = 0; i < 3; ++i) u -= (std::expm1(u) - u - depth) / std::expm1(u);
  return u;
}

}  // namespace

Busyness Busyness::call_weighted() const {
  Busyness weighted = *this;
  weighted.shape_ += 1;
  weighted.mean_ *= 1 + 1 / shape_;
  return weighted;
}

std::vector<double> Busyness::log_breaks(std::span<const Knee> knees) const {
  constexpr double negligible_log = 21;
  const double lowest = log_edge(negligible_log / shape_, -1);
  const double highest = log_edge(negligible_log / shape_, 1);
  const double spread = highest / 6;
  std::vector<double> breaks{lowest, highest};
  const auto add = [&](double u, double unless_within) {
    const auto is_near = [&](double other) { return std::abs(other - u) <= unless_within; };
    if (u > lowest && u < highest && std::none_of(breaks.begin(), breaks.end(), is_near)) breaks.push_back(u);
  };
  for (const Knee& knee : knees) {
    const double u = std::log(knee.at / mean_);
    add(u, std::min({knee.below, knee.above, spread}) / 8);
    // A wide turn is smooth on the scale of the density, and needs no panel of its own.
    if (knee.below < 3 * spread) add(u - knee.below, knee.below / 8);
    if (knee.above < 3 * spread) add(u + knee.above, knee.above / 8);
  }
  add(0, 1.5 * spread);
  std::sort(breaks.begin(), breaks.end());
  return breaks;
}

const std::vector<Weighted<double>>& Busyness::slices() const {
  constexpr int count = 257;
  // Quantiles are slow, and a search for agents or a whole plan asks for the same ones over and over.
  static thread_local Busyness cached_law(1);
  static thread_local std::vector<Weighted<double>> cached;
  if (!cached.empty() && cached_law.shape_ == shape_ && cached_law.mean_ == mean_) return cached;
  cached_law = *this;
  if (is_exact()) return cached = {{1, 1}};
  cached.clear();
  const auto edge = [](int i) { return (1 - std::cos(std::numbers::pi * i / count)) / 2; };
  for (int i = 0; i < count; ++i) {
    const double b = mean_ * gamma_quantile(shape_, (edge(i) + edge(i + 1)) / 2) / shape_;
    cached.push_back({edge(i + 1) - edge(i), std::max(b, 1e-30 * (i + 1))});
  }
  return cached;
}

}  // namespace busyness
