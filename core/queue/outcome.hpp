#pragma once

#include "core/numerics/special.hpp"
#include "core/queue/queue.hpp"

namespace busyness {

/// What happened to the calls that arrived in one simulated period. The losses are counts here.
struct Outcome {
  double calls = 0;  ///< admitted
  double blocked = 0;
  Losses lost{};
  double served_wait = 0;  ///< summed over answered calls
  double busy_agents = 0;  ///< on average
  double agents = 0;       ///< who turned up

  /// A period with no calls lost none.
  [[nodiscard]] double share(Measure measure) const {
    return share_from_loss(measure, calls > 0 ? lost.loss(measure) / calls : 0);
  }
};

/// An unstable queue's steady state is an endless backlog, behind which every call is late.
inline Outcome swamped(const Queue& queue, double calls) {
  const double agents = queue.agents;
  return {calls, 0, {calls, calls, calls, 0}, infinity, agents, agents};
}

}  // namespace busyness
