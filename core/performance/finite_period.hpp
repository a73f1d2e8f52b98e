#pragma once

#include "core/performance/period.hpp"
#include "core/performance/share_law.hpp"

namespace busyness {

/// The share's distribution on [0, 1] for a period of its real length, without simulation. Refuses refinements.
ShareLaw finite_period(const Period& period, Measure measure);

}  // namespace busyness
