#pragma once

#include <optional>

#include "core/history/roster.hpp"
#include "core/reading/evidence.hpp"
#include "core/reading/read.hpp"

namespace busyness {

struct RosterReading {
  Roster roster{};
  bool has_dates = false;  ///< or else only weekdays
  double shifts = 0;       ///< 0 for a grid
  int days_off = 0;
  double break_hours = 0;  ///< already taken out
};

/// Has a reading or a refusal. The report is filled in as far as reading got.
struct RosterFile {
  std::optional<RosterReading> reading{};
  std::optional<Refusal> refusal{};
  FileReport report{};
};

/// From the file's first rows alone.
Evidence weigh_roster(const InputFile& file);

RosterFile read_roster(const InputFile& file, int today);

}  // namespace busyness
