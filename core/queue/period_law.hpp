#pragma once

#include <array>

#include "core/queue/call_chain.hpp"

namespace busyness {

/// A summary of the law of one period's lost share, at a known arrival rate.
struct PeriodLaw {
  /// Periods that lose some calls but not all. The last three fields are each multiplied by `chance`, which lets
  /// them be interpolated even where the part fades out.
  struct Part {
    double chance = 0, mean = 0, deviation = 0, calls = 0;
  };

  double none_lost = 0;
  double all_lost = 0;
  /// Told apart by the period's longest wait. Each part is far simpler in shape than the whole.
  std::array<Part, 5> parts{};
};

PeriodLaw period_law(const Queue& queue, const SteadyState& steady, Measure measure, Detail detail);

}  // namespace busyness
