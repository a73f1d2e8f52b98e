#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/reading/cells/date_cell.hpp"
#include "core/reading/columns/headings.hpp"

/// Every guess that the reader makes can be overridden here. docs/input-files.md describes each.
namespace busyness {

enum class Shape { periods, day_rows, day_columns, call_log };
enum class Repeats { add, first, last };
enum class RosterLayout { shift_list, people_by_days, grid };

inline constexpr int no_column = -1;

/// A column's number from 0, `no_column`, or its heading.
using ColumnChoice = std::variant<int, std::string>;

struct LeaveOut {
  ColumnChoice column;
  std::vector<std::string> values;
};

/// What a roster's code, such as "E", stands for.
struct ShiftCode {
  std::string code;
  std::string times;  ///< as a cell would have them, or "off"; empty if nobody has said
  int cells = 0;      ///< in a report, how many have the code
};

struct FileOptions {
  std::string name{};  ///< for messages; may also hint that the file is a forecast
  std::optional<char> delimiter{};
  std::optional<int> header_line{};  ///< 0 for none
  std::optional<Shape> shape{};
  std::array<std::optional<ColumnChoice>, role_count> columns{};
  std::optional<Role> grid_holds{};  ///< what the cells of a days-by-intervals table are
  std::optional<DateOrder> date_order{};
  std::optional<int> year{};
  std::optional<char> decimal_mark{};
  std::optional<double> handle_unit_seconds{};
  std::optional<bool> handle_is_total{};
  std::optional<bool> utc{};
  std::optional<Repeats> repeats{};
  std::vector<LeaveOut> leave_out{};
  bool skip_bad_rows = false;
  std::optional<bool> hours_are_minutes{};  ///< whether a handle time of 4:30:00 was typed as 4:30, for 270 seconds
  bool is_sheet = false;                    ///< of a workbook, where no stray separator can shift a row's cells

  // For a roster
  std::optional<RosterLayout> layout{};
  std::optional<std::vector<ColumnChoice>> break_columns{};
  std::vector<ShiftCode> shift_codes{};
  std::optional<bool> twelve_hour{};            ///< whether 3:30-8 is in the afternoon
  std::optional<double> length_unit_seconds{};  ///< of plain numbers that say how long a shift is
};

/// From `utc_ms` on, local time is this far ahead of UTC.
struct ZoneChange {
  double utc_ms, offset_ms;
};

struct ReadOptions {
  std::optional<double> period_minutes{};
  bool add_queues = false;
  std::vector<ZoneChange> zone{};  ///< in order; empty leaves UTC stamps as written
  int today = 20'000;              ///< places dates that have no year
  std::function<void(double)> on_progress{};
  double target_seconds = 20;  ///< of the service level that is worked out from a call log
};

}  // namespace busyness
