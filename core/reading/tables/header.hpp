#pragma once

#include <span>

#include "core/reading/report.hpp"

namespace busyness {

/// Sets the report's header line and headings, and its shape if the table is a grid of days by intervals.
/// Returns how many rows of the sample come before the data.
std::size_t find_header(std::span<const SampleRow> sample, const FileOptions& options, FileReport& report);

}  // namespace busyness
