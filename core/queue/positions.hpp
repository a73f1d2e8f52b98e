#pragma once

#include <vector>

#include "core/queue/queue.hpp"

namespace busyness {

/// What becomes of a call that finds every agent busy and a given number of callers ahead of it.
/// None of it depends on the arrival rate, so it is worked out once, as far back as anyone asks.
class QueuePositions {
 public:
  struct Prospect : Losses {
    double served_wait = 0;
  };

  explicit QueuePositions(const Queue& queue);

  const Prospect& behind(int ahead);

 private:
  /// The running chance that a sum of exponential stages, each θ faster than the last, exceeds τ.
  struct Overrun {
    double first_rate, log_term, chance = 0;
  };
  void add_stage(Overrun& overrun) const;

  Queue queue_;
  Overrun patient_;
  Overrun served_;
  double wait_if_served_ = 0;
  std::vector<Prospect> prospects_;
};

}  // namespace busyness
