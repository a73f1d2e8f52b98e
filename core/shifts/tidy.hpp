#pragma once

#include <memory>
#include <vector>

#include "core/shifts/block_search.hpp"

namespace busyness::shifts {

/// One for each of the timeline's blocks.
using Searches = std::vector<std::unique_ptr<BlockSearch>>;

/// Spends up to the rules' share of the cost on having fewer people and fewer start times.
void tidy(const Searches& searches, const ShiftProblem& problem, const TimeLimit& time_limit, const Progress& progress);

}  // namespace busyness::shifts
