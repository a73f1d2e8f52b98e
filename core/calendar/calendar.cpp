#include "core/calendar/calendar.hpp"

#include <array>
#include <chrono>
#include <cstdio>

namespace busyness {

namespace chrono = std::chrono;

std::optional<int> day_from(CivilDate date) {
  if (date.year < 1950 || date.year > 2100 || date.month > 12 || date.day > 31) return std::nullopt;
  const chrono::year_month_day civil = chrono::year(date.year) / date.month / date.day;
  if (!civil.ok()) return std::nullopt;
  return static_cast<int>(chrono::sys_days(civil).time_since_epoch().count());
}

CivilDate civil_date(int day) {
  const chrono::year_month_day civil{chrono::sys_days(chrono::days(day))};
  return {static_cast<int>(civil.year()), static_cast<int>(static_cast<unsigned>(civil.month())),
          static_cast<int>(static_cast<unsigned>(civil.day()))};
}

std::string format_start(double start) {
  const CivilDate date = civil_date(day_of(start));
  const int minute = minute_of_day(start);
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%d-%02d-%02d %02d:%02d", date.year, date.month, date.day, minute / 60,
                minute % 60);
  return text.data();
}

std::string format_date(int day) { return format_start(day * ms_per_day).substr(0, sizeof "2026-03-02" - 1); }

}  // namespace busyness
