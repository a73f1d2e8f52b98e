#include "core/forecast_error/series.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <set>
#include <string>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

bool earlier(const Observation& a, const Observation& b) { return a.start < b.start; }

}  // namespace

void check_column(std::span<const double> column, std::size_t size, double lowest, double highest, bool may_be_unknown,
                  const char* field) {
  if (column.size() != size) {
    refuse_argument(field, "must have one entry for each of the " + std::to_string(size) + " periods, but has " +
                               std::to_string(column.size()));
  }
  for (std::size_t i = 0; i < size; ++i) {
    if ((column[i] >= lowest && column[i] <= highest) || (may_be_unknown && std::isnan(column[i]))) continue;
    refuse_argument(field, "must be between " + format_number(lowest) + " and " + format_number(highest) +
                               ", but entry " + std::to_string(i) + " is " + format_number(column[i]));
  }
}

void check_series(const Series& series) {
  const std::size_t size = series.forecast.size();
  check_column(series.forecast, size, 0, 1e12, true, "forecast");
  check_column(series.actual, size, 0, 1e12, true, "actual");
  if (!series.start.empty()) check_column(series.start, size, -1e12, 1e13, false, "start");
}

std::vector<Observation> observations(const Series& series, const Selection& selection, LeftOut* left_out) {
  check_series(series);
  require_between(selection.min_forecast, 0, infinity, "minForecast");
  std::vector<int> excluded = selection.excluded_days;
  std::sort(excluded.begin(), excluded.end());
  LeftOut counts;
  std::vector<Observation> periods;
  periods.reserve(series.forecast.size());
  for (std::size_t i = 0; i < series.forecast.size(); ++i) {
    const Observation period{series.forecast[i], series.actual[i], series.start.empty() ? unknown : series.start[i]};
    if (!(period.forecast > 1e-100)) {
      ++counts.no_forecast;
    } else if (std::isnan(period.actual)) {
      ++counts.no_actual;
    } else if (period.forecast < selection.min_forecast) {
      ++counts.below_minimum;
    } else if (!series.start.empty() && std::binary_search(excluded.begin(), excluded.end(), day_of(period.start))) {
      ++counts.excluded;
    } else {
      periods.push_back(period);
    }
  }
  if (!std::is_sorted(periods.begin(), periods.end(), earlier))
    std::stable_sort(periods.begin(), periods.end(), earlier);
  if (left_out != nullptr) *left_out = counts;
  return periods;
}

std::vector<Observation> with_zero_forecasts(const Series& series, const Selection& selection) {
  std::vector<Observation> periods = observations(series, selection);
  if (selection.min_forecast > 0 || series.start.empty() || periods.empty()) return periods;
  // Nights and closed days are zeros too, but say nothing about the forecast.
  std::vector<bool> ever_has_calls(7 * minutes_per_day);
  std::set<int> days_with_calls;
  for (std::size_t i = 0; i < series.start.size(); ++i) {
    if (!(series.actual[i] > 0)) continue;
    ever_has_calls[minute_of_week(series.start[i])] = true;
    days_with_calls.insert(day_of(series.start[i]));
  }
  for (const Observation& period : periods) days_with_calls.insert(day_of(period.start));
  // Whatever is fitted to the first days needs a positive forecast among them.
  days_with_calls.erase(days_with_calls.begin(), days_with_calls.find(day_of(periods.front().start)));
  for (const int day : selection.excluded_days) days_with_calls.erase(day);
  for (std::size_t i = 0; i < series.start.size(); ++i) {
    const double start = series.start[i];
    if (series.forecast[i] == 0 && !std::isnan(series.actual[i]) && ever_has_calls[minute_of_week(start)] &&
        days_with_calls.contains(day_of(start))) {
      periods.push_back({0, series.actual[i], start});
    }
  }
  std::stable_sort(periods.begin(), periods.end(), earlier);
  return periods;
}

std::vector<Observation> with_positive_forecasts(std::span<const Observation> periods) {
  std::vector<Observation> positive;
  std::copy_if(periods.begin(), periods.end(), std::back_inserter(positive),
               [](const Observation& period) { return period.forecast > 0; });
  return positive;
}

std::vector<Day> split_into_days(std::span<const Observation> periods, int fewest) {
  if (!periods.empty() && std::isnan(periods.front().start)) {
    throw Refusal("too-little-data", "This needs the date of each period, and the history has none.",
                  {.field = "start"});
  }
  std::vector<Day> days;
  for (std::size_t first = 0, i = 1; i <= periods.size(); ++i) {
    if (i < periods.size() && day_of(periods[i].start) == day_of(periods[first].start)) continue;
    days.push_back(periods.subspan(first, i - first));
    first = i;
  }
  if (std::ssize(days) < fewest) {
    throw Refusal("too-little-data", "This needs at least " + format_number(fewest) +
                                         " days with both a forecast and actual calls, and the history has " +
                                         std::to_string(days.size()) + ".");
  }
  return days;
}

}  // namespace busyness
