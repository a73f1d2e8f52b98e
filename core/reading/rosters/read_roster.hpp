#pragma once

#include <optional>

#include "core/history/roster.hpp"
#include "core/reading/read.hpp"

namespace busyness {

enum class RosterLayout { shift_list, people_by_days, grid };

struct RosterReading {
  RosterLayout layout = RosterLayout::shift_list;
  Roster roster{};
  bool has_dates = false;  ///< or else only weekdays
  double shifts = 0;       ///< 0 for a grid
  int days_off = 0;
  double break_hours = 0;  ///< already taken out
  Notices notices{};
};

/// Nothing if the file is not laid out as a roster. A roster with a cell that cannot be read is refused.
/// A grid of numbers under dates could as well be calls, so it is a roster only if `is_expected` or its name says so.
std::optional<RosterReading> read_roster(const InputFile& file, bool is_expected, int today);

enum class FileKind { history, forecast, roster };

/// What a table of periods is for. Calls that all lie after `today` are a forecast, whatever their heading.
FileKind kind_of_history(const History& history, bool is_roster_expected, int today);

}  // namespace busyness
