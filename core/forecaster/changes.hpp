#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/calendar/holiday_calendar.hpp"
#include "core/forecaster/daily_history.hpp"

namespace busyness {

enum class ChangeKind { launch, stop, step };

/// Something that happened to a queue once, and lasted.
struct Change {
  ChangeKind kind;
  int day;
  std::optional<double> factor{};  ///< of a step: the level after it over the level before
};

/// What hindsight shows of a queue's life. No forecast of a past day rests on it.
struct Life {
  std::vector<Change> changes{};   ///< in order
  std::optional<double> growth{};  ///< a year, as a logarithm and apart from steps; it takes over a year to tell
  std::optional<double> yearly_variance{};  ///< the mean square of a day's change over a year

  /// Whether a forecast of this day, made `lead` days before, missed because of a change.
  [[nodiscard]] bool explains_miss(int day, int lead) const;
};

Life life_of(const DailyHistory& daily, const HolidayCalendar& holidays);

/// Growth that is found is held between halving and doubling in a year.
inline constexpr double fastest_growth = 0.693;

}  // namespace busyness
