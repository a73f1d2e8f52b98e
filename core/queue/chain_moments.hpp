#pragma once

#include <array>
#include <span>

#include "core/numerics/special.hpp"
#include "core/queue/call_chain.hpp"

namespace busyness {

/// A period's weight is the product of its calls' weights, and its score is the sum of their scores.
/// A weight of 0 therefore rules out every period that has such a call.
struct Scoring {
  struct Call {
    double weight, score;
  };
  Call served, left, late;
  /// Calls that arrive higher up the chain than this have weight 0. State i spans i to i + 1, its late part on top.
  double ceiling = infinity;
};

/// E[weight × score^n] over one stationary period, for n from 0 to `highest`, which is at most 2.
std::array<double, 3> chain_moments(std::span<const ChainState> chain, const Scoring& scoring, int highest);
/// The same, but the later moments are left at 0 if the first, which is a chance, is under `least_chance`.
std::array<double, 3> chain_moments(std::span<const ChainState> chain, const Scoring& scoring, int highest,
                                    double least_chance);

}  // namespace busyness
