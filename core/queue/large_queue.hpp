#pragma once

#include "core/numerics/random.hpp"
#include "core/queue/outcome.hpp"
#include "core/queue/positions.hpp"

namespace busyness {

/// A queue of calls that is large enough to be followed as a diffusion: in steps of many calls each, with the noise
/// that those calls would have made. It takes the same time however large the centre is.
struct LargeQueue {
  double present = 0;     ///< in service or waiting
  double in_service = 0;  ///< may be more than the agents, while some who are off duty finish their calls

  /// `positions` are those of the period's queue, with the agents who turn up on average.
  void run_period(const Queue& queue, double calls, QueuePositions& positions, Random& random, Outcome& tally);

  static int steps_in(const Queue& queue);
};

}  // namespace busyness
