#pragma once

#include <vector>

#include "core/shifts/rules.hpp"

namespace busyness::shifts {

/// A break starts `first` minutes into its shift, or a whole number of periods later, in one of `places` in all.
struct BreakWindow {
  double minutes, first;
  int places;
};

/// A shift's breaks in the order in which they are taken. Every place leaves room for the others.
using BreakOrder = std::vector<BreakWindow>;

/// Usually one. There are more where windows overlap so far that unlike breaks can swap. Refuses if there is none.
std::vector<BreakOrder> break_orders(const ShiftKind& kind, double period_minutes);

}  // namespace busyness::shifts
