#pragma once

#include <optional>

#include "core/performance/period.hpp"

namespace busyness {

/// Whether the period has options that no formula covers.
inline bool is_simulated_only(const Period& period) { return period.refinements.any(); }

/// Whether to simulate the long run: as `asked`, or else only where there is no formula. Refuses a formula that is
/// asked for and does not exist.
bool simulates_long_run(const Period& period, std::optional<bool> asked);

/// How many periods to simulate while somebody waits. Both are whole blocks, and depend on the period alone.
struct Effort {
  int quick;     ///< for one of the many figures of a table or a search
  int thorough;  ///< for a distribution
};

Effort effort_for(const Period& period);

}  // namespace busyness
