#pragma once

#include <span>

#include "core/reading/report.hpp"

namespace busyness {

/// Keeps either a whole handle time or its parts, so that nothing is counted twice.
void choose_handle_parts(const FileOptions& options, FileReport& report);

/// A spreadsheet takes a typed 4:30 for hours and minutes. Lists in the report the columns where that has happened.
void find_minutes_typed_as_hours(std::span<const SampleRow> body, const FileOptions& options, FileReport& report);

/// Finds the handle times' unit, and whether they are totals. `decimal_marks` are by column.
void size_handle_times(std::span<const SampleRow> body, std::span<const char> decimal_marks, const FileOptions& options,
                       FileReport& report);

}  // namespace busyness
