#include "core/skills/simulation/control_variates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace busyness {
namespace {

template <std::size_t size>
using Terms = std::array<double, size>;

template <std::size_t size>
double dot(const Terms<size>& a, const Terms<size>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

template <std::size_t size>
void add_scaled(Terms<size>& sum, const Terms<size>& terms, double weight) {
  for (std::size_t i = 0; i < size; ++i) sum[i] += weight * terms[i];
}

/// The normal equations of a regression.
template <std::size_t size>
struct Gram {
  std::array<Terms<size>, size> sums{};

  void add(const Terms<size>& row, double weight) {
    for (std::size_t i = 0; i < size; ++i) add_scaled(sums[i], row, weight * row[i]);
  }
  [[nodiscard]] Terms<size> times(const Terms<size>& row) const {
    Terms<size> product{};
    for (std::size_t i = 0; i < size; ++i) add_scaled(product, sums[i], row[i]);
    return product;
  }
  /// Gauss and Jordan's sweep, in place. The page has no room for Eigen's dense solvers.
  void invert() {
    for (std::size_t k = 0; k < size; ++k) {
      // Rows are multiplied only by worked-out numbers. Given a bare entry, LLVM 14's WebAssembly SIMD reads it a
      // second time, after it has been overwritten.
      const double scale = 1 / std::exchange(sums[k][k], 1);
      for (std::size_t i = 0; i < size; ++i) {
        if (i != k) add_scaled(sums[i], sums[k], -scale * std::exchange(sums[i][k], 0));
      }
      for (double& entry : sums[k]) entry *= scale;
    }
  }
};

using Curve = Terms<4>;

Curve curve_terms(const DemandDraws::Demand& demand) {
  // Far from the forecast the curve is flat, and a wild draw should not steer it.
  const double own = std::clamp(demand.log_own, -2.0, 2.0);
  const double others = std::clamp(demand.log_others, -2.0, 2.0);
  return {1, own, others, square(own - others)};
}

/// Shaped like the logistic function and its integral, for the price of one square root.
struct Sigmoid {
  explicit Sigmoid(double x) {
    const double root = std::sqrt(x * x + 4);
    const double lean = x / root;
    share = 0.5 + lean * (0.75 - 0.25 * lean * lean);
    ramp = share * root;
  }
  [[nodiscard]] double slope() const { return share * (1 - share); }
  double share, ramp;
};

/// The share of calls missed, against busyness, by a few of Fisher's scoring steps. Any curve leaves the mean unbiased.
Curve fit_curve(std::span<const ChainRun> runs, const DemandDraws& draws, std::size_t queue) {
  constexpr int steps = 6;
  constexpr double ridge = 1e-3;
  Curve curve{};
  for (int step = 0; step < steps; ++step) {
    Gram<4> information;
    Curve score{};
    for (std::size_t i = 0; i < curve.size(); ++i) information.sums[i][i] = ridge;
    add_scaled(score, curve, -ridge);
    for (std::size_t i = 0; i < runs.size(); ++i) {
      const DemandDraws::Demand& demand = draws.at(i, queue);
      const Curve terms = curve_terms(demand);
      const Sigmoid fitted(dot(curve, terms));
      const double missed = as_share(runs[i].queues[queue].lost.missed / demand.busyness);
      information.add(terms, demand.busyness * (1.5 * fitted.slope() + 0.005));
      add_scaled(score, terms, demand.busyness * (missed - fitted.share));
    }
    information.invert();
    add_scaled(curve, information.times(score), 1);
  }
  return curve;
}

Terms<4> demand_controls(const Sigmoid& fitted, double busyness) {
  return {busyness, busyness * fitted.share, busyness * fitted.slope(), busyness * fitted.ramp};
}

}  // namespace

ControlVariates::ControlVariates(std::span<const ChainRun> runs, DemandDraws& draws, std::size_t queue) {
  // So many quasi-random draws leave the curve's mean an error that is lost beside that of the runs.
  const std::size_t many = draws.is_exact() ? 1 : 512 + 8 * runs.size();
  draws.extend_to(std::max(many, runs.size()));
  const Curve curve = draws.is_exact() ? Curve{} : fit_curve(runs, draws, queue);
  const auto fitted_at = [&](std::size_t i) { return Sigmoid(dot(curve, curve_terms(draws.at(i, queue)))); };
  Terms<4> usual{};
  for (std::size_t i = 0; i < many; ++i)
    add_scaled(usual, demand_controls(fitted_at(i), draws.at(i, queue).busyness), 1 / static_cast<double>(many));

  Gram<terms> gram;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const Sigmoid fitted = fitted_at(i);
    Terms<4> demand = demand_controls(fitted, draws.at(i, queue).busyness);
    add_scaled(demand, usual, -1);
    const double own = runs[i].queues[queue].surplus;
    double others = 0;
    for (std::size_t q = 0; q < runs[i].queues.size(); ++q)
      others += draws.rivalry(queue, q) * runs[i].queues[q].surplus;
    // Luck counts for most where the curve is steep, and for hang-ups where it is high.
    rows_.push_back({1, demand[0], demand[1], demand[2], demand[3], own * fitted.slope(), others * fitted.slope(),
                     own * fitted.share, others * fitted.share});
    gram.add(rows_.back(), 1);
  }
  // A little ridge lets controls be alike, or absent, as they are without forecast error.
  for (std::size_t i = 1; i < terms; ++i) gram.sums[i][i] = gram.sums[i][i] * (1 + 1e-3) + 1e-9;
  gram.invert();
  for (const Row& row : rows_) solved_.push_back(gram.times(row));
}

ControlVariates::Mean ControlVariates::mean(std::span<const double> values) const {
  Row coefficients{};
  for (std::size_t i = 0; i < values.size(); ++i) add_scaled(coefficients, solved_[i], values[i]);
  double variance = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double leverage = dot(rows_[i], solved_[i]);
    variance += square(solved_[i][0] * (values[i] - dot(rows_[i], coefficients)) / std::max(1 - leverage, 0.01));
  }
  return {coefficients[0], std::sqrt(variance)};
}

}  // namespace busyness
