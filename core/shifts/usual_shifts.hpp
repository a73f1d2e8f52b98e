#pragma once

#include <vector>

#include "core/shifts/rules.hpp"

namespace busyness::shifts {

/// A full-time shift with a lunch and a capped part-time one, with the usual preferences about starts.
ShiftRules usual_shifts(const Horizon& horizon);

}  // namespace busyness::shifts
