#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/calendar/clock_change.hpp"
#include "core/history/history.hpp"

namespace busyness {

/// In minutes from midnight. A night's `closes` lies past 1440, and a closed day's is its `opens`.
struct DayHours {
  int opens = 0, closes = 0;
};

/// Monday first.
struct OpeningHours {
  std::array<DayHours, 7> days{};

  /// Refuses hours that run backwards, or for more than a day.
  void check() const;
  /// Whether the centre is open for any part of the period.
  [[nodiscard]] bool is_open(double start, double minutes) const;
};

/// Weekdays from 08:00 to 18:00.
OpeningHours office_hours();

/// Each weekday's first to last period with calls, over the latest weeks. Where handle times show that the calls at
/// some time of the week mostly go unanswered, the centre is taken to be closed then. Nothing without dates.
std::optional<OpeningHours> usual_hours(const History& history);

/// The forecast of a period that is open, but in which no call is expected. It still needs somebody there.
inline constexpr double hardly_any_calls = 0.01;

struct Layout {
  std::optional<OpeningHours> hours{};  ///< without them, the forecast's own periods stay as they are
  std::vector<int> closed_days{};
  std::optional<int> first_day{}, last_day{};  ///< by default, the forecast's own
  /// Calls that come while the centre is closed wait for its next open period, or after the last for its first.
  bool carries_over = false;
  std::vector<ClockChange> clock_changes{};  ///< no period is added in an hour that they skip
};

struct LaidOut {
  History forecast;
  double calls_outside = 0;  ///< that fall on closed days or outside the hours, and so are left out or carried over
};

/// A forecast for just the open periods, each with some calls. With hours, daily totals are spread over half-hours.
LaidOut lay_out(const History& forecast, const Layout& layout);

}  // namespace busyness
