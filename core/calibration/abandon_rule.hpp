#pragma once

#include <optional>

#include "core/calibration/delivered.hpp"

namespace busyness {

/// How a service level treats the calls that hang up: as late, or left out if they went quickly, or all left out.
enum class AbandonRule { counted, short_left_out, left_out };

/// The rule that the report's own figures point to, if they do. A service level is one count of calls over another,
/// so the right denominator makes it a whole number again, and it cannot count more calls than were answered.
std::optional<AbandonRule> detect_abandon_rule(DeliveredPeriods periods);

}  // namespace busyness
