#pragma once

#include <span>

#include "core/reading/columns/column_profile.hpp"

namespace busyness {

/// For a file with no headings: finds calls and handle time among the `free` columns by their numbers, and says so.
void guess_unheaded(std::span<const ColumnProfile> free, bool has_end_time, bool may_guess_handle, FileReport& report);

}  // namespace busyness
