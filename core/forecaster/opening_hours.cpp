#include "core/forecaster/opening_hours.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/series.hpp"
#include "core/forecaster/spread.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

constexpr int minutes_per_week = 7 * minutes_per_day;
/// Long enough for a quiet period to have had a call, and short enough to forget hours that have since changed.
constexpr int days_for_usual_hours = 56;

/// For each minute of the week.
std::vector<bool> minutes_worked(const History& history) {
  std::vector<double> calls(minutes_per_week), handled(minutes_per_week);
  double all_calls = 0, all_handled = 0;
  const int first_day = day_of(history.start.back()) - days_for_usual_hours;
  for (std::size_t i = 0; i < history.size(); ++i) {
    const Entry entry = entry_at(history, i);
    if (day_of(entry.start) <= first_day || !(entry.calls() > 0)) continue;
    // A forecast says that the centre is open, whether or not it has a handle time.
    const double timed = entry.handle_seconds > 0 || std::isnan(entry.actual) ? entry.calls() : 0;
    calls[minute_of_week(entry.start)] += entry.calls();
    handled[minute_of_week(entry.start)] += timed;
    all_calls += entry.calls();
    all_handled += timed;
  }
  const bool has_handle_times = 2 * all_handled > all_calls && any_known(history.handle_seconds);
  const int length = static_cast<int>(std::ceil(*history.period_minutes));
  std::vector<bool> worked(minutes_per_week);
  for (int start = 0; start < minutes_per_week; ++start) {
    if (calls[start] == 0 || (has_handle_times && 2 * handled[start] <= calls[start])) continue;
    for (int minute = start; minute < start + length; ++minute) worked[minute % minutes_per_week] = true;
  }
  return worked;
}

/// Where one working day ends and the next begins: midnight, unless the centre works past it and closes later on.
int turn_of_day(const std::vector<bool>& worked) {
  for (int turn = 0; turn < minutes_per_day / 2; ++turn) {
    bool splits_a_stretch = false;
    for (int at = turn; at < minutes_per_week; at += minutes_per_day)
      splits_a_stretch |= worked[at] && worked[(at + minutes_per_week - 1) % minutes_per_week];
    if (!splits_a_stretch) return turn;
  }
  return 0;
}

History as_half_hours(const History& daily, const OpeningHours& hours) {
  History split{.name = daily.name, .period_minutes = 30};
  for (std::size_t i = 0; i < daily.size(); ++i) {
    const Entry total = entry_at(daily, i);
    if (!(total.forecast > 0)) continue;
    if (!hours.is_open(day_of(total.start) * ms_per_day, minutes_per_day)) {
      append(split, total);  // it is left out, or carried over, with the rest that fall in closed times
      continue;
    }
    const History day =
        spread_total({.total = total.forecast, .span = Span::day, .day = day_of(total.start), .hours = hours});
    for (std::size_t j = 0; j < day.size(); ++j)
      append(split, {.start = day.start[j], .forecast = day.forecast[j], .handle_seconds = total.handle_seconds});
  }
  return split;
}

void check_forecast(const History& forecast, const Layout& layout) {
  check_series({forecast.forecast, forecast.actual, forecast.start});
  if (forecast.start.empty() || !forecast.period_minutes)
    throw Refusal("too-little-data", "Opening hours need the date and time of each period.", {.field = "start"});
  if (!std::is_sorted(forecast.start.begin(), forecast.start.end()))
    refuse_argument("start", "must be in rising order");
  require_between(*forecast.period_minutes, 1, infinity, "periodMinutes");
  if (layout.hours) layout.hours->check();
  if (layout.hours && *forecast.period_minutes > minutes_per_day) {
    throw Refusal("too-little-data",
                  "These periods are longer than a day, so they cannot be staffed. Plan from a total.",
                  {.field = "periodMinutes"});
  }
}

}  // namespace

void OpeningHours::check() const {
  for (const auto [opens, closes] : days) {
    require_between(opens, 0, minutes_per_day, "opens");
    require_between(closes, opens, opens + minutes_per_day, "closes");
  }
}

