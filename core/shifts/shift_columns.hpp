#pragma once

#include <vector>

#include "core/shifts/break_order.hpp"
#include "core/shifts/program.hpp"
#include "core/shifts/timeline.hpp"

namespace busyness::shifts {

/// The part of a block's program that the rules make. Each start has a column for its people, and one for those of
/// them who take each break in each place. So three breaks with five places need 15 columns, and not 125.
class ShiftColumns {
 public:
  ShiftColumns(const Timeline& timeline, const Block& block, const ShiftRules& rules);

  /// A position counts the block's slots, run after run.
  struct Start {
    std::size_t kind;
    double minutes, price;  ///< the kind's, unless it is cut to fit
    BreakOrder breaks;
    const Run* run;
    std::size_t slot, position;
    int length;                      ///< in slots
    int column = 0, end_column = 0;  ///< the people, then each break's places

    [[nodiscard]] double time() const { return run->slots[slot].start; }
    [[nodiscard]] std::size_t day() const { return run->slots[slot].day; }
    [[nodiscard]] std::size_t position_after(int steps) const {
      return position - slot + (slot + steps) % run->slots.size();
    }
  };
  struct OpenPeriod {
    std::size_t period, day, position;
    Terms people;  ///< at work, on average over the period
  };

  /// Of every kind.
  [[nodiscard]] Terms people_starting(std::size_t day) const;
  /// False for a day that is only the end of the night before.
  [[nodiscard]] bool has_own_people(std::size_t day) const { return starts.empty() || !people_starting(day).empty(); }
  /// `values` are whole.
  [[nodiscard]] std::vector<Shift> shifts_in(std::span<const double> values) const;
  /// Leaves a program that is quick to solve: about one start an hour, each with its breaks in one place.
  void thin_out(Program& whole) const;

  Program program;
  std::vector<Start> starts;
  std::vector<OpenPeriod> periods;
  std::vector<std::size_t> days;
  std::size_t positions = 0;

 private:
  void add_start(Start start);
  void add_day_rules(std::size_t day);
  void add_seats();
  /// For each position, those at work on average between these minutes of the period.
  [[nodiscard]] std::vector<Terms> at_work(double from, double to) const;

  const ShiftRules& rules_;
  double period_minutes_;
};

}  // namespace busyness::shifts
