#pragma once

#include <vector>

#include "core/queue/steady_state.hpp"

namespace busyness {

/// One state of a Markov chain that settles each call's fate as it arrives. The states are the numbers of busy agents,
/// then cells of the offered wait. The chain steps down one state at a time. A call that will be served jumps up
/// until a state catches it.
struct ChainState {
  double chance;   ///< stationary
  double up;       ///< rate of arrivals that jump
  double stay;     ///< rate of arrivals that do not
  double leaves;   ///< chance that one of the `stay` arrivals, if not late, is lost by hanging up
  double catches;  ///< chance that a jump which gets this far ends here
  double down = 0;
  double late = 0;  ///< chance that an arrival is lost by waiting too long
};

/// Fine detail takes several times as long, and is wasted where forecast error blurs the result.
enum class Detail { coarse, fine };

/// Lateness is a threshold on the state, placed so that the long-run loss is `steady`'s. The queue must be stable.
std::vector<ChainState> call_chain(const Queue& queue, const SteadyState& steady, Measure measure, Detail detail);

}  // namespace busyness
