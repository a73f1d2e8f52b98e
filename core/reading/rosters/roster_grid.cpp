#include <algorithm>
#include <cmath>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/rosters/day_headings.hpp"

// Rosters with days along one edge, times of day along the other, and people in the cells.
namespace busyness {
namespace {

constexpr std::string_view call_words = "calls|contacts|volume*|forecast*|offered|actual*";

/// Of "09:00", or of "09:00 - 09:30".
std::optional<double> start_in(std::string_view label) {
  if (const auto time = parse_shift_time(label)) return time->minute;
  const auto range = parse_shift(label);
  return range && range->worked.size() == 1 ? std::optional(range->worked.front().from) : std::nullopt;
}

bool is_start(std::string_view label) { return start_in(label).has_value(); }
bool is_count(std::string_view cell) { return kind_of(cell) == Kind::number; }

bool is_span(std::string_view label) { return !parse_shift_time(label) && start_in(label); }

/// A range has its own length, and may be a whole shift. It may end at 09:29.
TimeRange span_of(std::string_view label, double start, double minutes) {
  const auto range = is_span(label) ? parse_shift(label) : std::nullopt;
  return {start, range ? 5 * std::ceil(range->worked.front().to / 5) : start + minutes};
}

/// Of "Ann, Bob".
double count_names(std::string_view cell) {
  if (is_unknown(cell) || Words(cell).is("closed|nobody")) return 0;
  return 1.0 + static_cast<double>(std::count_if(cell.begin(), cell.end() - 1, [](char c) {
           return std::string_view(",;/&+\n").find(c) != std::string_view::npos;
         }));
}

std::optional<double> shortest_step(std::vector<double> starts) {
  constexpr double longest_period = 4 * 60;
  std::sort(starts.begin(), starts.end());
  std::optional<double> shortest;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    if (const double step = starts[i] - starts[i - 1]; step > 0) shortest = std::min(shortest.value_or(step), step);
  }
  return shortest <= longest_period ? shortest : std::nullopt;
}

/// Numbers could as well be calls. Calls are seldom given by weekday, and a title may say which they are.
/// Even then a sheet whose own headings name its calls or people says more.
Evidence weigh_counts(const RosterSheet& sheet, bool has_dates) {
  const bool may_be_calls = Words(sheet.titles()).has(call_words) || (has_dates && !sheet.is_titled_roster());
  return may_be_calls ? Evidence::possible : Evidence::fair;
}

/// In a grid with no title, large numbers are as likely to be calls.
void doubt_large_counts(RosterSheet& sheet, double people) {
  constexpr double many_people = 100;
  if (people > many_people && !sheet.options.layout && !sheet.is_titled_roster())
    sheet.report.notices.doubt("guessed-people", "Nothing says what the numbers count. They were taken for people.");
}

Survey survey_times_down(RosterSheet& sheet) {
  const DayHeadings headings = day_headings(sheet, sheet.header);
  if (headings.days.empty()) return {};
  sheet.body = sheet.rows.subspan(std::min(sheet.rows.size(), sheet.header + headings.rows));
  FileReport& report = sheet.report;
  std::vector<DayColumns> days = headings.days;
  // A date in the corner, above the times, is only a title.
  if (days.front().column == 0 && !sheet.mostly(0, is_count)) days.erase(days.begin());
  int times = 0;
  const auto is_day = [&](int column) {
    return std::any_of(days.begin(), days.end(), [&](const DayColumns& day) { return day.column == column; });
  };
  while (is_day(times) || (times < sheet.width() && is_total_label(report.headings[times], false))) ++times;
  const auto counts = std::count_if(days.begin(), days.end(),
                                    [&](const DayColumns& day) { return sheet.mostly(day.column, is_count); });
  const bool has_spans = sheet.mostly(times, is_span);
  const bool has_names =
      has_spans && counts == 0 && days.size() > 1 && sheet.mostly(days.front().column, could_be_code);
  // Staff numbers such as 101 would pass for times.
  if ((2 * counts <= std::ssize(days) && !has_names) || !sheet.mostly(times, is_start) ||
      understand_heading(report.column_name(times)).role == Role::agent)
    return {};

  std::vector<double> starts;
  for (const SampleRow& row : sheet.body) {
    if (const auto start = start_in(cell_of(row, times))) starts.push_back(*start);
  }
  const double minutes = shortest_step(starts).value_or(0);
  if (minutes < 5 && !has_spans) return {};
  report.assign(Role::shift_start, times);
  for (const DayColumns& day : days) report.roster->cell_columns.push_back(day.column);
  return {has_names ? Evidence::strong : weigh_counts(sheet, !parse_weekday(days.front().day)),
          [&sheet, days, times, minutes, has_names, line = headings.line] {
            SampleRow heading{line, std::vector<std::string>(days.back().column + 1)};
            for (const DayColumns& day : days)
              sheet.observe_day(heading.cells[day.column] = day.day, line, day.weekday);
            sheet.settle_days();
            sheet.for_each_row([&](const SampleRow& row) {
              const auto start = start_in(cell_of(row, times));
              for (const DayColumns& day : days) {
                if (!start && !is_count(cell_of(row, day.column))) continue;
                if (!start) sheet.refuse_cell(row, times, "is not a time of day");
                const double people =
                    has_names ? count_names(cell_of(row, day.column)) : sheet.people_in(row, day.column);
                doubt_large_counts(sheet, people);
                sheet.timetable.add_count(sheet.day_in(heading, day.column),
                                          span_of(cell_of(row, times), *start, minutes), people);
              }
            });
          }};
}

/// A row is a day's people, or one person's day with a mark or an activity in each period.
Survey survey_times_across(RosterSheet& sheet) {
  constexpr int most_label_columns = 5;
  FileReport& report = sheet.report;
  std::vector<int>& periods = report.roster->cell_columns;
  std::vector<double> starts;
  for (int column = 0; column < sheet.width(); ++column) {
    if (const auto start =
            names_a_day(report.headings[column]) && column == 0 ? std::nullopt : start_in(report.headings[column])) {
      periods.push_back(column);
      starts.push_back(*start);
    } else if (column < most_label_columns && sheet.mostly(column, names_a_day)) {
      if (!report.has(Role::date) || usual_kind(sheet.sample(), column) != Kind::text)
        report.assign(Role::date, column);
    } else if (column < most_label_columns && understand_heading(report.headings[column]).names_person &&
               !report.has(Role::person)) {
      report.assign(Role::person, column);
    }
  }
  const double minutes = shortest_step(starts).value_or(0);
  // A day's own counts, such as 8 and 255, would pass for times.
  if (periods.empty() || (report.has(Role::date) && names_a_day(report.headings[report.column(Role::date)]) &&
                          std::any_of(report.headings.begin(), report.headings.end(), is_count)))
    return {};
  const bool has_spans = periods.size() > 1 && is_span(report.headings[periods.front()]);
  if ((minutes < 5 && !has_spans) || !report.has(Role::date)) return {};
  const auto is_mark = [](std::string_view cell) { return cell == "1" || !is_digit(cell.front()); };
  const bool has_marks = report.has(Role::person) && std::all_of(periods.begin(), periods.end(), [&](int column) {
                           return std::all_of(sheet.sample().begin(), sheet.sample().end(), [&](const SampleRow& row) {
                             return is_day_off(cell_of(row, column)) || is_mark(cell_of(row, column)) ||
                                    !names_a_day(cell_of(row, report.column(Role::date))) ||
                                    cell_of(row, column) == "0.5";
                           });
                         });
  const bool has_names = has_spans && !has_marks && sheet.mostly(periods.front(), could_be_code);
  if (!has_marks && !has_names &&
      2 * std::count_if(periods.begin(), periods.end(), [&](int column) { return sheet.mostly(column, is_count); }) <=
          std::ssize(periods))
    return {};

  const bool has_dates = usual_kind(sheet.sample(), report.column(Role::date)) != Kind::text;
  return {has_marks || has_names ? Evidence::strong : weigh_counts(sheet, has_dates),
          [&sheet, starts, minutes, has_marks, has_names] {
            const int date = sheet.report.column(Role::date);
            for (const SampleRow& row : sheet.body) sheet.observe_day(cell_of(row, date), row.line);
            sheet.settle_days();
            sheet.for_each_row([&](const SampleRow& row) {
              const int day = sheet.day_in(row, date);
              for (std::size_t i = 0; i < starts.size(); ++i) {
                const int column = sheet.report.roster->cell_columns[i];
                const std::string_view cell = sheet.codes.meaning(cell_of(row, column));
                const bool is_word = has_marks && kind_of(cell) == Kind::text;
                const bool is_away = names_time_away(cell) || names_time_off(cell) || is_one_of(cell, "B|L");
                const double people = has_names  ? count_names(cell)
                                      : !is_word ? sheet.people_in(row, column)
                                      : is_away  ? 0
                                                 : 1;
                doubt_large_counts(sheet, people);
                sheet.timetable.add_count(day, span_of(sheet.report.headings[column], starts[i], minutes), people);
              }
            });
          }};
}

}  // namespace

Survey survey_roster_grid(RosterSheet& sheet) {
  sheet.report.roster->layout = RosterLayout::grid;
  if (sheet.header == no_header) return {};
  const Survey down = survey_times_down(sheet);
  return down.read ? down : survey_times_across(sheet);
}

}  // namespace busyness
