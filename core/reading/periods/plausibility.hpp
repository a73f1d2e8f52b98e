#pragma once

#include <vector>

#include "core/history/history.hpp"
#include "core/reading/report.hpp"

namespace busyness {

/// Points out a result that no centre could have, which is the mark of a column taken for the wrong thing.
void report_implausible(const std::vector<History>& queues, Notices& notices);

}  // namespace busyness
