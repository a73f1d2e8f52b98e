#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/reading/report.hpp"

namespace busyness {

/// Exports that were joined end to end have a line of headings each, perhaps in another order. If `cells` are such a
/// line, returns where each of the file's columns stands from there on, with `no_column` for one that is gone.
std::optional<std::vector<int>> read_later_headings(std::span<const std::string_view> cells, int line,
                                                    FileReport& report);

}  // namespace busyness
