#pragma once

#include "core/queue/queue.hpp"

namespace busyness {

/// σ² by the paper's Theorem 4.2 and Appendix B, for a queue with a limit on lines.
/// `measure` is `immediate`, or `abandon` as in Remark 4.4. As in the paper, n in σ²/n counts blocked calls too.
double appendix_b_variance(const Queue& queue, Measure measure);

}  // namespace busyness
