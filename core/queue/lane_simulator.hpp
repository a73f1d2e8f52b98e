#pragma once

#include <span>

#include "core/numerics/random.hpp"
#include "core/queue/outcome.hpp"

namespace busyness {

/// Simulates one period of each queue, from its exact steady state, in O(1) time a call and four periods at a time.
/// The queues may differ in arrival rate and agents only, and have no limit on lines.
void simulate_in_lanes(std::span<const Queue> queues, Random& random, std::span<Outcome> outcomes);

}  // namespace busyness
