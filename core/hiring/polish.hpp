#pragma once

#include "core/hiring/workforce.hpp"

namespace busyness::hiring {

/// Moves, resizes, splits and joins classes within the rules until no such change saves anything.
std::vector<int> polished(const Workforce& workforce, std::vector<int> hires);

}  // namespace busyness::hiring
