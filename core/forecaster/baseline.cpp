#include "core/forecaster/baseline.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/series.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

/// Periods of the week that were open in the last `weeks` weeks are taken to be open again.
void add_days_ahead(History& history, const BaselineOptions& options) {
  const int last_day = day_of(history.start.back());
  std::set<int> open;
  for (const double start : history.start) {
    if (day_of(start) > last_day - 7 * options.weeks) open.insert(minute_of_week(start));
  }
  for (int day = last_day + 1; day <= last_day + options.days_ahead; ++day) {
    for (const int minute : open) {
      if (minute / minutes_per_day == weekday_of(day))
        append(history, {.start = day * ms_per_day + (minute % minutes_per_day) * ms_per_minute});
    }
  }
}

}  // namespace

History baseline(History history, const BaselineOptions& options) {
  check_series({history.forecast, history.actual, history.start});
  require_between(options.weeks, 1, 52, "weeks");
  require_between(options.days_ahead, 0, 366, "daysAhead");
  if (history.start.empty()) {
    throw Refusal("too-little-data", "A baseline needs the date and time of each period, and the history has none.",
                  {.field = "start"});
  }
  if (!std::is_sorted(history.start.begin(), history.start.end())) refuse_argument("start", "must be in rising order");
  add_days_ahead(history, options);

  struct Slot {
    std::vector<double> latest;
    double start = unknown, forecast = unknown;
  };
  std::vector<Slot> slots(7 * minutes_per_day);
  const std::set<int> excluded(options.excluded_days.begin(), options.excluded_days.end());
  for (std::size_t i = 0; i < history.size(); ++i) {
    Slot& slot = slots[minute_of_week(history.start[i])];
    // The hour that a clock change repeats must not learn from its own first half.
    const bool is_repeat = history.start[i] - slot.start < ms_per_day;
    if (!is_repeat && !slot.latest.empty()) {
      slot.forecast =
          std::accumulate(slot.latest.begin(), slot.latest.end(), 0.0) / static_cast<double>(slot.latest.size());
    }
    slot.start = history.start[i];
    history.forecast[i] = slot.forecast;
    if (is_repeat || std::isnan(history.actual[i]) || excluded.contains(day_of(slot.start))) continue;
    if (std::ssize(slot.latest) == options.weeks) slot.latest.erase(slot.latest.begin());
    slot.latest.push_back(history.actual[i]);
  }
  if (!any_known(history.forecast)) {
    throw Refusal(
        "too-little-data",
        "A baseline needs actual calls from more than one week, so that there is an earlier week to learn from.");
  }
  return history;
}

}  // namespace busyness
