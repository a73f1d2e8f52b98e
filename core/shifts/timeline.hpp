#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/shifts/rules.hpp"

/// Where shifts can lie: the horizon's open periods, as unbroken runs.
namespace busyness::shifts {

/// One period on the clock. It holds two of the horizon's periods in the hour that a clock change repeats.
struct Slot {
  double start;
  std::size_t day;
  std::vector<std::size_t> periods;
};

struct Run {
  std::vector<Slot> slots{};
  bool is_ring = false;  ///< its first slot follows its last

  /// The slot so many steps from another, if the run goes that far.
  [[nodiscard]] std::optional<std::size_t> step(std::size_t slot, int steps) const;
};

/// Runs that share a day. Nothing in one block bears on another, so each has a program of its own.
/// A team ties all the days together.
using Block = std::vector<Run>;

struct Timeline {
  Timeline(const Horizon& horizon, const ShiftRules& rules);

  /// The minutes of a shift of this kind in the run, which are fewer than its own if it is cut to fit.
  [[nodiscard]] double minutes_in(const ShiftKind& kind, const Run& run) const;
  /// The kind as it is worked by somebody who starts at this time.
  [[nodiscard]] ShiftKind kind_at(const ShiftKind& kind, double time) const;
  /// Whether a shift of this kind may start in the slot, and then ends by closing time.
  [[nodiscard]] bool fits(const ShiftKind& kind, const Run& run, std::size_t slot) const;
  /// Whether any shift that fits is under way in the slot.
  [[nodiscard]] bool is_reached(const ShiftRules& rules, const Run& run, std::size_t slot) const;
  /// Days are counted from the horizon's first, closed ones included, and weeks are sevens of them.
  [[nodiscard]] int days_until(double time) const { return day_of(time) - day_of(start); }
  [[nodiscard]] int week_of(double time) const { return days_until(time) / days_in_week; }

  double period_minutes;
  bool cuts_to_fit;
  double start = 0, end = 0;
  bool wraps = false;
  std::vector<Block> blocks;
};

/// How many periods these minutes touch, from the start of one.
int periods_touched(double minutes, double period_minutes);

/// Such as "2026-03-02 11:00", or "day 1 11:00" in a horizon without dates.
std::string format_period(const Horizon& horizon, std::size_t period);
std::string format_day(const Horizon& horizon, std::size_t day);

}  // namespace busyness::shifts
