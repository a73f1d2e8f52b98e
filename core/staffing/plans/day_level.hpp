#pragma once

#include <span>
#include <vector>

#include "core/performance/delivery.hpp"

namespace busyness {

/// The fewest agents in all, with at least `floors` in each period, whose share over the whole day reaches `level`.
std::vector<int> staff_to_day_level(std::span<Delivery> periods, std::span<const int> floors, Measure measure,
                                    double level);

}  // namespace busyness
