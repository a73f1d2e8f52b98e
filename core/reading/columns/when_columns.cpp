#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/column_steps.hpp"

namespace busyness {
namespace {

bool says_when(const ColumnProfile& p) { return p.heading.role == Role::date || p.heading.role == Role::time; }

/// A start is better than an end, a plain heading than a vague one, and a column that varies than one that does not.
int preference(const ColumnProfile& p) {
  return (p.heading.is_end || p.heading.is_answer ? 0 : 50) + (says_when(p) && p.heading.strangers == 0 ? 45 : 0) +
         (p.distinct > 1 ? 40 : 0);
}

/// Above any preference, so that a written date beats a number that could be one.
constexpr int written_stamp = 200;

int time_score(const ColumnProfile& p) {
  // "Arrival" and "Hora de llamada" could head counts too.
  const bool may_say_when =
      !p.heading.is_other && !p.heading.is_duration && (!p.heading.role || says_when(p) || p.heading.is_vague);
  if (may_say_when && (p.kind == Kind::time || p.kind == Kind::date_time) && (p.has_time_of_day || p.distinct == 1))
    return written_stamp + preference(p);
  if (p.heading.role != Role::time || p.is_weekday || p.distinct < 2) return 0;
  return p.kind == Kind::number ? ColumnPicker::clear_lead * (p.heading.rank + 1) : 1;
}

/// Whether most cells are months. "Jan-25" is also a day, but days do not each come in a month of their own.
bool holds_months(const ColumnPicker& picker, const ColumnProfile& p) {
  const bool is_named = p.heading.role == Role::month;
  // Such as 202603.
  const bool are_codes = p.kind == Kind::number && says_when(p) && p.typical() > 199'000 && p.largest() < 207'000;
  if (!is_named && !are_codes &&
      (p.kind == Kind::number || p.kind == Kind::time || (p.heading.role && !says_when(p)) || p.index > 5))
    return false;
  constexpr std::size_t enough = 60;
  std::size_t seen = 0;
  std::size_t found = 0;
  std::set<int> months, years;
  for (auto row = picker.body.begin(); row != picker.body.end() && seen < enough; ++row) {
    const std::string_view cell = cell_of(*row, p.index);
    seen += cell.empty() ? 0 : 1;
    const auto month = parse_month(cell);
    if (!month) continue;
    ++found;
    months.insert(month->month);
    years.insert(month->year);
  }
  const bool could_be_days = p.kind == Kind::date && (months.size() < 3 || 3 * (years.size() - 1) > months.size());
  return 2 * found > seen && (!could_be_days || is_named);
}

bool holds_whole_numbers(const ColumnProfile& p, double largest) {
  return p.kind == Kind::number && !p.is_fractional() && p.largest() <= largest;
}

void pick_date_parts(ColumnPicker& picker) {
  picker.offer(Role::month, [&](const ColumnProfile& p) {
    return holds_months(picker, p) ? 1 + ColumnPicker::heading_score(p, Role::month) : 0;
  });
  if (!picker.report.has(Role::month)) return;
  picker.offer(Role::day, [](const ColumnProfile& p) {
    return holds_whole_numbers(p, 31) ? ColumnPicker::heading_score(p, Role::date) : 0;
  });
  // A month beside a whole date, or beside times with no day, only repeats or groups them.
  const bool has_whole_dates = picker.find(date_score) != no_column;
  const bool has_times = picker.find([](const ColumnProfile& p) { return time_score(p) > 1 ? 1 : 0; }) != no_column;
  if (!picker.is_chosen(Role::month) && (has_whole_dates || (!picker.report.has(Role::day) && has_times))) {
    picker.withdraw(Role::month);
    return picker.withdraw(Role::day);
  }
  picker.offer(Role::year, [](const ColumnProfile& p) {
    return holds_whole_numbers(p, 2100) ? ColumnPicker::heading_score(p, Role::year) : 0;
  });
}

/// Times filled down a column run on past 24:00 while the date beside them moves on too. In a night shift's report the
/// date stays, so it has earlier times as well.
bool late_times_wrap(const ColumnPicker& picker) {
  const FileReport& report = picker.report;
  std::map<std::string_view, bool> has_early_time;
  std::set<std::string_view> late_dates;
  std::string_view date;
  for (const SampleRow& row : picker.body) {
    const std::string_view written = cell_of(row, report.column(report.has(Role::day) ? Role::day : Role::date));
    if (!written.empty()) date = written;
    const std::string_view time = cell_of(row, report.column(Role::time));
    const double fraction = parse_number(time, '.').value_or(0);
    if (parse_late_time(time) || (fraction >= 1 && std::abs(std::remainder(fraction, 0.01)) > 1e-6)) {
      late_dates.insert(date);
    } else if (fraction < 1) {
      has_early_time[date] = true;
    }
  }
  const auto mixed =
      std::count_if(late_dates.begin(), late_dates.end(), [&](auto late) { return has_early_time[late]; });
  return 2 * mixed < std::ssize(late_dates);
}

}  // namespace

int date_score(const ColumnProfile& p) {
  if (p.kind == Kind::date || p.kind == Kind::date_time) return written_stamp + preference(p);
  const bool is_unlabelled = !p.heading.role && !p.heading.is_other && p.index < 3 && p.runs_like_dates();
  return p.reads_as_dates && (says_when(p) || is_unlabelled) ? 2 + preference(p) : 0;
}

void pick_when(ColumnPicker& picker) {
  FileReport& report = picker.report;
  ColumnFacts& facts = picker.facts;
  if (report.shape != Shape::day_columns && !report.has(Role::date)) {
    if (!picker.is_chosen(Role::date) || report.has(Role::month)) pick_date_parts(picker);
    if (!report.has(Role::month)) picker.offer(Role::date, date_score);
    // A heading that says "Date" over cells that are no dates should be reported, not passed over.
    if (!report.has(Role::month))
      picker.offer(Role::date, [](const ColumnProfile& p) {
        return p.heading.role == Role::date && p.heading.rank > 1 && p.filled > 0 && p.heading.strangers == 0 ? 1 : 0;
      });
  }
  if (report.has(Role::date)) {
    for (const Role part : {Role::year, Role::month, Role::day}) report.assign(part, no_column);
  }
  const ColumnProfile* date = picker.holder(Role::date);
  if (date != nullptr && date->kind == Kind::number && !says_when(*date) && !report.headings.empty() &&
      !picker.is_chosen(Role::date) && report.format == LogFormat::none)
    report.notices.doubt("guessed-column",
                         "The numbers in the column " + picker.name(date->index) + " were taken for dates.");
  if (report.shape != Shape::day_rows && (date == nullptr || !date->has_time_of_day)) {
    const bool has_days = report.has_dates() || report.shape == Shape::day_columns;
    picker.offer(Role::time,
                 [&](const ColumnProfile& p) { return !has_days && p.kind <= Kind::number ? 0 : time_score(p); });
    if (report.shape == Shape::day_columns)
      picker.offer(Role::time, [](const ColumnProfile& p) { return p.index == 0 && p.kind == Kind::number ? 1 : 0; });
  }
  if (const ColumnProfile* hours = picker.holder(Role::time); hours != nullptr && holds_whole_numbers(*hours, 24)) {
    picker.offer(Role::minute, [](const ColumnProfile& p) {
      return holds_whole_numbers(p, 59) ? ColumnPicker::heading_score(p, Role::minute) : 0;
    });
  }

  const ColumnProfile* start = picker.start();
  facts.time_is_end = start != nullptr && start->heading.is_end;
  facts.late_times_wrap = report.has(Role::time) && late_times_wrap(picker);
  facts.end_time = picker.find([&](const ColumnProfile& p) {
    return start != nullptr && p.kind == start->kind && p.has_time_of_day &&
           (p.heading.is_end || report.headings.empty());
  });
  facts.weekday = picker.find([](const ColumnProfile& p) { return p.is_weekday; });
  const int zone = picker.find([&](const ColumnProfile& p) {
    return p.heading.is_zone && Words(cell_of(picker.body[0], p.index)).is("utc|gmt|z");
  });
  report.utc = picker.options.utc.value_or(zone != no_column || (start != nullptr && start->heading.is_utc));
}

}  // namespace busyness
