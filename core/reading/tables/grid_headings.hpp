#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/reading/tables/table.hpp"

namespace busyness {

/// The columns of a row that are headed by evenly spaced times written as numbers: 0900, 0930 or the hours 8, 9, 10.
std::vector<GridColumn> numbered_times(std::span<const std::string> headings);

/// Of a heading, such as "Week commencing".
bool names_a_week(std::string_view heading);

/// In the week that `day` starts, or ends if its heading says so.
int day_in_week(int day, std::string_view heading, int weekday);

/// The columns of a row such as "Week commencing, Mon, Tue, Wed".
std::vector<GridColumn> weekday_columns(std::span<const std::string> headings);

/// The columns of a days-by-intervals table that hold its values.
std::vector<GridColumn> grid_columns(const FileReport& report);

}  // namespace busyness
