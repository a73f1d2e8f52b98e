#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/reading/rosters/shift_codes.hpp"
#include "core/reading/rosters/timetable.hpp"
#include "core/reading/tables/date_column.hpp"
#include "core/reading/tables/grid_headings.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {

inline constexpr int no_header = -1;

/// A weekday's name, or a date.
bool names_a_day(std::string_view cell);
/// Of "Mon-Fri" or "Sat, Sun", from 0 for Monday. None if the cell has anything else.
std::vector<int> weekdays_in(std::string_view cell);
bool says_yes(std::string_view cell);
/// How many cells hold text, and no shift.
int count_words(const SampleRow& row);

/// A roster's rows under one row of headings, and what has been read from them so far. The layouts share it.
class RosterSheet {
 public:
  RosterSheet(std::span<const SampleRow> rows, int header, const FileOptions& options, FileReport& report,
              int today = 0);

  const std::span<const SampleRow> rows;
  const int header;
  std::span<const SampleRow> body;
  const FileOptions& options;
  FileReport& report;
  Timetable timetable;
  ShiftCodes codes;

  [[nodiscard]] int width() const { return static_cast<int>(report.headings.size()); }
  /// The rows from which the layout is told.
  [[nodiscard]] std::span<const SampleRow> sample() const { return body.first(std::min(body.size(), sampled_rows)); }
  /// The file's name, the lines above the table and its first heading.
  [[nodiscard]] std::string titles() const;
  [[nodiscard]] bool is_titled_roster() const;
  /// Whether the test holds for most of a column's cells that are not days off.
  [[nodiscard]] bool mostly(int column, bool (*test)(std::string_view)) const;
  /// Puts the columns with few different texts in the report.
  void list_values();

  /// Every cell that names a day must be shown first, so that together they settle which part is the month.
  void observe_day(std::string_view cell, int line, std::string_view weekday = {});
  void settle_days();
  int day_in(const SampleRow& row, int column);
  /// Nothing if the cell has no date.
  [[nodiscard]] std::optional<int> day_named(std::string_view cell) const;
  /// In the week that the cell's date starts, or ends if its heading says so.
  int day_of_week_in(const SampleRow& row, int column, int weekday);

  /// Calls `take` for each row. If the user chose so, a row that it refuses is left out instead.
  void for_each_row(const std::function<void(const SampleRow&)>& take);
  [[noreturn]] void refuse_cell(const SampleRow& row, int column, const std::string& problem) const;
  [[nodiscard]] double people_in(const SampleRow& row, int column) const;
  /// For a cell that holds no shift: a day off, or a code that nobody has explained. Broken times are refused.
  void add_absence(int day, const SampleRow& row, int column, std::string_view meaning);

  RosterReading finish();

 private:
  int today_;
  DateColumn dates_;
  bool has_dates_ = false;
  std::optional<int> last_day_;
  std::size_t unknown_cells_ = 0;
  Place first_unknown_;
};

/// What a layout makes of a sheet.
struct Survey {
  Evidence evidence = Evidence::none;
  /// Fills the sheet's timetable. Empty if the sheet lacks what the layout needs.
  std::function<void()> read{};
};

Survey survey_shift_list(RosterSheet& sheet);
Survey survey_people_by_days(RosterSheet& sheet);
Survey survey_roster_grid(RosterSheet& sheet);

}  // namespace busyness
