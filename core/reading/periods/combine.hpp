#pragma once

#include <vector>

#include "core/history/history.hpp"
#include "core/reading/report.hpp"

namespace busyness {

/// Sums to longer periods. One that lacks any of its parts is unknown, so that it cannot pass for a quiet one.
History lengthen_periods(History history, double minutes, Notices& notices);

History add_queues(std::vector<History> queues, Notices& notices);

/// Whatever their letter case and punctuation.
bool is_same_name(const History& a, const History& b);

/// Matches periods on their start, after summing to a common length. Where both know a value, `later`'s is used.
History join(History earlier, History later, Notices& notices);

}  // namespace busyness
