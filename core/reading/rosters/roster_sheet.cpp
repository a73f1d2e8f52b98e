#include "core/reading/rosters/roster_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/columns/columns.hpp"
#include "core/reading/tables/table.hpp"

namespace busyness {
namespace {

/// A spreadsheet's number for a day from 2015 to 2050.
bool is_serial(std::string_view cell) {
  const double number = parse_number(cell, '.').value_or(0);
  return number >= 42'005 && number < 55'153;
}

std::optional<WrittenDate> date_in(std::string_view cell) {
  // In a roster, "9-5" is a shift and not the 9th of May.
  if (std::count(cell.begin(), cell.end(), '-') == 1 && cell.size() <= 7 && parse_shift(cell)) return std::nullopt;
  const auto stamp =
      kind_of(cell) >= Kind::date || cell.size() == 8 || is_serial(cell) ? StampParser().parse(cell) : std::nullopt;
  return stamp ? stamp->date : std::nullopt;
}

}  // namespace

bool names_a_day(std::string_view cell) { return parse_weekday(cell) || date_in(cell); }

std::vector<int> weekdays_in(std::string_view cell) {
  std::vector<int> days;
  constexpr std::size_t longest = 80;
  if (cell.size() > longest) return days;
  if (const std::size_t comma = cell.find(','); comma != std::string_view::npos) {
    days = weekdays_in(cell.substr(0, comma));
    const std::vector<int> later = days.empty() ? days : weekdays_in(cell.substr(comma + 1));
    days.insert(days.end(), later.begin(), later.end());
    return later.empty() ? later : days;
  }
  const Words words(cell);
  const auto names = split(words.text(), ' ');
  // With more dashes, as in "Mon-Wed-Fri", they only part the days.
  const bool has_dash = cell.find('-') != std::string_view::npos || cell.find("–") != std::string_view::npos;
  bool runs_on = has_dash && names.size() == 2;
  if (has_dash && names.size() > 2 && std::count(cell.begin(), cell.end(), '-') + 1 != std::ssize(names)) return {};
  for (const std::string_view name : names) {
    const auto day = parse_weekday(name);
    runs_on |= is_one_of(name, "to|thru|bis|a|au|tot");
    if (!day && !is_one_of(name, "to|thru|bis|a|au|tot|and|und|et|y|e|en")) return {};
    if (!day) continue;
    if (days.empty() || !runs_on) days.push_back(*day);
    while (days.back() != *day) days.push_back((days.back() + 1) % 7);
    runs_on &= days.size() == 1;
  }
  return days;
}

bool says_yes(std::string_view cell) { return Words(cell).is("y|yes|true|1|ja|j|oui|si|sim"); }

int count_words(const SampleRow& row) {
  return static_cast<int>(std::count_if(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
    return kind_of(trimmed(cell)) == Kind::text && !parse_shift(cell) && !is_day_off(trimmed(cell));
  }));
}

RosterSheet::RosterSheet(std::span<const SampleRow> rows, int header, const FileOptions& options, FileReport& report,
                         int today)
    : rows(rows),
      header(header),
      body(rows.subspan(header + 1)),
      options(options),
      report(report),
      codes(options.shift_codes),
      today_(today) {
  report.roster.emplace();
  if (header == no_header) return;
  report.header_line = rows[header].line;
  for (const std::string& cell : rows[header].cells) report.headings.emplace_back(trimmed(cell));
}

std::string RosterSheet::titles() const {
  std::string text;
  for (const SampleRow& row : rows.first(std::max(header, 0))) {
    for (const std::string& cell : row.cells) text += cell.empty() ? "" : cell + " ";
  }
  return (width() > 0 ? report.headings.front() : "") + " " + options.name + " " + text;
}

bool RosterSheet::is_titled_roster() const {
  return Words(titles()).has(
      "roster*|rota|rotas|schedule*|shift*|staff*|agents|headcount|dienstplan*|schicht*|planning|turno*|escala|"
      "rooster*");
}

bool RosterSheet::mostly(int column, bool (*test)(std::string_view)) const {
  constexpr int enough = 40;
  int lead = 0, seen = 0;
  const auto first = sample();
  for (auto row = first.begin(); row != first.end() && seen < enough; ++row) {
    const std::string_view cell = cell_of(*row, column);
    if (cell.empty()) continue;
    // "Do" is Thursday as well as a day off.
    const bool passes = test(cell);
    if (!passes && is_day_off(cell)) continue;
    lead += passes ? 1 : -1;
    ++seen;
  }
  return lead > 0;
}

void RosterSheet::list_values() {
  const std::vector<int>& cells = report.roster->cell_columns;
  for (int column = 0; column < std::min(width(), 100); ++column) {
    if (usual_kind(sample(), column) != Kind::text || std::count(cells.begin(), cells.end(), column) > 0) continue;
    auto& counts = report.values[column];
    for (auto row = body.begin(); row != body.end() && counts.size() <= most_listed_values; ++row) {
      if (const std::string_view cell = cell_of(*row, column); !cell.empty()) ++counts[std::string(cell)];
    }
    if (counts.size() > most_listed_values) report.values.erase(column);
  }
}

