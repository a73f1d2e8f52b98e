#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/reading/cells/date_cell.hpp"

/// Lines above a table, or between its sections, that say something about the rows after them.
/// Each function takes the line's first two cells.
namespace busyness {

/// From "Queue: Billing".
std::optional<std::string> queue_in_caption(std::string_view first, std::string_view second);

/// From "Date: 3/13/2026".
std::optional<WrittenDate> date_in_caption(std::string_view first, std::string_view second);

}  // namespace busyness
