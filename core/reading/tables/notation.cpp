#include "core/reading/tables/notation.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/date_parts.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/tables/captions.hpp"

namespace busyness {
namespace {

std::optional<double> bare_number(std::string_view cell) {
  if (cell.find(':') != std::string_view::npos) return std::nullopt;
  // A range such as 0900-0930 counts by its start.
  cell = cell.substr(0, cell.find_first_of("- ", 1));
  return parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
}

struct BareTimes {
  double smallest = 1e9, largest = -1;
  bool all_whole = true, all_on_five_minutes = true;
  bool has_day_fractions = false;  ///< such as 1.020833, which is neither 1.30 nor a number of hours

  void add(std::string_view cell) {
    const auto value = bare_number(cell);
    if (!value) return;
    smallest = std::min(smallest, *value);
    largest = std::max(largest, *value);
    all_whole &= *value == std::floor(*value);
    all_on_five_minutes &= std::fmod(*value, 5) == 0;
    has_day_fractions |= !all_whole && std::abs(std::remainder(*value, 0.01)) > 1e-6 &&
                         std::abs(std::remainder(*value, 1.0 / 12)) > 1e-3;
  }

  /// Periods that are merely numbered, such as 1 to 48, are unreadable: nothing says when the first one starts.
  [[nodiscard]] BareTime form(bool is_log, bool says_hour) const {
    if (!all_whole)
      return largest <= 1 || (has_day_fractions && smallest < 1) ? BareTime::day_fraction : BareTime::hour_dot_minutes;
    if (largest <= 24)
      return !says_hour                       ? BareTime::unreadable
             : smallest == 1 && largest == 24 ? BareTime::hour_ending
                                              : BareTime::hour;
    if (!all_on_five_minutes && !is_log) return BareTime::unreadable;
    return largest > 2400 ? BareTime::hhmmss : BareTime::hhmm;
  }
};

/// For a column whose only marks are in cells such as "1.342", when nothing else in the file settles it.
char guess_mark(const MarkEvidence& marks, bool holds_counts, int column, FileReport& report) {
  const char mark = marks.open_mark;
  const char other = mark == '.' ? ',' : '.';
  if (marks.has_long_whole || (marks.all_open_end_in_zeros && !marks.has_short_whole)) return mark;
  if (report.delimiter == ',' && mark == ',') return '.';
  const std::string example = std::string("1") + mark + "342";
  if (report.delimiter != ',' && !holds_counts && !marks.has_short_whole) {
    throw Refusal("ambiguous-number",
                  "Line " + format_number(marks.open_line) + ", column " + report.column_name(column) +
                      ": numbers such as " + example +
                      " could have decimals or thousands, and no other number settles it. Choose the decimal mark.",
                  {.field = "decimalMark", .line = marks.open_line, .column = report.column_name(column)});
  }
  const bool is_decimal = report.delimiter == ',';
  report.notices.doubt("decimal-mark",
                       "Numbers such as " + example + " were read as " + (is_decimal ? "a little over 1." : "1342."),
                       marks.open_line);
  return is_decimal ? mark : other;
}

void settle_marks(const std::vector<std::pair<int, MarkEvidence>>& columns, Table& table, const FileOptions& options,
                  FileReport& report) {
  int lead = 0;  // of commas over points
  for (const auto& [column, marks] : columns) lead += marks.commas - marks.points;
  std::optional<char> file_mark = options.decimal_mark;
  if (!file_mark && lead != 0) file_mark = lead > 0 ? ',' : '.';
  // Counts are whole, so they are the best guide when nothing is certain.
  for (const bool counts : {true, false}) {
    for (const auto& [column, marks] : columns) {
      const auto has_counts = [column = column](const Columns& each) {
        return column == column_of(each, Role::actual) || column == column_of(each, Role::handled);
      };
      const bool holds_counts = has_counts(report.columns) ||
                                std::any_of(report.queue_columns.begin(), report.queue_columns.end(),
                                            [&](const QueueColumns& queue) { return has_counts(queue.columns); }) ||
                                (!table.grid.empty() && report.grid_holds == Role::actual);
      if (!file_mark && marks.open_mark != 0 && holds_counts == counts)
        file_mark = guess_mark(marks, counts, column, report);
    }
  }
  report.decimal_mark = file_mark.value_or('.');
  for (const auto& [column, marks] : columns) {
    if (std::ssize(table.decimal_marks) <= column) table.decimal_marks.resize(column + 1, report.decimal_mark);
    if (!options.decimal_mark && marks.commas != marks.points)
      table.decimal_marks[column] = marks.commas > marks.points ? ',' : '.';
  }
}

/// The columns whose numbers must all be readable.
std::vector<std::pair<int, MarkEvidence>> number_columns(const FileReport& report) {
  std::vector<std::pair<int, MarkEvidence>> marks;
  const auto add = [&](const Columns& columns) {
    for (const Role role : {Role::forecast, Role::actual, Role::handled, Role::handle, Role::talk, Role::hold,
                            Role::wrap, Role::wait, Role::agents, Role::duration}) {
      if (column_of(columns, role) != no_column) marks.emplace_back(column_of(columns, role), MarkEvidence{});
    }
  };
  if (report.format != LogFormat::queue_log) add(report.columns);
  for (const QueueColumns& queue : report.queue_columns) add(queue.columns);
  return marks;
}

void count_values(const Rows& rows, FileReport& report) {
  for (auto entry = report.values.begin(); entry != report.values.end();) {
    auto& [column, counts] = *entry;
    const std::string_view cell = rows.cell(column);
    if (const auto found = counts.find(cell); found != counts.end()) {
      ++found->second;
    } else if (!cell.empty()) {
      counts.emplace(cell, 1);
    }
    entry = counts.size() > most_listed_values ? report.values.erase(entry) : std::next(entry);
  }
}

}  // namespace

void report_progress(const Rows& rows, const ReadOptions& common, double from, double to) {
  if (rows.line() % 16'384 == 0 && common.on_progress) common.on_progress(std::lerp(from, to, rows.progress()));
}

void settle_notation(Table& table, const FileOptions& options, const ReadOptions& common, FileReport& report) {
  std::vector<std::pair<int, MarkEvidence>> marks = number_columns(report);
  for (const GridColumn& column : table.grid) {
    marks.emplace_back(column.index, MarkEvidence{});
    if (column.stamp.date) table.dates.observe(*column.stamp.date, report.headings[column.index], report.header_line);
  }

  StampParser parser;
  BareTimes bare_times;
  std::string last_date;
  const bool may_have_captions = report.shape == Shape::periods && report.has(Role::time) && !report.has_dates();
  DateParts parts;
  // Reading on could then change only the counts of values. A later cell that disagrees is refused when its row is
  // read.
  const auto is_settled = [&] {
    const auto shows_mark = [](const auto& column) { return column.second.points + column.second.commas > 0; };
    return table.dates.is_settled() && !may_have_captions && std::any_of(marks.begin(), marks.end(), shows_mark) &&
           bare_times.largest < 0;
  };
  bool has_settled = false;
  for (Rows rows(table.text, report.delimiter); rows.next();) {
    if (const auto date = may_have_captions ? date_in_caption(rows.cell(0), rows.cell(1)) : std::nullopt) {
      table.dates.observe(*date, rows.cell(1).empty() ? rows.cell(0) : rows.cell(1), rows.line());
      table.has_date_captions = true;
    }
    if (rows.line() < table.first_data_line) continue;
    report_progress(rows, common, 0, 0.35);
    has_settled |= rows.line() % 4096 == 0 && is_settled();
    if (has_settled && report.values.empty()) break;
    count_values(rows, report);
    if (has_settled) continue;
    for (auto& [column, evidence] : marks) evidence.add(rows.cell(column), rows.line());
    if (report.has(Role::time)) bare_times.add(rows.cell(report.column(Role::time)));

    if (report.has(Role::month)) {
      const auto cell = [&](Role role) { return rows.cell(report.column(role)); };
      auto date = parts.read(cell(Role::year), cell(Role::month),
                             report.has(Role::day) ? std::optional(cell(Role::day)) : std::nullopt);
      if (date && table.facts.weekday != no_column && table.dates.is_settled())
        date->weekday = parse_weekday(rows.cell(table.facts.weekday)).value_or(-1);
      if (date) table.dates.observe(*date, cell(Role::month), rows.line());
      continue;
    }
    // Up to two digits before a colon are the hour. The rest is the date, which seldom changes.
    const std::string_view cell = rows.cell(report.column(Role::date));
    const std::size_t colon = cell.find(':');
    const std::string_view date = colon != std::string_view::npos && colon > 5 ? cell.substr(0, colon - 2) : cell;
    if (date == last_date) continue;
    last_date = date;
    if (auto stamp = parser.parse(cell); stamp && stamp->date) {
      if (table.facts.weekday != no_column)
        stamp->date->weekday = parse_weekday(rows.cell(table.facts.weekday)).value_or(-1);
      table.dates.observe(*stamp->date, cell, rows.line());
    }
  }
  const bool says_hour = report.has(Role::time) && Words(report.column_name(report.column(Role::time)))
                                                       .has("*hour*|hr|*time|*stunde|*zeit|heure*|hora*|ora|uur|tijd");
  table.bare_time = bare_times.form(report.shape == Shape::call_log, says_hour);
  settle_marks(marks, table, options, report);
}

std::optional<double> read_bare_time(std::string_view cell, BareTime form) {
  const auto value = bare_number(cell);
  if (!value || *value < 0) return std::nullopt;
  const auto clock = [](double hhmmss) -> std::optional<double> {
    const double minutes = std::fmod(std::floor(hhmmss / 100), 100);
    const double seconds = std::fmod(hhmmss, 100);
    if (hhmmss > 240'000 || minutes >= 60 || seconds >= 60) return std::nullopt;
    return 3600 * std::floor(hhmmss / 10'000) + 60 * minutes + seconds;
  };
  switch (form) {
    case BareTime::day_fraction:
      return 60 * std::round(*value * minutes_per_day);
    case BareTime::hour:
      return 3600 * *value;
    case BareTime::hour_ending:
      return 3600 * (*value - 1);
    case BareTime::hour_dot_minutes:
      // 9.5 is half past nine, and 9.30 is too.
      if (cell.ends_with(".5") || cell.ends_with(",5"))
        return *value < 24 ? std::optional(3600 * *value) : std::nullopt;
      return clock(std::round(*value * 100) * 100);
    case BareTime::hhmm:
      return clock(*value * 100);
    case BareTime::hhmmss:
      return clock(*value);
    case BareTime::unreadable:
      break;
  }
  return std::nullopt;
}

}  // namespace busyness
