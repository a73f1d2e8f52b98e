#pragma once

#include <span>
#include <string>
#include <vector>

namespace busyness {

/// Days with one name are one recurring event.
struct Holiday {
  int day;
  std::string name;
  bool is_minor = false;  ///< most businesses work on it
};

/// A list of holidays, looked up by day.
class HolidayCalendar {
 public:
  explicit HolidayCalendar(std::vector<Holiday> holidays = {});

  /// Those that are not minor come first.
  [[nodiscard]] std::span<const Holiday> on(int day) const;

 private:
  std::vector<Holiday> holidays_;
};

/// In the Western churches.
int easter_sunday(int year);
/// Whether many countries keep a holiday on this day because of where Easter falls that year.
bool moves_with_easter(int day);
/// From Christmas Eve to 2 January, or as many days more on each side.
bool is_turn_of_year(int day, int days_before = 0, int days_after = 0);
/// The lull around Christmas starts about this many days before Christmas Eve.
inline constexpr int days_of_early_lull = 3;

}  // namespace busyness
