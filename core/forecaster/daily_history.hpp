#pragma once

#include <span>
#include <vector>

#include "core/forecaster/silences.hpp"
#include "core/history/history.hpp"

namespace busyness {

/// A value for each slot of one day. NaN stands for unknown.
using DayRow = std::vector<double>;

/// Two rows' sums over the slots that both know.
struct Overlap {
  double first = 0, second = 0;

  Overlap(const DayRow& a, const DayRow& b);
  [[nodiscard]] double ratio() const { return first / second; }
};

/// A history, read a day at a time. Its slots are all the times of day at which a period starts.
class DailyHistory {
 public:
  /// Refuses a history with no dates or no calls. `history` must outlive this.
  DailyHistory(const History& history, std::vector<int> excluded_days);

  [[nodiscard]] const History& history() const { return history_; }
  /// Each slot's minute of the day, in rising order.
  [[nodiscard]] const std::vector<int>& minutes() const { return minutes_; }
  [[nodiscard]] std::size_t slots() const { return minutes_.size(); }
  [[nodiscard]] std::size_t slot_of(double start) const;
  [[nodiscard]] double start(int day, std::size_t slot) const;

  /// The first day with calls, after any strays before a launch, and the last with an actual.
  [[nodiscard]] int first_day() const { return first_day_; }
  [[nodiscard]] int last_day() const { return last_day_; }
  [[nodiscard]] bool is_excluded(int day) const;
  /// Unknown on a day that is excluded or has no actuals.
  [[nodiscard]] double total(int day) const;

  [[nodiscard]] bool was_launched() const { return was_launched_; }
  /// By day.
  [[nodiscard]] const std::vector<Silence>& silences() const { return silences_; }
  /// Whether a silence has lasted at least `days` by the end of this day.
  [[nodiscard]] bool is_in_silence(int day, int days = 1) const;

  /// The index of the history's first period on or after `day`.
  [[nodiscard]] std::size_t first_period(int day) const;
  /// One day of one of the history's columns. Of the hour that a clock change repeats, the first pass counts.
  [[nodiscard]] DayRow row(std::span<const double> column, int day) const;
  [[nodiscard]] DayRow calls(int day) const { return row(history_.actual, day); }

 private:
  void find_silences();

  const History& history_;
  std::vector<int> excluded_days_, minutes_, slot_at_minute_;
  int first_day_ = 0, last_day_ = 0;
  std::vector<double> totals_;  ///< from the first day on
  std::vector<Silence> silences_;
  bool was_launched_ = false;
};

}  // namespace busyness