bool OpeningHours::is_open(double start, double minutes) const {
  const int day = day_of(start);
  const auto overlaps = [&](int days_back) {
    const DayHours& hours = days[weekday_of(day - days_back)];
    const double from = minute_of_day(start) + days_back * minutes_per_day;
    return hours.opens < hours.closes && from < hours.closes && from + minutes > hours.opens;
  };
  return overlaps(0) || overlaps(1);
}

OpeningHours office_hours() {
  OpeningHours hours;
  std::fill_n(hours.days.begin(), 5, DayHours{8 * 60, 18 * 60});
  return hours;
}

std::optional<OpeningHours> usual_hours(const History& history) {
  check_series({history.forecast, history.actual, history.start});
  if (history.start.empty() || !(history.period_minutes > 0 && history.period_minutes < minutes_per_day))
    return std::nullopt;
  const std::vector<bool> worked = minutes_worked(history);
  const int turn = turn_of_day(worked);
  OpeningHours hours;
  for (int weekday = 0; weekday < 7; ++weekday) {
    DayHours& day = hours.days[weekday];
    for (int minute = turn; minute < turn + minutes_per_day; ++minute) {
      if (!worked[(weekday * minutes_per_day + minute) % minutes_per_week]) continue;
      if (day.closes == 0) day.opens = std::min(minute, minutes_per_day);
      day.closes = minute + 1;
    }
  }
  return hours;
}

LaidOut lay_out(const History& forecast, const Layout& layout) {
  check_forecast(forecast, layout);
  const int first_day = layout.first_day.value_or(day_of(forecast.start.front()));
  const int last_day = layout.last_day.value_or(day_of(forecast.start.back()));
  const bool is_daily = layout.hours && forecast.period_minutes == minutes_per_day;
  const double minutes = is_daily ? 30 : *forecast.period_minutes;
  if ((last_day - first_day) * (minutes_per_day / minutes) > 1e6)
    throw Refusal("too-large", "The forecast covers too many days to plan. Check its dates.", {.field = "start"});

  History given = empty_like(forecast);
  for (std::size_t i = 0; i < forecast.size(); ++i) {
    const int day = day_of(forecast.start[i]);
    if (day >= first_day && day <= last_day) append(given, entry_at(forecast, i));
  }
  LaidOut result;
  if (is_daily) given = as_half_hours(given, *layout.hours);
  result.forecast = empty_like(given);

  const std::set<int> closed(layout.closed_days.begin(), layout.closed_days.end());
  double carried = 0;
  const auto add = [&](Entry entry) {
    if (closed.contains(day_of(entry.start)) || (layout.hours && !layout.hours->is_open(entry.start, minutes))) {
      result.calls_outside += entry.forecast > 0 ? entry.forecast : 0;
      return;
    }
    if (layout.carries_over && result.calls_outside > carried) {
      entry.forecast = (entry.forecast > 0 ? entry.forecast : 0) + result.calls_outside - carried;
      carried = result.calls_outside;
    }
    if (layout.hours && !(entry.forecast > hardly_any_calls)) entry.forecast = hardly_any_calls;
    append(result.forecast, {.start = entry.start, .forecast = entry.forecast, .handle_seconds = entry.handle_seconds});
  };
  // The periods that the forecast lacks keep step with those that it has.
  const double length = minutes * ms_per_minute;
  double next = first_day * ms_per_day + std::fmod(minute_of_day(forecast.start.front()) * ms_per_minute, length);
  const auto fill_up_to = [&](double end) {
    for (; layout.hours && next + length <= end; next += length) {
      if (times_shown(next, layout.clock_changes) > 0) add({.start = next});
    }
  };
  for (std::size_t i = 0; i < given.size(); ++i) {
    fill_up_to(given.start[i]);
    add(entry_at(given, i));
    next = given.start[i] + length;
  }
  fill_up_to((last_day + 1) * ms_per_day);
  if (layout.carries_over && result.forecast.size() > 0) result.forecast.forecast[0] += result.calls_outside - carried;
  return result;
}

}  // namespace busyness
