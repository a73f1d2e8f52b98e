#pragma once

#include <cmath>
#include <optional>
#include <string>

/// A start is in milliseconds, and a day is counted from 1 January 1970.
namespace busyness {

inline constexpr double ms_per_minute = 60'000;
inline constexpr double ms_per_day = 86'400'000;
inline constexpr int minutes_per_day = 1440;
inline constexpr double days_per_year = 365.2425;

inline int day_of(double start) { return static_cast<int>(std::floor(start / ms_per_day)); }
inline int minute_of_day(double start) {
  return static_cast<int>((start - day_of(start) * ms_per_day) / ms_per_minute);
}
/// Monday is 0.
inline int weekday_of(int day) { return ((day + 3) % 7 + 7) % 7; }
inline int minute_of_week(double start) { return weekday_of(day_of(start)) * minutes_per_day + minute_of_day(start); }

struct CivilDate {
  int year, month, day;

  bool operator==(const CivilDate&) const = default;
};

/// Nothing for a date that does not exist, or lies outside the years 1950 to 2100.
std::optional<int> day_from(CivilDate date);
CivilDate civil_date(int day);

/// Such as "2026-03-02 11:00".
std::string format_start(double start);
/// Such as "2026-03-02".
std::string format_date(int day);

}  // namespace busyness
