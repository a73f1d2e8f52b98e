#include "core/reading/rosters/shift_codes.hpp"

#include <algorithm>

#include "core/reading/rosters/shift_cell.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {
namespace {

/// The times in the few cells to the right of a code, where its name may come first.
std::string times_beside(const SampleRow& row, int column) {
  for (int next = column + 1; next <= column + 2; ++next) {
    const std::string_view cell = cell_of(row, next), after = cell_of(row, next + 1);
    if (parse_shift(cell)) return std::string(cell);
    if (parse_shift_time(cell) && parse_shift_time(after)) return std::string(cell) + "-" + std::string(after);
  }
  return names_time_off(cell_of(row, column + 1)) && cell_of(row, column + 2).empty() ? "off" : "";
}

}  // namespace

bool could_be_code(std::string_view cell) {
  constexpr std::size_t longest = 24;
  return !cell.empty() && cell.size() <= longest && !is_digit(cell.front()) &&
         cell.find(':') == std::string_view::npos && !is_day_off(cell) && !parse_shift(cell);
}

void require_readable(std::span<const ShiftCode> codes) {
  for (const ShiftCode& code : codes) {
    if (!parse_shift(code.times) && !is_day_off(code.times))
      refuse_argument("shiftCodes", "must give times such as 06:00-14:00, or off, but has " + in_quotes(code.times) +
                                        " for " + in_quotes(code.code));
  }
}

ShiftCodes::ShiftCodes(std::span<const ShiftCode> given) {
  for (const ShiftCode& code : given) codes_[std::string(trimmed(code.code))].times = code.times;
}

void ShiftCodes::find_key(std::span<const SampleRow> rows, std::span<const int> columns) {
  constexpr std::ptrdiff_t widest_key = 5;  // cells
  std::set<std::string_view, LessIgnoringCase> seen;
  for (const SampleRow& row : rows) {
    for (const int column : columns) {
      if (const std::string_view cell = cell_of(row, column); !seen.contains(cell) && could_be_code(cell))
        seen.insert(cell);
    }
  }
  if (seen.empty()) return;
  const int last = *std::max_element(columns.begin(), columns.end());
  const auto learn = [&](std::string_view code, std::string_view times, const SampleRow& row, int column) {
    if (std::string& known = codes_[std::string(code)].times; known.empty()) known = times;
    if (column <= last) key_lines_.insert(row.line);
  };

  for (const SampleRow& row : rows) {
    const auto filled =
        std::count_if(row.cells.begin(), row.cells.end(), [](const std::string& cell) { return !cell.empty(); });
    const auto shifts = std::count_if(row.cells.begin(), row.cells.end(),
                                      [](const std::string& cell) { return parse_shift(cell).has_value(); });
    for (int column = 0; column < std::ssize(row.cells); ++column) {
      const std::string_view cell = cell_of(row, column);
      // Among a person's cells, a code that stands beside times is only the day before them.
      const bool is_persons =
          std::find(columns.begin(), columns.end(), column) != columns.end() && !cell_of(row, 0).empty();
      if (seen.contains(cell)) {
        const bool is_apart = column > last || (!is_persons && filled <= widest_key && shifts < 2);
        if (const std::string times = is_apart ? times_beside(row, column) : ""; !times.empty())
          learn(cell, times, row, column);
        continue;
      }
      if (is_persons && cell.find('=') == std::string_view::npos) continue;
      for (const std::string_view part : split(cell, cell.find(';') == std::string_view::npos ? ',' : ';')) {
        const std::size_t mark = part.find('=') != std::string_view::npos ? part.find('=') : part.find_first_of(":(-");
        if (mark == std::string_view::npos) continue;
        std::string_view code = trimmed(part.substr(0, mark));
        if (!seen.contains(code)) code = code.substr(code.rfind(' ') + 1);  // "Key: E = 6-14"
        const std::string_view times = trimmed(part.substr(mark + 1));
        if (seen.contains(code) && (parse_shift(times) || names_time_off(times))) learn(code, times, row, column);
      }
    }
  }
}

std::string_view ShiftCodes::meaning(std::string_view cell) {
  const auto found = codes_.find(cell);
  if (found == codes_.end() || found->second.times.empty()) return cell;
  ++found->second.cells;
  return found->second.times;
}

std::vector<ShiftCode> ShiftCodes::used() const {
  std::multimap<int, ShiftCode> by_count;
  for (const auto& [code, meaning] : codes_) {
    if (meaning.cells > 0) by_count.emplace(-meaning.cells, ShiftCode{code, meaning.times, meaning.cells});
  }
  std::vector<ShiftCode> codes;
  for (auto& [count, code] : by_count) codes.push_back(std::move(code));
  return codes;
}

}  // namespace busyness
