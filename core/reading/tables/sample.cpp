#include "core/reading/tables/sample.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/tables/rows.hpp"

namespace busyness {

Kind kind_of(std::string_view cell) {
  if (!cell.empty() && cell.size() < 10 && std::all_of(cell.begin(), cell.end(), is_digit)) return Kind::number;
  if (is_unknown(cell)) return Kind::blank;
  if (std::none_of(cell.begin(), cell.end(), is_digit)) return Kind::text;
  if (parse_number(cell, '.') && !cell.ends_with('.')) return Kind::number;
  if (parse_number(cell, ',')) return Kind::number;
  if (const auto stamp = StampParser().parse(cell))
    return !stamp->date ? Kind::time : stamp->time ? Kind::date_time : Kind::date;
  return parse_duration(cell) ? Kind::time : Kind::text;
}

char detect_delimiter(std::string_view text) {
  text = text.substr(0, most_columns - 1);
  char best = ',';
  double best_score = 0;
  for (const char delimiter : {'\t', ';', '|', ','}) {
    if (text.find(delimiter) == std::string_view::npos) continue;
    double score = 0;
    std::size_t first_width = 0;
    bool all_numbers = true;
    Rows rows(text, delimiter);
    for (int row = 0; row < 100 && rows.next(); ++row) {
      const auto& cells = rows.cells();
      if (row == 0) first_width = kind_of(rows.cell(0)) == Kind::text ? cells.size() : 0;
      if (row > 0 && cells.size() > 1)
        all_numbers &= cells.size() == 2 && rows.cell(1).size() < 3 && kind_of(rows.cell(0)) == Kind::number;
      if (cells.size() < 2) continue;
      for (const std::string_view cell : cells) score += kind_of(trimmed(cell)) > Kind::text ? 1 : 0.01;
    }
    // One heading over cells such as 547,8 is one column.
    if (delimiter == ',' && best_score == 0 && score > 0 && first_width == 1 && all_numbers) return '\n';
    // Commas also occur inside numbers and dates, so they must win clearly.
    if (score > best_score * (delimiter == ',' ? 1.5 : 1)) {
      best = delimiter;
      best_score = score;
    }
  }
  return best;
}

std::vector<SampleRow> sample_rows(std::string_view text, char delimiter, std::size_t most) {
  constexpr std::size_t most_cells = 100'000;
  std::vector<SampleRow> sample;
  std::size_t cell_count = 0;
  for (Rows rows(text, delimiter); sample.size() < most && cell_count < most_cells && rows.next();) {
    const auto& cells = rows.cells();
    if (std::all_of(cells.begin(), cells.end(), [](std::string_view cell) { return trimmed(cell).empty(); })) continue;
    SampleRow& row = sample.emplace_back();
    row.line = rows.line();
    row.cells.reserve(cells.size());
    for (const std::string_view cell : cells) row.cells.emplace_back(cell.substr(0, 1000));
    cell_count += cells.size();
  }
  return sample;
}

namespace {

/// Excel's "sep=;" line, which may itself be quoted.
std::optional<char> declared_delimiter(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool is_declared = text.size() > 4 && (text.starts_with("sep=") || text.starts_with("SEP="));
  return is_declared && text[4] != '\r' && text[4] != '"' ? std::optional(text[4]) : std::nullopt;
}

}  // namespace

void show_rows(std::span<const SampleRow> sample, std::size_t data_start, FileReport& report) {
  constexpr std::size_t fewest_rows = 12, fewest_of_data = 6;
  const auto shown = sample.first(std::min(sample.size(), std::max(fewest_rows, data_start + fewest_of_data)));
  report.first_rows.assign(shown.begin(), shown.end());
}

std::vector<SampleRow> sample_file(std::string_view text, const FileOptions& options, std::size_t most,
                                   FileReport& report) {
  const std::optional<char> declared = declared_delimiter(text);
  report.delimiter = options.delimiter ? *options.delimiter : declared ? *declared : detect_delimiter(text);
  std::vector<SampleRow> sample = sample_rows(text, report.delimiter, most);
  if (declared && !sample.empty()) sample.erase(sample.begin());
  if (sample.empty()) throw Refusal("too-little-data", "The file is empty.");
  show_rows(sample, 0, report);
  return sample;
}

void show_line(std::string_view text, int line, FileReport& report) {
  constexpr int rows_around = 2;
  if (report.first_rows.empty() || line <= 0) return;
  const int shown = report.first_rows.back().line;
  for (Rows rows(text, report.delimiter); rows.line() < line + rows_around && rows.next();) {
    if (rows.line() <= shown || rows.line() < line - rows_around) continue;
    SampleRow& row = report.refused_rows.emplace_back(SampleRow{rows.line(), {}});
    for (const std::string_view cell : rows.cells()) row.cells.emplace_back(cell.substr(0, 1000));
  }
}

std::string_view cell_of(const SampleRow& row, int column) {
  return column >= 0 && column < static_cast<int>(row.cells.size()) ? trimmed(row.cells[column]) : std::string_view();
}

// Rows are told apart by a 64-bit FNV hash, since comparing their texts took a third of the time of a small file.
std::size_t count_distinct(std::span<const SampleRow> rows, std::span<const int> columns) {
  constexpr std::uint64_t basis = 0xcbf29ce484222325, prime = 0x100000001b3, end_of_cell = 0x100;
  std::vector<std::uint64_t> hashes(rows.size(), basis);
  for (const int column : columns) {
    for (std::size_t i = 0; column >= 0 && i < rows.size(); ++i) {
      for (const unsigned char c : cell_of(rows[i], column)) hashes[i] = (hashes[i] ^ c) * prime;
      hashes[i] = (hashes[i] ^ end_of_cell) * prime;
    }
  }
  std::sort(hashes.begin(), hashes.end());
  return std::unique(hashes.begin(), hashes.end()) - hashes.begin();
}

Kind usual_kind(std::span<const SampleRow> rows, int column) {
  constexpr int enough = 100;
  std::array<int, 6> counts{};
  int seen = 0;
  for (auto row = rows.begin(); row != rows.end() && seen < enough; ++row) {
    const Kind kind = kind_of(cell_of(*row, column));
    if (kind == Kind::blank) continue;
    ++counts[static_cast<int>(kind)];
    ++seen;
  }
  // On a tie, a value beats text.
  const auto most = std::max_element(counts.rbegin(), counts.rend());
  return seen == 0 ? Kind::blank : static_cast<Kind>(counts.rend() - most - 1);
}

char likely_decimal_mark(std::span<const SampleRow> rows, int column) {
  MarkEvidence marks;
  for (const SampleRow& row : rows) marks.add(cell_of(row, column), row.line);
  const bool only_open_points = marks.points == 0 && marks.open_mark == '.' && marks.has_short_whole;
  return marks.commas > marks.points || only_open_points ? ',' : '.';
}

std::vector<double> sample_values(std::span<const SampleRow> rows, int column, char decimal_mark) {
  std::vector<double> values;
  values.reserve(rows.size());
  for (const SampleRow& row : rows) {
    const std::string_view cell = cell_of(row, column);
    std::optional<double> value = parse_number(cell, decimal_mark);
    if (!value) value = cell.ends_with('%') ? parse_percentage(cell) : parse_duration(cell);
    values.push_back(value.value_or(unknown));
  }
  return values;
}

}  // namespace busyness