void RosterSheet::observe_day(std::string_view cell, int line, std::string_view weekday) {
  auto date = date_in(cell);
  if (!date) return;
  date->weekday = parse_weekday(weekday).value_or(date->weekday);
  dates_.observe(*date, cell, line);
  has_dates_ = true;
}

void RosterSheet::settle_days() { dates_.settle(options, year_in(titles()), today_, report); }

std::optional<int> RosterSheet::day_named(std::string_view cell) const {
  const auto date = has_dates_ ? date_in(cell) : std::nullopt;
  return date ? dates_.day(*date, last_day_) : std::nullopt;
}

int RosterSheet::day_in(const SampleRow& row, int column) {
  const std::string_view cell = cell_of(row, column);
  // Grouped lists write the day only on its first row.
  if (cell.empty() && last_day_) return *last_day_;
  std::optional<int> day = day_named(cell);
  if (const auto weekday = has_dates_ ? std::nullopt : parse_weekday(cell)) day = any_week + *weekday;
  if (!day) refuse_cell(row, column, has_dates_ ? "is not a date like the others" : "is not a weekday");
  return *(last_day_ = day);
}

int RosterSheet::day_of_week_in(const SampleRow& row, int column, int weekday) {
  return day_in_week(day_in(row, column), report.column_name(column), weekday);
}

void RosterSheet::for_each_row(const std::function<void(const SampleRow&)>& take) {
  std::vector<int> filtered;
  for (const LeaveOut& filter : options.leave_out)
    filtered.push_back(resolve_column(filter.column, report, "leaveOut"));
  const auto is_filtered_out = [&](const SampleRow& row) {
    for (std::size_t i = 0; i < filtered.size(); ++i) {
      const auto& values = options.leave_out[i].values;
      if (std::find(values.begin(), values.end(), cell_of(row, filtered[i])) != values.end()) return true;
    }
    return false;
  };

  for (const SampleRow& row : body) {
    if (codes.is_key(row)) {
      report.notices.leave_out("key", "The key to the shift codes", row.line);
    } else if ((header != no_header && row.cells == rows[header].cells) || is_total_label(cell_of(row, 0), true)) {
      report.notices.leave_out("total", "Totals and repeated headings", row.line);
    } else if (is_filtered_out(row)) {
      report.notices.leave_out("filtered", "Rows with a value that you chose to leave out", row.line);
    } else {
      try {
        take(row);
      } catch (const Refusal& refusal) {
        if (!options.skip_bad_rows) throw;
        report.notices.leave_out("bad-row", std::string("Rows with a bad cell. The first: ") + refusal.what(),
                                 row.line);
      }
    }
  }
}

void RosterSheet::refuse_cell(const SampleRow& row, int column, const std::string& problem) const {
  const std::string name = report.column_name(std::max(column, 0));
  throw Refusal("bad-cell",
                "Line " + format_number(row.line) + ", column " + name + ": " + in_quotes(cell_of(row, column)) + " " +
                    problem + ".",
                {.line = row.line, .column = name});
}

double RosterSheet::people_in(const SampleRow& row, int column) const {
  constexpr double most_people = 20'000;  // more than the largest centres have on at once
  const std::string_view cell = cell_of(row, column);
  if (is_day_off(cell)) return 0;
  const auto value = parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
  if (!value) refuse_cell(row, column, "is not a number");
  if (*value < 0 || *value > most_people) refuse_cell(row, column, *value < 0 ? "is negative" : "is too large");
  return *value;
}

void RosterSheet::add_absence(int day, const SampleRow& row, int column, std::string_view meaning) {
  if (!is_day_off(meaning) && !names_time_away(meaning)) {
    const bool is_small_number = meaning.size() <= 2 && kind_of(meaning) == Kind::number;
    if (!could_be_code(meaning) && !is_small_number && std::any_of(meaning.begin(), meaning.end(), is_digit))
      refuse_cell(row, column, "is not a shift's times");
    codes.note_unknown(meaning);
    if (++unknown_cells_ == 1)
      first_unknown_ = {.field = "shiftCodes", .line = row.line, .column = report.column_name(column)};
    report.notices.doubt("not-a-shift",
                         "Cells with no times, such as " + in_quotes(meaning) +
                             ", were counted as not working. If they are shifts, give their hours.",
                         row.line);
  }
  timetable.add_day_off(day);
}

RosterReading RosterSheet::finish() {
  if (unknown_cells_ > timetable.duties()) {
    constexpr int most_named = 8;
    std::string list;
    int named = 0;
    for (const ShiftCode& code : report.roster->codes) {
      if (code.times.empty() && named++ < most_named) list += (list.empty() ? "" : ", ") + in_quotes(code.code);
    }
    throw Refusal("shift-codes",
                  "The roster has codes in place of times: " + list + (named > most_named ? " and others" : "") +
                      ". Say which hours each stands for.",
                  first_unknown_);
  }
  return std::move(timetable).finish(has_dates_, options, report);
}

}  // namespace busyness
