#include "core/forecaster/ensemble/combination.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <numeric>

namespace busyness {
namespace {

using Vector = Eigen::Map<Eigen::VectorXd>;
using ConstVector = Eigen::Map<const Eigen::VectorXd>;
using Matrix = Eigen::Map<Eigen::MatrixXd>;

/// Evidence halves in about 70 days: long enough to tell close members apart, short enough to follow a change.
constexpr double kept_each_day = 0.99;
/// A miss within chance, plus this share of the calls, is ordinary.
constexpr double ordinary_miss = 0.04;
/// Each day starts from the last one's weights, so a few moves are enough.
constexpr int most_moves = 24;

}  // namespace

Combination::Combination(std::span<const double> prior, double prior_days)
    : prior_(prior.begin(), prior.end()),
      weights_(prior_),
      products_(prior.size() * prior.size()),
      prior_days_(prior_days) {}

double Combination::of(std::span<const double> members) const {
  return std::inner_product(weights_.begin(), weights_.end(), members.begin(), 0.0);
}

void Combination::add(std::span<const double> errors, double calls) {
  const Eigen::Index size = std::ssize(errors);
  const ConstVector error(errors.data(), size);
  const double weight = 1 / std::max(std::abs(of(errors)), std::sqrt(calls + 1) + ordinary_miss * calls);
  Matrix products(products_.data(), size, size);
  for (Eigen::Index i = 0; i < size; ++i) products.col(i) += weight * error(i) * error;
}

// Minimises w'Gw + ridge |w - prior|², each move shifting weight from the least useful member to the most.
void Combination::close_day() {
  const Eigen::Index size = std::ssize(weights_);
  Matrix products(products_.data(), size, size);
  Vector weights(weights_.data(), size);
  ++days_;
  const double ridge = prior_days_ * products.diagonal().minCoeff() / days_;
  Eigen::VectorXd slope = products.lazyProduct(weights) + ridge * (weights - ConstVector(prior_.data(), size));
  for (int move = 0; move < most_moves; ++move) {
    Eigen::Index to = 0;
    slope.minCoeff(&to);
    Eigen::Index from = to;
    for (Eigen::Index i = 0; i < size; ++i) {
      if (weights(i) > 0 && slope(i) > slope(from)) from = i;
    }
    const double curvature = products(to, to) + products(from, from) - 2 * products(to, from) + 2 * ridge;
    if (from == to || !(curvature > 0)) break;
    const double shift = std::min((slope(from) - slope(to)) / curvature, weights(from));
    weights(from) -= shift;
    weights(to) += shift;
    slope += shift * (products.col(to) - products.col(from));
    slope(from) -= shift * ridge;
    slope(to) += shift * ridge;
  }
  products *= kept_each_day;
  days_ *= kept_each_day;
}

}  // namespace busyness
