#include "core/reading/rosters/roster_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

std::optional<WrittenDate> date_in(std::string_view cell) {
  // In a roster, "9-5" is a shift and not the 9th of May.
  if (std::count(cell.begin(), cell.end(), '-') == 1 && cell.size() <= 7 && parse_shift(cell)) return std::nullopt;
  const auto stamp = kind_of(cell) >= Kind::date || cell.size() == 8 ? StampParser().parse(cell) : std::nullopt;
  return stamp ? stamp->date : std::nullopt;
}

Stretch stretch_of(int day, TimeRange range, double people) {
  return {day * ms_per_day + range.from * ms_per_minute, day * ms_per_day + range.to * ms_per_minute, people};
}

bool starts_earlier(const Stretch& a, const Stretch& b) { return a.start < b.start; }

}  // namespace

bool names_a_day(std::string_view cell) { return parse_weekday(cell) || date_in(cell); }

void RosterSheet::observe_day(std::string_view cell, int line) {
  const auto date = date_in(cell);
  if (!date) return;
  dates_.observe(*date, cell, line);
  reading_.has_dates = true;
}

void RosterSheet::settle_days() { dates_.settle(options_, std::nullopt, today_, report_); }

int RosterSheet::day_in(const SampleRow& row, int column) {
  const std::string_view cell = cell_of(row, column);
  // Grouped lists write the day only on its first row.
  if (cell.empty() && last_day_) return *last_day_;
  std::optional<int> day;
  if (const auto date = date_in(cell)) day = dates_.day(*date, last_day_);
  if (const auto weekday = reading_.has_dates ? std::nullopt : parse_weekday(cell)) day = any_week + *weekday;
  if (!day) refuse_cell(row, column, reading_.has_dates ? "is not a date like the others" : "is not a weekday");
  return *(last_day_ = day);
}

void RosterSheet::for_each_row(const std::function<void(const SampleRow&)>& take) {
  for (const SampleRow& row : body) {
    if (row.cells == header.cells || is_total_label(cell_of(row, 0), true)) {
      notices().leave_out("total", "Totals and repeated headings", row.line);
      continue;
    }
    try {
      take(row);
    } catch (const Refusal& refusal) {
      if (!options_.skip_bad_rows) throw;
      notices().leave_out("bad-row", std::string("Rows with a bad cell. The first: ") + refusal.what(), row.line);
    }
  }
}

void RosterSheet::refuse_cell(const SampleRow& row, int column, const std::string& problem) const {
  FileReport named;
  named.headings = header.cells;
  const std::string name = named.column_name(column);
  throw Refusal("bad-cell",
                "Line " + format_number(row.line) + ", column " + name + ": " + in_quotes(cell_of(row, column)) + " " +
                    problem + ".",
                {.line = row.line, .column = name});
}

double RosterSheet::number_in(const SampleRow& row, int column) const {
  const std::string_view cell = cell_of(row, column);
  const auto value = parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
  if (!value) refuse_cell(row, column, "is not a number");
  if (*value < 0 || *value > 1e5) refuse_cell(row, column, *value < 0 ? "is negative" : "is too large");
  return *value;
}

void RosterSheet::add_shift(std::string_view person, int day, const WrittenShift& shift, double people) {
  Person alone;
  Person& own = person.empty() ? alone : people_[std::string(person)];
  for (const TimeRange range : shift.worked) own.worked.push_back(stretch_of(day, range, people));
  for (const TimeRange range : shift.breaks) own.away.push_back(stretch_of(day, range, people));
  if (person.empty()) add_worked(alone);
  if (!shift.worked.empty()) reading_.shifts += std::ceil(people);
  days_.push_back(day);
}

void RosterSheet::add_day_off(int day) {
  ++reading_.days_off;
  days_.push_back(day);
}

void RosterSheet::add_absence(int day, const SampleRow& row, int column) {
  const std::string_view cell = cell_of(row, column);
  if (!is_day_off(cell)) {
    if (std::any_of(cell.begin(), cell.end(), is_digit)) refuse_cell(row, column, "is not a shift's times");
    notices().add("not-a-shift", "Cells with no times, such as " + in_quotes(cell) + ", were counted as not working.",
                  row.line);
  }
  add_day_off(day);
}

void RosterSheet::add_count(int day, TimeRange range, double people) {
  reading_.roster.worked.push_back(stretch_of(day, range, people));
  reading_.roster.known.push_back(stretch_of(day, range, 1));
}

double RosterSheet::thinned(double people, double break_minutes, const WrittenShift& shift) {
  double minutes = 0;
  for (const TimeRange range : shift.worked) minutes += range.to - range.from;
  if (break_minutes == 0 || minutes == 0) return people;
  break_minutes = std::min(break_minutes, minutes);
  notices().add("unplaced-break", "Some breaks have a length but no time, so each was spread evenly over its shift.");
  reading_.break_hours += people * break_minutes / 60;
  return people * (1 - break_minutes / minutes);
}

void RosterSheet::add_worked(const Person& person) {
  std::vector<Stretch> worked = person.worked;
  std::vector<Stretch> away = person.away;
  std::sort(worked.begin(), worked.end(), starts_earlier);
  std::sort(away.begin(), away.end(), starts_earlier);
  double counted_to = -infinity;
  auto pause = away.begin();
  for (Stretch stretch : worked) {
    if (stretch.start < counted_to)
      notices().add("overlap", "Some people have shifts that overlap. Each person was counted once.");
    stretch.start = std::max(stretch.start, counted_to);
    if (stretch.start >= stretch.end) continue;
    counted_to = stretch.end;
    reading_.break_hours += hours_in({&stretch, 1});
    const auto keep_up_to = [&](double end) {
      if (end <= stretch.start) return;
      const Stretch kept{stretch.start, end, stretch.people};
      reading_.roster.worked.push_back(kept);
      reading_.break_hours -= hours_in({&kept, 1});
    };
    for (; pause != away.end() && pause->start < stretch.end; ++pause) {
      keep_up_to(pause->start);
      stretch.start = std::max(stretch.start, pause->end);
      if (pause->end > stretch.end) break;
    }
    keep_up_to(stretch.end);
  }
}

RosterReading RosterSheet::finish(RosterLayout layout) {
  for (const auto& [name, person] : people_) add_worked(person);
  Roster& roster = reading_.roster;
  std::sort(days_.begin(), days_.end());
  days_.erase(std::unique(days_.begin(), days_.end()), days_.end());
  for (const int day : days_) roster.known.push_back(stretch_of(day, {0, minutes_per_day}, 1));
  if (roster.known.empty()) throw Refusal("too-little-data", "The roster has no rows that could be read.");
  // In a week that repeats, Sunday's night shift works Monday's small hours.
  constexpr double week = 7 * ms_per_day, week_end = any_week * ms_per_day + week;
  for (std::size_t i = 0, count = roster.worked.size(); !reading_.has_dates && i < count; ++i) {
    const Stretch stretch = roster.worked[i];
    if (stretch.end <= week_end) continue;
    roster.worked[i].end = std::max(stretch.start, week_end);
    roster.worked.push_back({roster.worked[i].end - week, stretch.end - week, stretch.people});
  }
  reading_.layout = layout;
  reading_.break_hours = std::max(reading_.break_hours, 0.0);
  reading_.notices = report_.notices;
  return reading_;
}

}  // namespace busyness
