#pragma once

#include "core/reading/rosters/shift_columns.hpp"

namespace busyness {

/// One day of a roster whose days run across.
struct DayColumns {
  std::string day;      ///< a date or a weekday
  std::string weekday;  ///< if one stands above or below the date
  int column = 0;       ///< its first
  ShiftColumns shift{};
};

/// Headings that name days. They may take several rows: weekdays, dates, and words such as "Start" and "Lunch".
struct DayHeadings {
  int line = 0;
  std::size_t rows = 0;  ///< from the one that was asked about
  std::vector<DayColumns> days{};
};

/// Has no days unless the row at `index` names some.
DayHeadings day_headings(const RosterSheet& sheet, std::size_t index);

}  // namespace busyness
