#pragma once

#include "core/hiring/workforce.hpp"

namespace busyness::hiring {

/// Nearly the cheapest classes, by dynamic programming: week by week, it keeps the cheapest way to each level of staff.
/// The solver proves a close bound quickly, but is slow to find classes as good as these.
std::vector<int> first_classes(const Workforce& workforce);

}  // namespace busyness::hiring
