#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <vector>

namespace busyness {

template <class Value>
struct Weighted {
  double weight;
  Value value;
};

/// A node of the 21-point Gauss-Kronrod rule on [-1, 1]. `excess` is its Kronrod weight less its Gauss weight.
struct KronrodNode {
  double position, weight, excess;
};
const std::array<KronrodNode, 21>& kronrod_rule();

/// Gauss-Legendre on [0, 1], with the weights that integrate from 0 up to each node.
struct RunningRule {
  static constexpr int size = 10;
  std::array<double, size> position, weight;
  std::array<std::array<double, size>, size> weight_up_to;
};
const RunningRule& running_rule();

/// Adaptive quadrature that keeps its nodes, so that one set of costly evaluations serves many integrals.
/// `evaluate(x)` gives a density and a value. Panels are halved until every number in `watch(value)` has settled.
template <class Evaluate, class Watch>
auto adaptive_nodes(std::span<const double> breaks, double tolerance, Evaluate evaluate, Watch watch) {
  constexpr int deepest = 30;
  struct Panel {
    double from, to;
    int depth;
  };
  std::vector<Panel> panels;
  for (std::size_t i = 1; i < breaks.size(); ++i) panels.push_back({breaks[i - 1], breaks[i], 0});

  std::vector<decltype(evaluate(0.0))> nodes;
  std::vector<double> errors;
  while (!panels.empty()) {
    const auto [from, to, depth] = panels.back();
    panels.pop_back();
    const double middle = (from + to) / 2;
    const double half = (to - from) / 2;
    double mass_error = 0;
    errors.clear();
    for (const KronrodNode& rule : kronrod_rule()) {
      auto& node = nodes.emplace_back(evaluate(middle + half * rule.position));
      const double excess = node.weight * half * rule.excess;
      const auto& watched = watch(node.value);
      errors.resize(watched.size());
      for (std::size_t i = 0; i < watched.size(); ++i) errors[i] += excess * watched[i];
      mass_error += excess;
      node.weight *= half * rule.weight;
    }
    errors.push_back(mass_error);
    if (depth < deepest &&
        std::any_of(errors.begin(), errors.end(), [&](double e) { return std::abs(e) > tolerance; })) {
      nodes.resize(nodes.size() - kronrod_rule().size());
      panels.push_back({from, middle, depth + 1});
      panels.push_back({middle, to, depth + 1});
    }
  }
  return nodes;
}

}  // namespace busyness
