#pragma once

#include <vector>

#include "core/history/history.hpp"
#include "core/reading/tables/table.hpp"

namespace busyness {

/// Counts a row-a-call table into periods. Where it has them, handle time and patience come from its durations.
std::vector<History> read_call_log(const Table& table, const FileOptions& options, const ReadOptions& common,
                                   FileReport& report);

}  // namespace busyness
