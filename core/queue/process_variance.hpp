#pragma once

#include "core/queue/queue.hpp"

namespace busyness {

/// With a limit on lines, σ² is known only for the measures that the number in the system settles.
bool has_exact_process_variance(const Queue& queue, Measure measure);

/// The paper's σ²(γ): over a long stretch with n calls, the share has variance σ²/n. It is 0 for an unstable queue.
double process_variance(const Queue& queue, Measure measure);

}  // namespace busyness
