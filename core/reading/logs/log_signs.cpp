#include <algorithm>
#include <cmath>

#include "core/numerics/statistics.hpp"
#include "core/reading/columns/column_steps.hpp"
#include "core/reading/columns/heading_words.hpp"
#include "core/reading/logs/call.hpp"

namespace busyness {
namespace {

/// With dates and no times, a log shows in many rows a day, each with something that only one call has.
bool has_calls_by_date(const ColumnPicker& picker) {
  const FileReport& report = picker.report;
  if (report.has(Role::time) || picker.start()->has_time_of_day || report.has(Role::agents) ||
      2 * picker.repeats() <= picker.body.size())
    return false;
  const auto is_one_calls = [&](const ColumnProfile& p) {
    const auto role = p.heading.role;
    const bool is_duration = role >= Role::handle && role <= Role::wait && !p.heading.is_total.has_value();
    const bool has_phone_numbers = p.misfit == Misfit::identifier && p.typical() >= 1e7 && 2 * p.distinct > p.filled;
    return is_duration || has_phone_numbers || role == Role::direction ||
           HeadingWords(report.column_name(p.index)).has(Sense::caller);
  };
  return std::any_of(picker.profiles.begin(), picker.profiles.end(), is_one_calls);
}

/// The usual gap between the sample's different stamps, if most gaps are about that.
std::optional<double> even_gap(const ColumnPicker& picker) {
  const ColumnProfile* date = picker.holder(Role::date);
  const ColumnProfile* day = picker.holder(Role::day);
  const ColumnProfile& start = *picker.start();
  std::vector<double> moments;
  for (std::size_t i = 0; i < start.times.size(); ++i) {
    const double days = day != nullptr ? day->values[i] : date != nullptr && !date->days.empty() ? date->days[i] : 0;
    if (!std::isnan(days + start.times[i])) moments.push_back(seconds_per_day * days + start.times[i]);
  }
  std::sort(moments.begin(), moments.end());
  std::vector<double> gaps;
  for (std::size_t i = 1; i < moments.size(); ++i) {
    if (moments[i] > moments[i - 1]) gaps.push_back(moments[i] - moments[i - 1]);
  }
  const double usual = median(gaps);
  const auto near =
      std::count_if(gaps.begin(), gaps.end(), [&](double gap) { return std::abs(gap - usual) <= 0.1 * usual; });
  return usual >= 55 && 5 * near >= 3 * std::ssize(gaps) ? std::optional(usual) : std::nullopt;
}

}  // namespace

bool looks_like_log(const ColumnPicker& picker) {
  const FileReport& report = picker.report;
  const ColumnProfile* start = picker.start();
  const auto is_chosen = [&](Role role) { return picker.is_chosen(role) && report.has(role); };
  if (start == nullptr || !report.has_dates() || is_chosen(Role::actual) || is_chosen(Role::forecast)) return false;
  if (report.format != LogFormat::none) return true;

  bool has_counts = false;
  bool has_plain_counts = false;
  for (const Role role : {Role::forecast, Role::actual, Role::handled}) {
    const ColumnProfile* p = picker.holder(role);
    const bool counts = p != nullptr && p->misfit != Misfit::identifier &&
                        (role == Role::forecast || (p->largest() > 1 && !p->is_row_number()));
    has_counts |= counts;
    has_plain_counts |= counts && p->heading.strangers == 0;
  }
  const bool has_log_columns = picker.find([&](const ColumnProfile& p) {
    return (p.heading.role == Role::outcome && (p.kind == Kind::text || !has_counts)) ||
           p.heading.role == Role::call_id;
  }) != no_column;
  const bool is_stray = start->has_stray_seconds || start->has_stray_minutes;
  if (!is_stray) return !has_counts && (has_log_columns || has_calls_by_date(picker));

  const std::optional<double> gap = even_gap(picker);
  const bool has_numbers = picker.find([](const ColumnProfile& p) {
    return p.kind == Kind::number && p.misfit == Misfit::none && !p.heading.role && !p.heading.is_other;
  }) != no_column;
  // Counts by the minute skip the minutes that had no calls.
  if (!gap)
    return start->has_stray_seconds ||
           (!has_plain_counts && !(report.headings.empty() && has_numbers && picker.profiles.size() <= 3));
  if (has_plain_counts) return false;
  // A busy log that is stamped to the minute has even gaps too, but also several rows a minute.
  const bool is_period_gap = *gap < 65 || std::abs(std::remainder(*gap, 300)) < 15;
  return has_log_columns || !is_period_gap ||
         !(has_counts || (has_numbers && 4 * picker.repeats() < picker.body.size()));
}

}  // namespace busyness
