#pragma once

#include "core/reading/rosters/roster_sheet.hpp"

namespace busyness {

/// The part of a shift or a break that a heading names.
enum class Edge { none, start, end };
Edge edge_in(std::string_view heading);

struct ColumnPair {
  int start = no_column, end = no_column;
  int other = no_column;  ///< a range, a code or a length; of a break, also a start with no word to say so
};

/// Where a row has one day's shift.
struct ShiftColumns {
  ColumnPair shift{};
  int length = no_column;
  double length_minutes = 60;       ///< the unit of a plain number there
  std::vector<ColumnPair> parts{};  ///< the later ones of a split shift
  std::vector<ColumnPair> breaks{};

  /// Columns must come from left to right.
  void add_break(std::string_view heading, int column);
  [[nodiscard]] bool has_times() const {
    return shift.start != no_column && (shift.end != no_column || length != no_column);
  }
  [[nodiscard]] int first() const { return has_times() ? shift.start : shift.other; }
};

/// Nothing for a day off, a code, or times that cannot be read.
std::optional<WrittenShift> shift_in(const SampleRow& row, const ShiftColumns& columns);

/// Reads a shift with its breaks. If the row has none, it notes the day off or says why, and gives nothing.
std::optional<Duty> read_duty(RosterSheet& sheet, const SampleRow& row, const ShiftColumns& columns, int day);

}  // namespace busyness
