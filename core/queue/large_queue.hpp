#pragma once

#include <span>

#include "core/numerics/random.hpp"
#include "core/queue/outcome.hpp"

namespace busyness {

/// A queue of calls that is large enough to be followed as a diffusion: in steps of many calls each, with the noise
/// that those calls would have made. It takes the same time however large the centre is.
struct LargeQueue {
  double present = 0;     ///< in service or waiting
  double in_service = 0;  ///< may be more than the agents, while some who are off duty finish their calls

  static int steps_in(const Queue& queue);
};

/// What one run brings to a period.
struct LargeRun {
  LargeQueue* centre;
  Random* random;
  Outcome* tally;
  double calls;
  int agents;  ///< who turn up
};

/// Takes the runs through one period. `usual` has the agents who turn up on average.
void run_large_period(const Queue& usual, std::span<const LargeRun> runs);

}  // namespace busyness
