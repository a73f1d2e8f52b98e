#pragma once

#include <optional>
#include <string_view>

#include "core/reading/tables/table.hpp"

namespace busyness {

/// One pass over the file: shows its dates to `table.dates`, settles decimal marks and bare times, and counts
/// the values of the report's filter columns.
void settle_notation(Table& table, const FileOptions& options, const ReadOptions& common, FileReport& report);

/// Seconds since midnight, from a cell such as 930, 9.30 or 0.39583.
std::optional<double> read_bare_time(std::string_view cell, BareTime form);

/// Calls `common.on_progress` now and then, mapping the rows' progress onto a part of the whole.
void report_progress(const Rows& rows, const ReadOptions& common, double from, double to);

}  // namespace busyness
