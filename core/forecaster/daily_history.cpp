#include "core/forecaster/daily_history.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/series.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

void check_history(const History& history) {
  check_series({history.forecast, history.actual, history.start});
  if (history.start.empty()) {
    throw Refusal("too-little-data", "A forecast needs the date and time of each period, and the history has none.",
                  {.field = "start"});
  }
  if (!std::is_sorted(history.start.begin(), history.start.end())) refuse_argument("start", "must be in rising order");
  const double minutes = history.period_minutes.value_or(1);
  if (!(minutes >= 1 && minutes <= minutes_per_day)) {
    refuse_argument(
        "periodMinutes",
        "must be between 1 and 1440, or a week or a month with one total for each, but is " + format_number(minutes));
  }
}

}  // namespace

Overlap::Overlap(const DayRow& a, const DayRow& b) {
  for (std::size_t slot = 0; slot < a.size(); ++slot) {
    if (std::isnan(a[slot] + b[slot])) continue;
    first += a[slot];
    second += b[slot];
  }
}

DailyHistory::DailyHistory(const History& history, std::vector<int> excluded_days)
    : history_(history), excluded_days_(std::move(excluded_days)), slot_at_minute_(minutes_per_day) {
  check_history(history);
  std::sort(excluded_days_.begin(), excluded_days_.end());
  std::vector<int> periods_at_minute(minutes_per_day);
  bool has_calls = false;
  for (std::size_t i = 0; i < history.size(); ++i) {
    ++periods_at_minute[minute_of_day(history.start[i])];
    if (std::isnan(history.actual[i])) continue;
    last_day_ = day_of(history.start[i]);
    if (has_calls) continue;
    first_day_ = last_day_;
    has_calls = history.actual[i] > 0 && !is_excluded(first_day_);
  }
  if (!has_calls) {
    throw Refusal("too-little-data", "A forecast needs actual calls to learn from, and the history has none.",
                  {.field = "actual"});
  }
  for (int minute = 0; minute < minutes_per_day; ++minute) {
    slot_at_minute_[minute] = static_cast<int>(minutes_.size());
    if (periods_at_minute[minute] > 0) minutes_.push_back(minute);
  }
  find_silences();
}

void DailyHistory::find_silences() {
  for (int day = first_day_; day <= last_day_; ++day) {
    const DayRow row = calls(day);
    totals_.push_back(any_known(row) && !is_excluded(day) ? known_total(row) : unknown);
  }
  const int launch = launch_of(totals_);
  was_launched_ = launch > 0;
  first_day_ += launch;
  totals_.erase(totals_.begin(), totals_.begin() + launch);
  for (const auto [first, end] : silences_in(totals_)) silences_.push_back({first_day_ + first, first_day_ + end});
}

double DailyHistory::total(int day) const {
  return day >= first_day_ && day <= last_day_ ? totals_[day - first_day_] : unknown;
}

bool DailyHistory::is_in_silence(int day, int days) const {
  return std::any_of(silences_.begin(), silences_.end(),
                     [=](Silence silence) { return day - days + 1 >= silence.first && day < silence.end; });
}

std::size_t DailyHistory::slot_of(double start) const { return slot_at_minute_[minute_of_day(start)]; }

double DailyHistory::start(int day, std::size_t slot) const {
  return day * ms_per_day + minutes_[slot] * ms_per_minute;
}

bool DailyHistory::is_excluded(int day) const {
  return std::binary_search(excluded_days_.begin(), excluded_days_.end(), day);
}

std::size_t DailyHistory::first_period(int day) const {
  return std::lower_bound(history_.start.begin(), history_.start.end(), day * ms_per_day) - history_.start.begin();
}

DayRow DailyHistory::row(std::span<const double> column, int day) const {
  DayRow values(slots(), unknown);
  for (std::size_t i = first_period(day), end = first_period(day + 1); i < end; ++i) {
    double& value = values[slot_of(history_.start[i])];
    if (std::isnan(value)) value = column[i];
  }
  return values;
}

}  // namespace busyness
