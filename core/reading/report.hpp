#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/reading/options.hpp"

namespace busyness {

/// Something the user should know about how their data was read.
struct Notice {
  std::string code, message;
  int count = 0;             ///< of rows or periods that it covers
  std::vector<int> lines{};  ///< the first few
  bool left_out = false;     ///< whether it is about rows that were not used
  bool is_doubt = false;     ///< whether the reading may be wrong
};

/// Notices with one code are merged, and keep the first one's message.
class Notices {
 public:
  void add(std::string_view code, std::string_view message, int line = 0);
  void leave_out(std::string_view code, std::string_view message, int line = 0);
  /// A doubt about a line is merged like any notice. Those about the whole file are kept apart if their messages
  /// differ.
  void doubt(std::string_view code, std::string_view message, int line = 0);
  [[nodiscard]] bool has(std::string_view code) const;
  [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }

 private:
  Notice& count(std::string_view code, std::string_view message, int line);

  std::vector<Notice> notices_;
};

using Columns = std::array<int, role_count>;

constexpr Columns no_columns() {
  Columns columns{};
  for (int& column : columns) column = no_column;
  return columns;
}

constexpr int column_of(const Columns& columns, Role role) { return columns[static_cast<int>(role)]; }

/// One queue of a file that has columns for each.
struct QueueColumns {
  std::string name;
  Columns columns = no_columns();
};

/// A phone system's own layout of a call log.
enum class LogFormat { none, asterisk_cdr, freeswitch_cdr, queue_log };

/// How the columns of the service that was delivered are written.
struct ServiceUnits {
  bool abandoned_is_rate = false;
  bool service_level_is_count = false;
  double abandoned_scale = 1, service_level_scale = 1;  ///< 0.01 for percentages
  bool answer_is_total = false;
  double answer_unit_seconds = 1;
  std::optional<double> staffed_unit_seconds{};  ///< if agents are given as their time
  std::optional<double> target_seconds{};
};

struct SampleRow {
  int line = 0;
  std::vector<std::string> cells;
};

/// How a roster was read, beyond its columns' roles.
struct RosterReport {
  RosterLayout layout = RosterLayout::shift_list;
  std::vector<int> break_columns{};
  std::vector<int> cell_columns{};  ///< those under a day, a person or a time
  std::vector<ShiftCode> codes{};
  bool twelve_hour = false;
  std::optional<double> length_unit_seconds{};
};

/// The daily pattern moves by an hour, as it does when a centre's clocks change and its stamps are in UTC.
struct ClockJump {
  int day;                       ///< the Sunday on which it happens
  int minutes;                   ///< by which the centre's clocks went forward
  double likely_offset_minutes;  ///< from UTC afterwards, if the centre gets busy at the usual hour
};

/// How one file was read. It is filled in as far as reading gets, so that a user can mend a wrong guess.
struct FileReport {
  char delimiter = ',';
  std::vector<SampleRow> first_rows;
  int header_line = 0;
  std::vector<std::string> headings;
  Shape shape = Shape::periods;
  Columns columns = no_columns();
  Role grid_holds = Role::actual;
  std::optional<DateOrder> date_order;  ///< if it matters
  std::optional<int> year;              ///< if the dates have none
  char decimal_mark = '.';
  double handle_unit_seconds = 1;
  bool handle_is_total = false;
  bool utc = false;
  /// For each column with few different texts, how many rows have each.
  std::map<int, std::map<std::string, int, std::less<>>> values;
  Notices notices;
  LogFormat format = LogFormat::none;
  std::vector<QueueColumns> queue_columns;  ///< `columns` then has the first queue's
  ServiceUnits service;
  std::vector<int> hours_are_minutes;   ///< the columns in which 4:30:00 stands for 4:30
  std::vector<SampleRow> refused_rows;  ///< around a refused line that lies beyond the first rows
  std::optional<RosterReport> roster;
  std::optional<ClockJump> clock_jump;
  bool has_named_calls = false;  ///< a heading or a known format says that the file is about calls

  [[nodiscard]] int column(Role role) const { return columns[static_cast<int>(role)]; }
  [[nodiscard]] bool has(Role role) const { return column(role) != no_column; }
  /// In one column or in parts.
  [[nodiscard]] bool has_dates() const { return has(Role::date) || has(Role::month); }
  void assign(Role role, int column) { columns[static_cast<int>(role)] = column; }
  /// Its heading, or its letter as in a spreadsheet.
  [[nodiscard]] std::string column_name(int column) const;
};

}  // namespace busyness
