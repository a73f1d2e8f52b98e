#include "core/forecast_error/busyness.hpp"

#include <algorithm>
#include <numbers>

namespace busyness {
namespace {

/// From here on, B is 1 to seven digits.
constexpr double exact_alpha = 1e14;
constexpr double negligible_log = 21;
constexpr double least_busyness = 1e-30;

/// The u on one side of 0 at which e^u - 1 - u reaches `depth`. Newton's method closes in from outside.
double log_edge(double depth, double side) {
  double u = side > 0 ? std::log1p(depth + std::sqrt(2 * depth)) : -(depth + std::sqrt(2 * depth));
  for (int i = 0; i < 3; ++i) u -= (std::expm1(u) - u - depth) / std::expm1(u);
  return u;
}

}  // namespace

double Busyness::Gamma::log_reach(double side) const { return log_edge(negligible_log / shape, side); }

double Busyness::Gamma::cdf(double b) const {
  // Far from the mean, Boost's series can overflow on their way to 0.
  const double ratio = b / mean;
  if (shape * (ratio - 1 - std::log(ratio)) > negligible_log) return ratio > 1 ? 1 : 0;
  return gamma_cdf(shape, shape * ratio);
}

Busyness::Busyness(double alpha, Tail tail)
    : ordinary_{alpha < exact_alpha ? alpha : infinity}, wild_{tail.wild_alpha(ordinary_.shape)}, tail_(tail) {
  weigh_wild_periods();
}

void Busyness::weigh_wild_periods() {
  if (!has_wild_periods()) return;
  wild_shift_ = std::log(wild_.mean / ordinary_.mean);
  wild_weight_ = tail_.share * std::exp(stirling_error(ordinary_.shape) - stirling_error(wild_.shape));
}

// Both kinds of period have mean 1, so the wild ones hold the same share of the calls as of the periods.
Busyness Busyness::call_weighted() const {
  Busyness weighted = *this;
  weighted.ordinary_ = ordinary_.call_weighted();
  weighted.wild_ = wild_.call_weighted();
  weighted.weigh_wild_periods();
  return weighted;
}

double Busyness::draw(Random& random) const {
  const Gamma& law = draw_is_wild(random) ? wild_ : ordinary_;
  return law.mean * random.unit_gamma(law.shape);
}

double Busyness::density_of_log(double u) const {
  const double ordinary = ordinary_.density_of_log(u);
  if (!has_wild_periods()) return ordinary;
  return (1 - tail_.share) * ordinary + wild_weight_ * wild_.density_of_log(u - wild_shift_);
}

std::vector<double> Busyness::log_breaks(std::span<const Knee> knees) const {
  std::vector<double> breaks{ordinary_.log_reach(-1), ordinary_.log_reach(1)};
  const double spread = breaks.back() / 6;
  if (has_wild_periods()) {
    breaks.push_back(std::min(wild_shift_ + wild_.log_reach(-1), breaks[0] - spread));
    breaks.push_back(std::max(wild_shift_ + wild_.log_reach(1), breaks[1] + spread));
  }
  const double lowest = breaks[breaks.size() - 2];
  const double highest = breaks.back();
  const auto add = [&](double u, double unless_within) {
    const auto is_near = [&](double other) { return std::abs(other - u) <= unless_within; };
    if (u > lowest && u < highest && std::none_of(breaks.begin(), breaks.end(), is_near)) breaks.push_back(u);
  };
  for (const Knee& knee : knees) {
    const double u = std::log(knee.at / ordinary_.mean);
    add(u, std::min({knee.below, knee.above, spread}) / 8);
    // A wide turn is smooth on the scale of the density, and needs no panel of its own.
    if (knee.below < 3 * spread) add(u - knee.below, knee.below / 8);
    if (knee.above < 3 * spread) add(u + knee.above, knee.above / 8);
  }
  add(0, 1.5 * spread);
  std::sort(breaks.begin(), breaks.end());
  return breaks;
}

double Busyness::quantile(double chance, double at_least) const {
  if (!has_wild_periods()) return ordinary_.mean * gamma_quantile(shape(), chance) / shape();
  const auto excess = [&](double u) {
    return std::lerp(ordinary_.cdf(std::exp(u)), wild_.cdf(std::exp(u)), tail_.share) - chance;
  };
  const double lowest = std::log(at_least);
  if (excess(lowest) >= 0) return at_least;
  // A tight bracket saves most of the search, and the next slice is seldom far off.
  double step = 0.05 / std::sqrt(shape());
  while (excess(lowest + step) < 0) step *= 4;
  return std::exp(find_root(excess, lowest, lowest + step));
}

const std::vector<Weighted<double>>& Busyness::slices() const {
  constexpr int count = 257;
  // Quantiles are slow, and a search for agents or a whole plan asks for the same ones over and over.
  static thread_local Busyness cached_law(1);
  static thread_local std::vector<Weighted<double>> cached;
  if (!cached.empty() && cached_law.ordinary_ == ordinary_ && cached_law.tail_ == tail_) return cached;
  cached_law = *this;
  if (is_exact()) return cached = {{1, 1}};
  cached.clear();
  const auto edge = [](int i) { return (1 - std::cos(std::numbers::pi * i / count)) / 2; };
  for (int i = 0; i < count; ++i) {
    const double b = quantile((edge(i) + edge(i + 1)) / 2, i > 0 ? cached.back().value : least_busyness);
    cached.push_back({edge(i + 1) - edge(i), std::max(b, least_busyness * (i + 1))});
  }
  return cached;
}

}  // namespace busyness
