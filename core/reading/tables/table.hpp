#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/columns/columns.hpp"
#include "core/reading/tables/date_column.hpp"
#include "core/reading/tables/rows.hpp"

namespace busyness {

/// A column of a days-by-intervals table, with the date or time that heads it.
struct GridColumn {
  int index;
  Stamp stamp;
  int weekday = -1;  ///< if each row is a week
};

/// How a bare number in a time column is read.
enum class BareTime { day_fraction, hour, hour_ending, hour_dot_minutes, hhmm, hhmmss, unreadable };

/// A file whose layout and notation are settled, so that each row can be read on its own.
struct Table {
  std::string_view text;
  int first_data_line = 1;
  std::size_t width = 0;
  std::size_t line_count = 0;
  std::string title_queue{};  ///< from a line such as "Skill: Billing"
  bool is_titled_forecast = false;
  bool has_date_captions = false;  ///< in place of a column of dates
  ColumnFacts facts{};
  std::vector<GridColumn> grid{};
  DateColumn dates{};
  BareTime bare_time = BareTime::unreadable;
  std::vector<char> decimal_marks{};  ///< by column
};

/// A column with more different texts is not offered for leaving rows out.
inline constexpr std::size_t most_listed_values = 30;

/// The earliest year that a title names.
std::optional<int> year_in(std::string_view text);

/// Guesses the layout from the first rows, then goes through every row to settle date order and decimal marks.
Table survey_table(std::string_view text, const FileOptions& options, const ReadOptions& common, FileReport& report);

}  // namespace busyness
