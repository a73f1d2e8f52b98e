#pragma once

#include "core/shifts/shift_columns.hpp"

namespace busyness::shifts {

/// Adds the rows under which each kind's shifts can be shared among its team, with everybody's days and rest.
void add_team_rules(ShiftColumns& shifts, const Timeline& timeline, const ShiftRules& rules);

}  // namespace busyness::shifts
