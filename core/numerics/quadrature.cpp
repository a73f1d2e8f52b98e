#include "core/numerics/quadrature.hpp"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>

namespace busyness {
namespace {

using Gauss = boost::math::quadrature::gauss<double, RunningRule::size>;
using Kronrod = boost::math::quadrature::gauss_kronrod<double, 2 * RunningRule::size + 1>;

std::array<KronrodNode, 21> make_kronrod_rule() {
  std::array<KronrodNode, 21> rule{};
  for (int i = 0; i <= 10; ++i) {
    const double weight = Kronrod::weights()[i];
    const double excess = weight - (i % 2 == 1 ? Gauss::weights()[i / 2] : 0);
    rule[10 + i] = {Kronrod::abscissa()[i], weight, excess};
    rule[10 - i] = {-Kronrod::abscissa()[i], weight, excess};
  }
  return rule;
}

RunningRule make_running_rule() {
  constexpr int size = RunningRule::size;
  RunningRule rule{};
  for (int i = 0; i < size / 2; ++i) {
    rule.position[size / 2 + i] = (1 + Gauss::abscissa()[i]) / 2;
    rule.position[size / 2 - 1 - i] = (1 - Gauss::abscissa()[i]) / 2;
    rule.weight[size / 2 + i] = rule.weight[size / 2 - 1 - i] = Gauss::weights()[i] / 2;
  }
  const auto lagrange = [&](int node, double x) {
    double product = 1;
    for (int other = 0; other < size; ++other) {
      if (other != node) product *= (x - rule.position[other]) / (rule.position[node] - rule.position[other]);
    }
    return product;
  };
  for (int end = 0; end < size; ++end) {
    const double length = rule.position[end];
    for (int node = 0; node < size; ++node) {
      for (int i = 0; i < size; ++i) {
        rule.weight_up_to[end][node] += length * rule.weight[i] * lagrange(node, length * rule.position[i]);
      }
    }
  }
  return rule;
}

}  // namespace

const std::array<KronrodNode, 21>& kronrod_rule() {
  static const auto rule = make_kronrod_rule();
  return rule;
}

const RunningRule& running_rule() {
  static const auto rule = make_running_rule();
  return rule;
}

}  // namespace busyness
