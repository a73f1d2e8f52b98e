#include "core/forecast/spread.hpp"

#include <array>
#include <cmath>
#include <map>

#include "core/forecast/series.hpp"
#include "core/history/calendar.hpp"
#include "core/history/entry.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

/// For each weekday, calls by minute of the day.
using WeekPattern = std::array<std::map<int, double>, 7>;

WeekPattern default_pattern() {
  constexpr std::array weekdays{1.2, 1.05, 1.0, 0.95, 0.9};
  WeekPattern week;
  for (std::size_t day = 0; day < weekdays.size(); ++day) {
    for (int minute = 8 * 60; minute < 18 * 60; minute += 30) {
      const double hour = (minute + 15) / 60.0;
      week[day][minute] =
          weekdays[day] * (0.3 + std::exp(-square((hour - 10.5) / 1.8)) + 0.75 * std::exp(-square((hour - 14.5) / 2)));
    }
  }
  return week;
}

WeekPattern observed_pattern(const History& history) {
  check_series({history.forecast, history.actual, history.start});
  std::map<int, std::array<double, 2>> sums;
  for (std::size_t i = 0; i < history.start.size(); ++i) {
    const double calls = entry_at(history, i).calls();
    if (std::isnan(calls)) continue;
    auto& [total, weeks] = sums[minute_of_week(history.start[i])];
    total += calls;
    ++weeks;
  }
  WeekPattern week;
  for (const auto& [minute, sum] : sums) week[minute / minutes_per_day][minute % minutes_per_day] = sum[0] / sum[1];
  return week;
}

}  // namespace

History spread_total(double total, Span span, int day, const std::optional<History>& pattern) {
  require_between(total, 0, 1e9, "total");
  WeekPattern week = pattern ? observed_pattern(*pattern) : default_pattern();
  int end = day + (span == Span::week ? 7 : 1);
  if (span == Span::month) {
    day -= civil_date(day).day - 1;
    while (civil_date(end).day != 1) ++end;
  }
  if (span == Span::day && week[weekday_of(day)].empty()) {
    // Calls are wanted on a day that is usually closed, so it gets the shape of all the others.
    std::map<int, double> any_day;
    for (const auto& weekday : week) {
      for (const auto& [minute, calls] : weekday) any_day[minute] += calls;
    }
    week[weekday_of(day)] = any_day;
  }

  History history{.period_minutes = pattern ? pattern->period_minutes : 30};
  for (; day < end; ++day) {
    for (const auto& [minute, calls] : week[weekday_of(day)])
      append(history, {day * ms_per_day + minute * ms_per_minute, calls});
  }
  const double sum = known_total(history.forecast);
  if (sum == 0)
    throw Refusal("too-little-data", "The pattern has no dated calls to spread the total by.", {.field = "pattern"});
  for (double& calls : history.forecast) calls *= total / sum;
  return history;
}

}  // namespace busyness
