#pragma once

#include <span>

#include "core/reading/report.hpp"

/// The layouts in which Asterisk, FreePBX and FreeSWITCH write their logs.
namespace busyness {

class ColumnPicker;

/// If the rows are such a log with no headings, sets the report's format and gives it the documented names of the
/// fields as headings.
bool name_unheaded_fields(std::span<const SampleRow> sample, FileReport& report);

/// For a table with headings.
LogFormat format_of(std::span<const SampleRow> body, const FileReport& report);

/// The columns of a queue log.
void pick_event_columns(ColumnPicker& picker);

}  // namespace busyness
