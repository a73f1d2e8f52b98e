#include "core/calendar/holiday_calendar.hpp"

#include <algorithm>

#include "core/calendar/calendar.hpp"

namespace busyness {

HolidayCalendar::HolidayCalendar(std::vector<Holiday> holidays) : holidays_(std::move(holidays)) {
  std::stable_sort(holidays_.begin(), holidays_.end(), [](const Holiday& a, const Holiday& b) {
    return a.day != b.day ? a.day < b.day : b.is_minor && !a.is_minor;
  });
}

std::span<const Holiday> HolidayCalendar::on(int day) const {
  const auto count_before = [this](int limit) {
    const auto is_before = [=](const Holiday& holiday) { return holiday.day < limit; };
    return std::partition_point(holidays_.begin(), holidays_.end(), is_before) - holidays_.begin();
  };
  return {holidays_.data() + count_before(day), holidays_.data() + count_before(day + 1)};
}

// The Sunday after the Paschal full moon, by Gauss's rule.
int easter_sunday(int year) {
  const int golden = year % 19;
  const int century = year / 100;
  int moon = (19 * golden + 15 + century - century / 4 - (13 + 8 * century) / 25) % 30;
  if (moon == 29 || (moon == 28 && golden > 10)) --moon;
  const int full_moon = day_from({year, 3, 21}).value_or(0) + moon;
  return full_moon + 7 - (weekday_of(full_moon) + 1) % 7;
}

bool moves_with_easter(int day) {
  constexpr int ascension = 39, whit_monday = 50, corpus_christi = 60;
  const int after = day - easter_sunday(civil_date(day).year);
  return (after >= -3 && after <= 2) || after == ascension || after == whit_monday || after == corpus_christi;
}

bool is_turn_of_year(int day, int days_before, int days_after) {
  const CivilDate date = civil_date(day);
  return (date.month == 12 && date.day >= 24 - days_before) || (date.month == 1 && date.day <= 2 + days_after);
}

}  // namespace busyness
