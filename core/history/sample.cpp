#include "core/history/sample.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/history/number_cell.hpp"
#include "core/history/rows.hpp"
#include "core/history/stamp_cell.hpp"
#include "core/history/words.hpp"
#include "core/numerics/special.hpp"

namespace busyness {

Kind kind_of(std::string_view cell) {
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
    for (const std::string_view cell : cells) row.cells.emplace_back(cell.substr(0, 1000));
    cell_count += cells.size();
  }
  return sample;
}

std::string_view cell_of(const SampleRow& row, int column) {
  return column >= 0 && column < static_cast<int>(row.cells.size()) ? trimmed(row.cells[column]) : std::string_view();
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
  for (const SampleRow& row : rows) {
    const std::string_view cell = cell_of(row, column);
    std::optional<double> value = parse_number(cell, decimal_mark);
    if (!value) value = cell.ends_with('%') ? parse_percentage(cell) : parse_duration(cell);
    values.push_back(value.value_or(unknown));
  }
  return values;
}

}  // namespace busyness
