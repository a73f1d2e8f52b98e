#pragma once

#include <optional>

#include "core/numerics/random.hpp"
#include "core/queue/outcome.hpp"

namespace busyness {

enum class HandleLaw { exponential, lognormal, fixed };

/// Departures from Erlang A that only simulation can follow. Times are in periods.
struct Refinements {
  HandleLaw handle_law = HandleLaw::exponential;
  double handle_spread = 1;      ///< standard deviation over mean, for the lognormal law
  double retry_chance = 0;       ///< after hanging up or being blocked
  double retry_delay = 0;        ///< mean of an exponential delay
  std::optional<int> backlog{};  ///< callers waiting at the start, with every agent busy; steady state if absent

  [[nodiscard]] bool any() const { return handle_law != HandleLaw::exponential || retry_chance > 0 || backlog; }
};

/// How long the queue runs before calls are counted.
double warm_up_time(const Queue& queue, const Refinements& refinements);

/// Follows every call and every agent (the paper's Example 3.2) for `duration` periods. Each attempt counts as a call.
Outcome simulate_events(const Queue& queue, const Refinements& refinements, double duration, Random& random);

}  // namespace busyness
