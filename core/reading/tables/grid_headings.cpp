#include "core/reading/tables/grid_headings.hpp"

#include <algorithm>
#include <cmath>

#include "core/reading/cells/words.hpp"
#include "core/reading/tables/notation.hpp"

namespace busyness {
namespace {

constexpr double seconds_per_hour = 3600;

std::vector<GridColumn> read_as(std::span<const std::string> headings, BareTime form) {
  constexpr double longest_period = 2 * seconds_per_hour;
  std::vector<GridColumn> grid;
  double step = 0;
  for (int column = 0; column < std::ssize(headings); ++column) {
    const std::string_view cell = trimmed(headings[column]);
    if (cell.empty() || !is_digit(cell.front())) continue;
    const auto seconds = read_bare_time(cell, form);
    if (!seconds || *seconds > 24 * seconds_per_hour || cell.find_first_of(".,") != std::string_view::npos) return {};
    if (!grid.empty()) {
      const double gap =
          std::fmod(*seconds - grid.back().stamp.time->seconds + 24 * seconds_per_hour, 24 * seconds_per_hour);
      if (grid.size() == 1) step = gap;
      if (gap != step || gap == 0 || gap > longest_period || std::fmod(gap, 300) != 0) return {};
    }
    grid.push_back({column, {.time = WrittenTime{*seconds}}});
  }
  return grid;
}

}  // namespace

std::vector<GridColumn> numbered_times(std::span<const std::string> headings) {
  constexpr std::size_t fewest_hours = 6;
  std::vector<GridColumn> grid = read_as(headings, BareTime::hhmm);
  if (grid.size() > 2 || (grid.size() == 2 && trimmed(headings[grid.front().index]).size() >= 4)) return grid;
  // Columns that start at 1 are numbered, and nothing says when the first one starts.
  grid = read_as(headings, BareTime::hour);
  if (grid.size() < fewest_hours || grid.front().stamp.time->seconds == seconds_per_hour) grid.clear();
  return grid;
}

std::vector<GridColumn> grid_columns(const FileReport& report) {
  std::vector<GridColumn> grid;
  StampParser parser;
  for (int column = 0; column < std::ssize(report.headings); ++column) {
    auto stamp = parser.parse(report.headings[column]);
    if (const auto late = parse_late_time(report.headings[column])) stamp = Stamp{.time = WrittenTime{*late}};
    if (!stamp || column == report.column(Role::date) || column == report.column(Role::time)) continue;
    if (report.shape == Shape::day_rows ? stamp->time.has_value() : stamp->date.has_value())
      grid.push_back({column, *stamp});
  }
  return grid.empty() && report.shape == Shape::day_rows ? numbered_times(report.headings) : grid;
}

}  // namespace busyness
