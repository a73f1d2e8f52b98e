#pragma once

#include <vector>

#include "core/shifts/rules.hpp"

namespace busyness::shifts {

/// A full-time shift with a lunch and a capped part-time one, altered so that they reach every open period.
std::vector<ShiftKind> usual_shifts(const Horizon& horizon);

}  // namespace busyness::shifts
