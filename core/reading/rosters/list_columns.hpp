#pragma once

#include "core/reading/rosters/shift_columns.hpp"

namespace busyness {

/// What the columns of a row for each shift say beyond their roles.
struct ListColumns {
  ShiftColumns shift{};
  ColumnPair whole_shift{};  ///< if `shift` has the times of one activity within it
  int weekday = no_column;
  int other_name = no_column;  ///< a first name beside a surname
  bool date_is_week = false;   ///< the date is the week's first, and the weekday says the rest
  int last_date = no_column;   ///< on which each row ends
  bool has_day_sets = false;   ///< the days are written as "Mon-Fri", or are the days off
  bool has_days_off = false;
  bool has_plain_activity = false;  ///< its heading says that it is one
  bool counts_calls = false;
  bool is_guessed = false;  ///< no heading says which times are the start and the end
};

/// Gives the columns their roles in the sheet's report, by heading and by content.
ListColumns pick_list_columns(RosterSheet& sheet);

}  // namespace busyness
