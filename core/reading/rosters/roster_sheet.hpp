#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "core/reading/rosters/read_roster.hpp"
#include "core/reading/rosters/shift_cell.hpp"
#include "core/reading/tables/date_column.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {

/// A weekday's name, or a date.
bool names_a_day(std::string_view cell);

/// A roster's rows under one row of headings, and what has been read from them so far. The layouts share it.
class RosterSheet {
 public:
  RosterSheet(const SampleRow& header, std::span<const SampleRow> body, const FileOptions& options, int today)
      : header(header), body(body), options_(options), today_(today) {}

  const SampleRow& header;
  std::span<const SampleRow> body;

  [[nodiscard]] int width() const { return static_cast<int>(header.cells.size()); }
  [[nodiscard]] Notices& notices() { return report_.notices; }

  /// Every cell that names a day must be shown first, so that together they settle which part is the month.
  void observe_day(std::string_view cell, int line);
  void settle_days();
  int day_in(const SampleRow& row, int column);

  /// Calls `take` for each row. If the user chose so, a row that it refuses is left out instead.
  void for_each_row(const std::function<void(const SampleRow&)>& take);
  [[noreturn]] void refuse_cell(const SampleRow& row, int column, const std::string& problem) const;
  [[nodiscard]] double number_in(const SampleRow& row, int column) const;

  /// Rows with one `person` are one person, whose breaks can be rows of their own. Without a name, each stands alone.
  void add_shift(std::string_view person, int day, const WrittenShift& shift, double people = 1);
  void add_day_off(int day);
  /// For a cell that holds no shift. A word that is not known to mean a day off gets a notice, and digits are refused.
  void add_absence(int day, const SampleRow& row, int column);
  void add_count(int day, TimeRange range, double people);
  /// A break whose length is known, but not its time, thins the whole shift.
  double thinned(double people, double break_minutes, const WrittenShift& shift);

  RosterReading finish(RosterLayout layout);

 private:
  struct Person {
    std::vector<Stretch> worked, away;
  };
  void add_worked(const Person& person);

  const FileOptions& options_;
  int today_;
  FileReport report_;
  DateColumn dates_;
  std::optional<int> last_day_;
  std::map<std::string, Person, std::less<>> people_;
  std::vector<int> days_;
  RosterReading reading_;
};

/// Each gives nothing unless the sheet has its layout.
std::optional<RosterReading> read_shift_list(RosterSheet sheet);
std::optional<RosterReading> read_people_by_days(RosterSheet sheet);
std::optional<RosterReading> read_roster_grid(RosterSheet sheet, bool may_have_dates);

}  // namespace busyness
