#pragma once

#include <span>

#include "core/skills/simulation/routing_chain.hpp"

namespace busyness {

/// Means over runs of the chain, less the part of their noise that one queue's busyness and luck explain.
/// The busyness acts through an S-shaped curve that is fitted to the runs, and whose own mean is cheap to find.
class ControlVariates {
 public:
  struct Mean {
    double value, error;
  };

  /// Run i met draw i.
  ControlVariates(std::span<const ChainRun> runs, DemandDraws& draws, std::size_t queue);

  /// Of a figure from each run. The error is the jackknife's.
  [[nodiscard]] Mean mean(std::span<const double> values) const;

 private:
  static constexpr std::size_t terms = 9;
  using Row = std::array<double, terms>;

  std::vector<Row> rows_;    ///< 1, and then the controls, which have mean 0
  std::vector<Row> solved_;  ///< each row times the inverse of the rows' Gram matrix
};

}  // namespace busyness
