#include "core/reading/tables/table.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/handle_columns.hpp"
#include "core/reading/limits.hpp"
#include "core/reading/logs/phone_formats.hpp"
#include "core/reading/tables/captions.hpp"
#include "core/reading/tables/grid_headings.hpp"
#include "core/reading/tables/header.hpp"
#include "core/reading/tables/later_headings.hpp"
#include "core/reading/tables/notation.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {
namespace {

/// Returns a year, if the titles name one.
std::optional<int> read_titles(std::span<const SampleRow> titles, Table& table, FileReport& report) {
  std::optional<int> year;
  for (const SampleRow& row : titles) {
    if (row.line == report.header_line) continue;
    if (row.line > report.header_line && report.header_line > 0) {
      report.notices.leave_out("units", "The row of units under the headings", row.line);
      continue;
    }
    report.notices.leave_out("title", "Lines above the table", row.line);
    if (auto name = queue_in_caption(cell_of(row, 0), cell_of(row, 1))) table.title_queue = std::move(*name);
    table.is_titled_forecast |= names_a_forecast(cell_of(row, 0));
    for (const std::string& cell : row.cells) year = year ? year : year_in(cell);
  }
  return year;
}

/// The rows before any later line of headings that moves the columns, since those after it would blur the evidence.
std::span<const SampleRow> in_first_layout(std::span<const SampleRow> body, FileReport& report) {
  const auto starts_with_digit = [](const std::string& cell) { return !cell.empty() && is_digit(cell.front()); };
  for (std::size_t i = 2; i < body.size() && report.shape == Shape::periods; ++i) {
    if (std::any_of(body[i].cells.begin(), body[i].cells.end(), starts_with_digit)) continue;
    const std::vector<std::string_view> cells(body[i].cells.begin(), body[i].cells.end());
    const auto places = read_later_headings(cells, body[i].line, report);
    if (places && (!std::is_sorted(places->begin(), places->end()) || places->back() + 1 != std::ssize(*places)))
      return body.first(i);
  }
  return body;
}

void require_columns(std::span<const SampleRow> body, const Table& table, const FileReport& report) {
  const auto refuse = [&](const std::string& what) {
    std::string found;
    for (std::size_t i = 0; i < std::min<std::size_t>(report.headings.size(), 8); ++i) {
      found += (i == 0 ? " The headings are " : ", ") + in_quotes(report.headings[i]);
    }
    throw Refusal(
        "missing-column",
        "No column of " + what + " was recognised." + found + (found.empty() ? "" : ".") + " Choose the columns.",
        {.field = "columns", .line = report.header_line});
  };
  // Under dates, a single row for each queue or measure holds whole days.
  const int queue = report.column(Role::queue);
  const bool is_labelled = table.facts.measure != no_column ||
                           (queue != no_column && understand_heading(report.column_name(queue)).role == Role::queue);
  const bool has_times = report.has(Role::time) ||
                         (is_labelled && count_distinct(body, std::array{queue, table.facts.measure}) == body.size());
  if (report.shape == Shape::periods) {
    if (!report.has(Role::forecast) && !report.has(Role::actual) && !report.has(Role::agents) &&
        !report.has(Role::service_level))
      refuse("forecast or actual calls");
  } else if (report.shape != Shape::call_log && table.grid.empty()) {
    refuse(report.shape == Shape::day_rows ? "calls headed by a time" : "calls headed by a date");
  } else if (report.shape == Shape::day_columns ? !has_times : !report.has_dates()) {
    refuse(report.shape == Shape::day_columns ? "times" : "dates");
  }
}

/// Text columns with few values, which the user may want to filter on.
void list_filter_columns(std::span<const SampleRow> body, const Table& table, FileReport& report) {
  for (int column = 0; column < static_cast<int>(std::min<std::size_t>(table.width, 100)); ++column) {
    if (column == report.column(Role::outcome) || usual_kind(body, column) == Kind::text) report.values[column];
  }
}

}  // namespace

std::optional<int> year_in(std::string_view text) {
  std::optional<int> earliest;
  const Words words(text);
  for (const std::string_view word : split(words.text(), ' ')) {
    if (word.size() != 4 || !std::all_of(word.begin(), word.end(), is_digit)) continue;
    const int year = std::stoi(std::string(word));
    if (year >= 1990 && year < earliest.value_or(2070)) earliest = year;
  }
  return earliest;
}

Table survey_table(std::string_view text, const FileOptions& options, const ReadOptions& common, FileReport& report) {
  if (text.starts_with("\ufeff")) text.remove_prefix(3);
  Table table{.text = text, .line_count = count_line_ends(text) + 1};
  if (table.line_count > most_periods + 100) {
    throw Refusal("too-large", "The file has " + format_number(static_cast<double>(table.line_count)) +
                                   " lines, and the limit is " + format_most_periods() +
                                   ". Split it, or export longer periods.");
  }
  const std::vector<SampleRow> sample = sample_file(text, options, sampled_rows, report);

  const std::size_t data_start = find_header(sample, options, report);
  show_rows(sample, data_start, report);
  const auto body = in_first_layout(std::span(sample).subspan(data_start), report);
  if (body.empty()) {
    throw Refusal("too-little-data", "The file has no rows of data: no dates or numbers stand under its headings.",
                  {.line = sample.back().line});
  }
  const std::optional<int> title_year = read_titles(std::span(sample).first(data_start), table, report);
  table.first_data_line = body.front().line;
  table.width = std::max(report.headings.size(), report.headings.empty() ? body.front().cells.size() : 0);

  const bool may_be_log =
      options.shape.value_or(Shape::call_log) == Shape::call_log && (options.shape || report.shape == Shape::periods);
  if (report.format == LogFormat::none && may_be_log) report.format = format_of(body, report);
  table.facts = assign_columns(body, options, report);
  if (report.shape == Shape::day_rows || report.shape == Shape::day_columns) table.grid = grid_columns(report);
  // A week's end says nothing of its days' ends.
  if (!table.grid.empty() && table.grid.front().weekday >= 0) table.facts.time_is_end = false;
  table.is_titled_forecast |=
      names_a_forecast(options.name) || (!table.grid.empty() && names_a_forecast(report.headings.front()));
  report.grid_holds = options.grid_holds.value_or(table.is_titled_forecast ? Role::forecast : Role::actual);
  require_columns(body, table, report);
  list_filter_columns(body, table, report);
  settle_notation(table, options, common, report);
  if (report.format != LogFormat::queue_log) {
    find_minutes_typed_as_hours(body, options, report);
    size_handle_times(body, table.decimal_marks, options, report);
  }
  table.dates.settle(options, title_year, common.today, report);
  return table;
}

}  // namespace busyness
