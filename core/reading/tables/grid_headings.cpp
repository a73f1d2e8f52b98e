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

bool names_a_week(std::string_view heading) {
  return Words(heading).has("week|wk|wc|w c|woche|kw|semaine|semana|settimana") &&
         !Words(heading).has("day|dia|jour|giorno|hours|per");
}

int day_in_week(int day, std::string_view heading, int weekday) {
  const int ahead = (weekday - weekday_of(day) + 7) % 7;
  return day + (ahead > 0 && Words(heading).has("end*") ? ahead - 7 : ahead);
}

std::vector<GridColumn> weekday_columns(std::span<const std::string> headings) {
  constexpr std::size_t fewest_days = 5;
  std::vector<GridColumn> grid;
  if (headings.size() <= fewest_days || !names_a_week(headings.front())) return grid;
  for (int column = 1; column < std::ssize(headings); ++column) {
    const auto weekday = parse_weekday(headings[column]);
    if (!weekday) break;
    grid.push_back({column, {.time = WrittenTime{}}, *weekday});
  }
  if (grid.size() < fewest_days) grid.clear();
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
  if (grid.empty() && report.shape == Shape::day_rows) grid = weekday_columns(report.headings);
  return grid.empty() && report.shape == Shape::day_rows ? numbered_times(report.headings) : grid;
}

}  // namespace busyness
