#pragma once

#include <span>

#include "core/history/column_profile.hpp"

namespace busyness {

/// Chooses between a whole handle time and its parts, and finds their unit and whether they are totals.
/// `profiles` has every column, in order.
void settle_handle_columns(std::span<const ColumnProfile> profiles, const FileOptions& options, FileReport& report);

}  // namespace busyness
