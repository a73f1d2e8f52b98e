#include "core/reading/cells/number_cell.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

std::optional<double> plain_number(std::string_view text) {
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

/// The usual cell: up to nine digits, perhaps with a decimal mark among them. One division rounds it correctly.
std::optional<double> short_number(std::string_view cell, char decimal_mark) {
  if (cell.size() > 9 || !is_digit(cell.front()) || !is_digit(cell.back())) return std::nullopt;
  int digits = 0;
  int scale = 0;
  for (const char c : cell) {
    if (is_digit(c)) {
      digits = 10 * digits + (c - '0');
      scale *= 10;
    } else if (c == decimal_mark && scale == 0) {
      scale = 1;
    } else {
      return std::nullopt;
    }
  }
  return scale == 0 ? digits : static_cast<double>(digits) / scale;
}

std::size_t thousands_mark(std::string_view text, char decimal_mark) {
  if (text.front() == '\'' || text.front() == (decimal_mark == '.' ? ',' : '.')) return 1;
  return text.starts_with("’") ? 3 : leading_space(text);
}

std::size_t leading_digits(std::string_view text) {
  return std::find_if_not(text.begin(), text.end(), is_digit) - text.begin();
}

std::optional<double> clock_duration(std::string_view cell) {
  double seconds = 0;
  for (int part = 0; part < 3; ++part) {
    const std::size_t colon = cell.find(':');
    if (colon == std::string_view::npos) {
      const auto last = parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
      if (!last || leading_digits(cell) != 2 || *last >= 60) return std::nullopt;
      return seconds + *last;
    }
    if (leading_digits(cell) != colon) return std::nullopt;
    // Some phone systems write ":45" for 45 seconds.
    const double value = plain_number(cell.substr(0, colon)).value_or(0);
    if (part > 0 && value >= 60) return std::nullopt;
    seconds = 60 * (seconds + value);
    cell.remove_prefix(colon + 1);
  }
  return std::nullopt;
}

/// A spreadsheet takes 4:30 for a time of day, and may write it back as 04:30:00 AM.
std::optional<double> duration_shown_as_time(std::string_view cell) {
  constexpr double half_day = 43'200;
  const bool is_afternoon = cell.ends_with("PM");
  if ((!is_afternoon && !cell.ends_with("AM")) || std::count(cell.begin(), cell.end(), ':') != 2) return std::nullopt;
  const auto seconds = clock_duration(trimmed(cell.substr(0, cell.size() - 2)));
  return seconds ? std::optional(std::fmod(*seconds, half_day) + (is_afternoon ? half_day : 0)) : std::nullopt;
}

std::optional<double> duration_with_units(std::string_view cell) {
  double seconds = 0;
  if (cell.starts_with("PT")) cell.remove_prefix(2);
  while (!cell.empty()) {
    const std::size_t unit_start = std::min(cell.find_first_not_of("0123456789."), cell.size());
    const std::size_t unit_end = std::min(cell.find_first_of("0123456789", unit_start), cell.size());
    const auto value = plain_number(cell.substr(0, unit_start));
    if (!value) return std::nullopt;
    const Words unit(cell.substr(unit_start, unit_end - unit_start));
    const double scale = unit.is("h|hr|hrs")                     ? 3600
                         : unit.is("m|min|mins|minutes")         ? 60
                         : unit.is("s|sec|secs|sek|seg|seconds") ? 1
                                                                 : 0;
    if (scale == 0) return std::nullopt;
    seconds += *value * scale;
    cell.remove_prefix(unit_end);
  }
  return seconds;
}

}  // namespace

bool is_formula_error(std::string_view cell) {
  return (cell.size() > 3 && cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?'))) ||
         (cell.size() == 7 && cell.starts_with("Err:"));
}

bool is_unknown(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.front()) || cell.size() > 12) return false;
  if (is_formula_error(cell)) return true;
  if (is_digit(cell.back())) return false;
  for (const std::string_view dash : {"-", "--", "---", "–", "—", "−", "?", "."}) {
    if (cell == dash) return true;
  }
  return Words(cell).is(
      "n a|na|nan|na n|null|none|nil|n d|nd|n v|nv|k a|n b|nvt|n v t|s d|missing|unknown|no data|div 0");
}

