#pragma once

#include <vector>

#include "core/history/history.hpp"
#include "core/reading/report.hpp"

namespace busyness {

/// Looks for a Sunday of the last year on which clocks may change and the daily pattern moves by an hour, as it does
/// in stamps that are in UTC.
void report_clock_jump(const std::vector<History>& queues, FileReport& report);

}  // namespace busyness
