#include "core/history/table.hpp"

#include <algorithm>
#include <cmath>

#include "core/history/captions.hpp"
#include "core/history/handle_columns.hpp"
#include "core/history/header.hpp"
#include "core/history/notation.hpp"
#include "core/history/sample.hpp"
#include "core/history/words.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

constexpr std::size_t most_rows = 5'000'000;
constexpr std::size_t sampled_rows = 600;
constexpr std::size_t previewed_rows = 12;

/// Excel's "sep=;" line, which may itself be quoted.
std::optional<char> declared_delimiter(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool is_declared = text.size() > 4 && (text.starts_with("sep=") || text.starts_with("SEP="));
  return is_declared && text[4] != '\r' && text[4] != '"' ? std::optional(text[4]) : std::nullopt;
}

std::optional<int> year_in(std::string_view text) {
  const Words words(text);
  for (int year = 1990; year < 2070; ++year) {
    if (words.has(std::to_string(year))) return year;
  }
  return std::nullopt;
}

/// Returns a year, if the titles name one.
std::optional<int> read_titles(std::span<const SampleRow> titles, Table& table, FileReport& report) {
  std::optional<int> year;
  for (const SampleRow& row : titles) {
    if (row.line == report.header_line) continue;
    report.notices.leave_out("title", "Lines above the table", row.line);
    if (auto name = queue_in_caption(cell_of(row, 0), cell_of(row, 1))) table.title_queue = std::move(*name);
    table.is_titled_forecast |= names_a_forecast(cell_of(row, 0));
    for (const std::string& cell : row.cells) year = year ? year : year_in(cell);
  }
  return year;
}

std::vector<GridColumn> grid_columns(const FileReport& report) {
  std::vector<GridColumn> grid;
  StampParser parser;
  for (int column = 0; column < std::ssize(report.headings); ++column) {
    const auto stamp = parser.parse(report.headings[column]);
    if (!stamp || column == report.column(Role::date) || column == report.column(Role::time)) continue;
    if (report.shape == Shape::day_rows ? stamp->time.has_value() : stamp->date.has_value())
      grid.push_back({column, *stamp});
  }
  return grid;
}

void require_columns(const Table& table, const FileReport& report) {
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
  if (report.shape == Shape::periods) {
    if (!report.has(Role::forecast) && !report.has(Role::actual) && !report.has(Role::agents))
      refuse("forecast or actual calls");
  } else if (report.shape != Shape::call_log && table.grid.empty()) {
    refuse(report.shape == Shape::day_rows ? "calls headed by a time" : "calls headed by a date");
  } else if (!report.has(report.shape == Shape::day_columns ? Role::time : Role::date)) {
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

Table survey_table(std::string_view text, const FileOptions& options, const ReadOptions& common, FileReport& report) {
  if (text.starts_with("\ufeff")) text.remove_prefix(3);
  Table table{.text = text, .line_count = count_line_ends(text) + 1};
  if (table.line_count > most_rows + 100) {
    throw Refusal("too-large", "The file has " + spell(static_cast<double>(table.line_count)) +
                                   " lines, and the limit is 5 million. Split it, or export longer periods.");
  }
  const std::optional<char> declared = declared_delimiter(text);
  report.delimiter = options.delimiter ? *options.delimiter : declared ? *declared : detect_delimiter(text);
  std::vector<SampleRow> sample = sample_rows(text, report.delimiter, sampled_rows);
  if (declared && !sample.empty()) sample.erase(sample.begin());
  if (sample.empty()) throw Refusal("too-little-data", "The file is empty.");
  report.first_rows.assign(sample.begin(),
                           sample.begin() + static_cast<std::ptrdiff_t>(std::min(sample.size(), previewed_rows)));

  const std::size_t data_start = find_header(sample, options, report);
  const auto body = std::span(sample).subspan(data_start);
  if (body.empty()) throw Refusal("too-little-data", "The file has no rows of data.", {.line = sample.back().line});
  const std::optional<int> title_year = read_titles(std::span(sample).first(data_start), table, report);
  table.first_data_line = body.front().line;
  table.width = std::max(report.headings.size(), report.headings.empty() ? body.front().cells.size() : 0);

  table.facts = assign_columns(body, options, report);
  if (report.shape == Shape::day_rows || report.shape == Shape::day_columns) table.grid = grid_columns(report);
  table.is_titled_forecast |=
      names_a_forecast(options.name) || (!table.grid.empty() && names_a_forecast(report.headings.front()));
  report.grid_holds = options.grid_holds.value_or(table.is_titled_forecast ? Role::forecast : Role::actual);
  require_columns(table, report);
  list_filter_columns(body, table, report);
  settle_notation(table, options, common, report);
  size_handle_times(body, table.decimal_marks, options, report);
  table.dates.settle(options, title_year, common.today, report);
  return table;
}

}  // namespace busyness
