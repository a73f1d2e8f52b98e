#pragma once

#include <span>
#include <vector>

#include "core/shifts/formulation.hpp"

namespace busyness::shifts {

/// One day's programs within a draft of a large block. The other days' shifts stay as the draft has them, but for the
/// neighbours: those that start near enough to overlap the day's own.
class OneDay {
 public:
  /// In a draft that is being rounded, the neighbours may be any fraction until their own day is `rounded`. In one
  /// that is whole on every day, they may change by whole people.
  OneDay(Formulation& formulation, std::span<const double> draft, std::size_t day,
         std::span<const std::size_t> rounded);

  /// Rounds up the people of the day's starts in one of its `parts`, by their running total so that few are added.
  /// Returns the relaxation in which the other starts adapt to that.
  [[nodiscard]] Program rounding_up(std::span<const double> draft, int part, int parts);
  /// The people of each start so far, by column.
  [[nodiscard]] const std::vector<double>& rounded_up() const { return rounded_up_; }
  /// Whole people on each start and each break at once, which only a small day allows.
  [[nodiscard]] const Program& whole() const { return program_; }
  /// Whole people on each start, but not yet on each break. This is the hard part.
  [[nodiscard]] Program choosing_starts() const;
  /// Whole people on each break too, which seldom needs anybody more than was `chosen`.
  [[nodiscard]] Program placing_breaks(std::span<const double> chosen) const;

 private:
  Program program_;
  std::vector<const ShiftColumns::Start*> whole_;
  std::vector<double> rounded_up_;
};

}  // namespace busyness::shifts
