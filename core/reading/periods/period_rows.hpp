#pragma once

#include <vector>

#include "core/history/history.hpp"
#include "core/reading/tables/table.hpp"

namespace busyness {

/// The queues of a table with a row a period, or with days by intervals.
std::vector<History> read_periods(const Table& table, const FileOptions& options, const ReadOptions& common,
                                  FileReport& report);

}  // namespace busyness
