#include "core/forecaster/spread.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/series.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

/// For each weekday, calls by minute of the day.
using WeekPattern = std::array<std::map<int, double>, 7>;

/// Any Monday, for asking about a weekday's hours.
constexpr int a_monday = 4;

/// An invented shape, like that of many centres: two peaks, a busy Monday, and quiet nights and weekends.
double typical_calls(int weekday, double hour) {
  constexpr std::array weekdays{1.2, 1.05, 1.0, 0.95, 0.9, 0.6, 0.45};
  const double hours_out_of_office = std::max({8 - hour, hour - 18, 0.0});
  const double steady = std::max(0.3 * std::exp(-hours_out_of_office / 3), 0.05);
  return weekdays[weekday] *
         (steady + std::exp(-square((hour - 10.5) / 1.8)) + 0.75 * std::exp(-square((hour - 14.5) / 2)));
}

WeekPattern typical_pattern(const OpeningHours& hours, double minutes, int first_minute) {
  WeekPattern week;
  for (int weekday = 0; weekday < 7; ++weekday) {
    for (int i = 0; first_minute + i * minutes < minutes_per_day; ++i) {
      const double minute = first_minute + i * minutes;
      if (hours.is_open((a_monday + weekday) * ms_per_day + minute * ms_per_minute, minutes))
        week[weekday][static_cast<int>(minute)] = typical_calls(weekday, (minute + minutes / 2) / 60);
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

/// `open` has the periods wanted. Those that `observed` lacks keep their typical shape, on its scale.
WeekPattern with_observed(WeekPattern open, const WeekPattern& observed) {
  double seen = 0, typical = 0;
  for (int weekday = 0; weekday < 7; ++weekday) {
    for (const auto& [minute, calls] : open[weekday]) {
      if (!observed[weekday].contains(minute)) continue;
      seen += observed[weekday].at(minute);
      typical += calls;
    }
  }
  if (seen == 0) return open;
  for (int weekday = 0; weekday < 7; ++weekday) {
    for (auto& [minute, calls] : open[weekday]) {
      const auto found = observed[weekday].find(minute);
      calls = found == observed[weekday].end() ? calls * seen / typical : std::max(found->second, hardly_any_calls);
    }
  }
  return open;
}

WeekPattern pattern_for(const Spreading& spreading, std::optional<double> minutes) {
  const History* pattern = spreading.pattern;
  if (pattern == nullptr) return typical_pattern(spreading.hours.value_or(office_hours()), *minutes, 0);
  WeekPattern observed = observed_pattern(*pattern);
  if (!spreading.hours || pattern->start.empty()) return observed;
  require_between(minutes.value_or(0), 1, minutes_per_day, "periodMinutes");
  const auto first_minute = static_cast<int>(std::fmod(minute_of_day(pattern->start.front()), *minutes));
  return with_observed(typical_pattern(*spreading.hours, *minutes, first_minute), observed);
}

}  // namespace

History spread_total(const Spreading& spreading) {
  const Span span = spreading.span;
  require_between(spreading.total, 0, 1e9, "total");
  if (spreading.hours) spreading.hours->check();
  History history{.period_minutes = spreading.pattern != nullptr ? spreading.pattern->period_minutes : 30};
  WeekPattern week = pattern_for(spreading, history.period_minutes);

  int day = spreading.day;
  int end = day + (span == Span::day || span == Span::month ? 1 : 7);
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

  for (; day < end; ++day) {
    if (std::count(spreading.closed_days.begin(), spreading.closed_days.end(), day) > 0) continue;
    for (const auto& [minute, calls] : week[weekday_of(day)])
      append(history, {day * ms_per_day + minute * ms_per_minute, spreading.is_even ? 1 : calls});
  }
  const double sum = known_total(history.forecast);
  if (history.size() == 0 && (spreading.hours || !spreading.closed_days.empty()))
    throw Refusal("too-little-data", "The centre is closed on all of these days.", {.field = "hours"});
  if (sum == 0)
    throw Refusal("too-little-data", "The pattern has no dated calls to spread the total by.", {.field = "pattern"});
  const double total = spreading.total / (span == Span::average_month ? weeks_per_month : 1);
  for (double& calls : history.forecast) calls *= total / sum;
  return history;
}

}  // namespace busyness
