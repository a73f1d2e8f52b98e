#include <algorithm>
#include <cmath>

#include "core/numerics/statistics.hpp"
#include "core/reading/columns/column_steps.hpp"

namespace busyness {
namespace {

bool says_nothing(const ColumnProfile& p) { return !p.heading.role && !p.heading.is_other; }

bool looks_like_date(const ColumnPicker& picker, const ColumnProfile& p) {
  const ColumnProfile* used = picker.holder(Role::date);
  if (used != nullptr) {
    // An end, or the same day written again, is no rival.
    std::size_t other_days = 0;
    for (std::size_t i = 0; i < std::min(p.days.size(), used->days.size()); ++i)
      other_days += std::abs(p.days[i] - used->days[i]) > 0 ? 1 : 0;
    return p.kind >= Kind::date && p.distinct > 1 && !p.heading.is_end && 2 * other_days > p.filled;
  }
  if (picker.report.has(Role::month)) return false;
  const auto role = p.heading.role;
  return p.kind >= Kind::date || (!p.is_weekday && (role == Role::date || role == Role::month || role == Role::year));
}

bool looks_like_time(const ColumnPicker& picker, const ColumnProfile& p) {
  const ColumnProfile* start = picker.start();
  const bool has_times = picker.report.has(Role::time) || (start != nullptr && start->has_time_of_day);
  return !has_times && picker.report.shape != Shape::day_rows && p.heading.role == Role::time && p.distinct > 1 &&
         p.kind <= Kind::time && !p.is_weekday;
}

bool looks_like_forecast(const ColumnPicker& picker, const ColumnProfile& p) {
  if (p.kind != Kind::number || picker.report.shape != Shape::periods || picker.is_chosen(Role::forecast)) return false;
  const ColumnProfile* actual = picker.holder(Role::actual);
  return p.heading.role == Role::forecast ||
         (says_nothing(p) && !picker.report.has(Role::forecast) && actual != nullptr && p.tracks(*actual));
}

bool looks_like_handle_time(const ColumnPicker& picker, const ColumnProfile& p) {
  constexpr double shortest = 60;  // seconds, of a usual call
  constexpr double longest = 1800;
  const FileReport& report = picker.report;
  const bool has_handle =
      report.has(Role::handle) || report.has(Role::talk) || report.has(Role::duration) || report.has(Role::ended_at);
  if (has_handle || picker.is_chosen(Role::handle) || report.shape == Shape::day_rows ||
      report.shape == Shape::day_columns)
    return false;
  if (p.heading.role >= Role::handle && p.heading.role <= Role::wrap) return true;
  const bool fits = (p.kind == Kind::number || p.kind == Kind::time) && p.misfit == Misfit::none;
  const ColumnProfile* calls = picker.holder(report.has(Role::actual) ? Role::actual : Role::forecast);
  return says_nothing(p) && fits && p.typical() >= shortest && p.typical() <= longest &&
         (calls == nullptr || correlation(p.values, calls->values) < 0.75);
}

const char* misfit_name(Misfit misfit) {
  return misfit == Misfit::identifier ? "identifiers or phone numbers"
         : misfit == Misfit::sequence ? "row numbers"
         : misfit == Misfit::share    ? "shares"
                                      : "codes";
}

}  // namespace

void report_unused_columns(const ColumnPicker& picker, std::span<const int> named) {
  constexpr int most_notices = 5;  // more would bury the rest
  FileReport& report = picker.report;
  for (const Role role : {Role::forecast, Role::actual}) {
    const ColumnProfile* p = picker.holder(role);
    if (p == nullptr || picker.is_chosen(role) || p->misfit == Misfit::none || !report.queue_columns.empty()) continue;
    if (p->heading.strangers == 0 && p->misfit != Misfit::sequence && p->misfit != Misfit::identifier) continue;
    report.notices.doubt("odd-column", "The column " + picker.name(p->index) +
                                           " was used for calls, but its numbers look like " + misfit_name(p->misfit) +
                                           ".");
  }
  int notices = 0;
  for (const ColumnProfile& p : picker.profiles) {
    const bool is_known = p.index == picker.facts.end_time || std::count(named.begin(), named.end(), p.index) > 0;
    if (!picker.is_free(p) || is_known || p.kind == Kind::blank || notices == most_notices) continue;
    const char* what = !picker.is_chosen(Role::date) && looks_like_date(picker, p)   ? "a date"
                       : !picker.is_chosen(Role::time) && looks_like_time(picker, p) ? "a time"
                       : looks_like_forecast(picker, p)                              ? "a forecast"
                       : looks_like_handle_time(picker, p)                           ? "a handle time"
                                                                                     : nullptr;
    if (what == nullptr) continue;
    ++notices;
    report.notices.doubt("unused-column",
                         "The column " + picker.name(p.index) + " looks like " + what + ", and was not used.");
  }
}

}  // namespace busyness
