#include "core/reading/tables/later_headings.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {
namespace {

/// The same for "Call Date" and "call_date".
std::string key_of(std::string_view heading) {
  std::string key(Words(heading).text());
  std::erase(key, ' ');
  return key.empty() ? std::string(trimmed(heading)) : key;
}

bool heads_times(std::string_view cell) {
  const Heading heading = understand_heading(cell);
  // "Period: March" is a caption.
  return (heading.role == Role::date || heading.role == Role::time) && heading.strangers == 0 &&
         cell.find(':') == std::string_view::npos;
}

}  // namespace

std::optional<std::vector<int>> read_later_headings(std::span<const std::string_view> cells, int line,
                                                    FileReport& report) {
  const auto filled = std::count_if(cells.begin(), cells.end(), [](auto cell) { return !is_unknown(trimmed(cell)); });
  const auto is_value = [](std::string_view cell) { return kind_of(trimmed(cell)) > Kind::text; };
  if (filled < 2 || 2 * filled < std::ssize(report.headings) || report.headings.empty() ||
      std::any_of(cells.begin(), cells.end(), is_value))
    return std::nullopt;
  std::vector<std::string> keys;
  std::map<std::string, int> places;
  for (const std::string_view cell : cells) {
    keys.push_back(key_of(cell));
    if (!keys.back().empty()) places.emplace(keys.back(), static_cast<int>(keys.size()) - 1);
  }
  std::vector<int> order(report.headings.size(), no_column);
  std::set<int> matched;
  for (int column = 0; column < std::ssize(order); ++column) {
    const auto place = places.find(key_of(report.headings[column]));
    if (place == places.end()) continue;
    order[column] = column < std::ssize(keys) && keys[column] == place->first ? column : place->second;
    matched.insert(order[column]);
  }
  if (2 * std::ssize(matched) < filled && std::none_of(cells.begin(), cells.end(), heads_times)) return std::nullopt;

  for (int column = 0; column < std::ssize(order); ++column) {
    if (order[column] != no_column) continue;
    if (!matched.contains(column)) order[column] = column;
    if (report.header_line > 0 && std::count(report.columns.begin(), report.columns.end(), column) > 0) {
      report.notices.doubt(
          "changed-headings",
          "A later line of headings lacks " + in_quotes(report.column_name(column)) + ". Check the rows under it.",
          line);
    }
  }
  return order;
}

}  // namespace busyness