std::optional<double> parse_number(std::string_view cell, char decimal_mark) {
  if (cell.empty()) return std::nullopt;
  if (const auto value = short_number(cell, decimal_mark)) return value;
  if (decimal_mark == '.' || leading_digits(cell) == cell.size()) {
    if (const auto value = plain_number(cell)) return value;
  }
  std::array<char, 64> plain{};
  std::size_t size = 0;
  if (cell.size() > plain.size()) return std::nullopt;
  if (cell.front() == '\'' || cell.front() == '+') cell.remove_prefix(1);
  if (cell.starts_with('-') || cell.starts_with("−")) {
    plain[size++] = '-';
    cell.remove_prefix(cell.front() == '-' ? 1 : 3);
  }
  for (int group = 0;; ++group) {
    const std::size_t digits = leading_digits(cell);
    const bool starts_with_zero = cell.starts_with('0');
    size += cell.copy(&plain[size], digits);
    cell.remove_prefix(digits);
    const std::size_t mark = cell.empty() ? 0 : thousands_mark(cell, decimal_mark);
    if (mark == 0) {
      if (group > 0 && digits != 3) return std::nullopt;
      break;
    }
    // Indian grouping has twos before the last three.
    if (digits > 3 || digits < (group > 0 ? 2 : 1) || (group == 0 && starts_with_zero)) return std::nullopt;
    cell.remove_prefix(mark);
  }
  for (const char c : cell) {
    if (c == '.' && decimal_mark != '.') return std::nullopt;
    plain[size++] = c == decimal_mark ? '.' : c;
  }
  return plain_number({plain.data(), size});
}

std::optional<double> parse_duration(std::string_view cell) {
  if (cell.size() < 2 || cell.size() > 32 || cell == "PT") return std::nullopt;
  // "0d 00:12:30" and "0 days 00:12:30"
  if (const std::size_t digits = leading_digits(cell);
      digits > 0 && digits < 4 && digits + 8 < cell.size() && cell[digits] != ':') {
    const std::size_t space = cell.rfind(' ');
    if (space != std::string_view::npos && space > digits &&
        is_one_of(trimmed(cell.substr(digits, space - digits)), "d|day|days|day,|days,")) {
      const auto rest = clock_duration(cell.substr(space + 1));
      return rest ? std::optional(*rest + 86'400 * plain_number(cell.substr(0, digits)).value_or(0)) : std::nullopt;
    }
  }
  if (cell.find(':') != std::string_view::npos)
    return cell.ends_with('M') ? duration_shown_as_time(cell) : clock_duration(cell);
  return is_digit(cell.back()) ? std::nullopt : duration_with_units(cell);
}

std::optional<double> parse_percentage(std::string_view cell) {
  if (!cell.ends_with('%')) return std::nullopt;
  cell = trimmed(cell.substr(0, cell.size() - 1));
  return parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
}

void MarkEvidence::add(std::string_view cell, int line) {
  const std::size_t whole = leading_digits(cell);
  if (whole == cell.size()) {
    if (whole > 0) (whole > 3 ? has_long_whole : has_short_whole) = true;
    return;
  }
  // The usual case, settled without parsing.
  const std::size_t decimals = leading_digits(cell.substr(whole + 1));
  if (whole + 1 + decimals == cell.size() && decimals != 3 && (cell[whole] == '.' || cell[whole] == ',')) {
    if (whole + decimals > 0) ++(cell[whole] == '.' ? points : commas);
    return;
  }
  const auto as_point = parse_number(cell, '.');
  const auto as_comma = parse_number(cell, ',');
  if (as_point.has_value() != as_comma.has_value()) ++(as_point ? points : commas);
  if (!as_point || !as_comma || *as_point == *as_comma) return;
  if (open_mark == 0) open_line = line;
  open_mark = cell.find('.') == std::string_view::npos ? ',' : '.';
  all_open_end_in_zeros &= cell.ends_with("000");
}

}  // namespace busyness
