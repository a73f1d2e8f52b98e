#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/calendar/holiday_calendar.hpp"
#include "core/forecaster/daily_history.hpp"

namespace busyness {

enum class ChangeKind { launch, stop, step };

/// The days that the slower filters need to believe in a new level.
inline constexpr int days_to_follow = 12;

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
  std::optional<int> ramp_end{};            ///< the day by which a new queue had built up to its level

  /// Whether a forecast of this day, made `lead` days before, missed because of a change.
  [[nodiscard]] bool explains_miss(int day, int lead) const;
};

Life life_of(const DailyHistory& daily, const HolidayCalendar& holidays);

/// The growth to carry forward, from the changes over a year, in order. The last `latest` of them tell whether it
/// lasts.
double lasting_growth(std::span<const double> changes, std::size_t latest);

}  // namespace busyness
