#pragma once

#include "core/hiring/budget.hpp"
#include "core/shifts/program.hpp"

namespace busyness::hiring {

struct HiringPlan : HiringFigures {
  double bound = 0;  ///< no classes cost less
  double gap = 0;    ///< between the cost and the bound, as a share of the cost
};

/// The classes with the least cost of wages, hires and shortfall.
HiringPlan hire(const Workforce& workforce, const shifts::Solver& solver);

}  // namespace busyness::hiring
