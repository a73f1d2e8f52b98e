#include "core/reading/cells/stamp_cell.hpp"

#include <algorithm>
#include <cmath>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

constexpr double seconds_per_day = 86'400;

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  [[nodiscard]] std::string_view rest() const { return text_; }

  void skip_space() { text_ = trimmed(text_); }

  /// `word` is in lower case, and matches either case.
  bool take(std::string_view word) {
    const auto same = [](char wanted, char c) { return wanted == to_lower(c); };
    if (text_.size() < word.size() || !std::equal(word.begin(), word.end(), text_.begin(), same)) return false;
    text_.remove_prefix(word.size());
    return true;
  }

  bool take_any(std::initializer_list<std::string_view> words) {
    return !text_.empty() &&
           std::any_of(words.begin(), words.end(), [this](std::string_view word) { return take(word); });
  }

  std::optional<int> take_digits(std::size_t fewest, std::size_t most) {
    int value = 0;
    std::size_t count = 0;
    for (; count < most && count < text_.size() && is_digit(text_[count]); ++count)
      value = 10 * value + (text_[count] - '0');
    if (count < fewest) return std::nullopt;
    text_.remove_prefix(count);
    return value;
  }

 private:
  std::string_view text_;
};

struct Clock {
  int hour = 0, minute = 0;
  std::optional<int> second{};
  std::optional<bool> afternoon{};

  [[nodiscard]] double seconds() const {
    const int hours = afternoon ? hour % 12 + (*afternoon ? 12 : 0) : hour;
    return 3600.0 * hours + 60 * minute + second.value_or(0);
  }
};

std::optional<Clock> take_clock(Scanner& scanner) {
  const auto hour = scanner.take_digits(1, 2);
  if (!hour) return std::nullopt;
  Clock clock{*hour};
  if (scanner.take_any({":", "."})) {
    clock.minute = scanner.take_digits(2, 2).value_or(99);
    if (scanner.take(":")) clock.second = scanner.take_digits(2, 2).value_or(99);
    if (clock.second && scanner.take_any({".", ","})) scanner.take_digits(0, 9);
  } else if (scanner.take("h")) {
    clock.minute = scanner.take_digits(2, 2).value_or(0);
  }
  scanner.skip_space();
  if (scanner.take_any({"am", "a.m.", "a. m."})) clock.afternoon = false;
  if (scanner.take_any({"pm", "p.m.", "p. m."})) clock.afternoon = true;
  scanner.take_any({"uhr", "uur", "hrs", "h"});
  scanner.skip_space();
  const bool is_real = clock.minute < 60 && clock.second < 60 && clock.seconds() <= seconds_per_day;
  return is_real && (!clock.afternoon || clock.hour <= 12) ? std::optional(clock) : std::nullopt;
}

/// The end of a range. A lone "PM" at its end may belong to its start too.
bool take_range(Scanner& scanner, Clock start, WrittenTime& time) {
  Scanner ahead = scanner;
  if (!ahead.take_any({"-", "–", "—", "to", "bis", "tot", "à", "a"})) return false;
  ahead.skip_space();
  const auto end = take_clock(ahead);
  if (!end || (start.second && !end->second) || (!ahead.rest().empty() && is_digit(ahead.rest().front()))) return false;
  if (end->afternoon && !start.afternoon) start.afternoon = *end->afternoon != (end->hour == 12 && start.hour != 12);
  const double length = std::fmod(end->seconds() - start.seconds() + seconds_per_day, seconds_per_day);
  if (length <= 0 || length > 4 * 3600) return false;
  // "09:00 - 09:29" is half an hour too.
  const double minutes = std::ceil(length / 60);
  time = {start.seconds(), std::fmod(minutes, 5) == 4 ? minutes + 1 : minutes};
  scanner = ahead;
  return true;
}

void take_zone(Scanner& scanner, WrittenTime& time) {
  if (scanner.take_any({"z", "utc", "gmt"})) time.offset_minutes = 0;
  Scanner ahead = scanner;
  const int sign = ahead.take("+") ? 1 : ahead.take("-") ? -1 : 0;
  const auto hours = ahead.take_digits(1, 2);
  if (sign != 0 && hours && *hours <= 14) {
    ahead.take(":");
    time.offset_minutes = sign * (60 * *hours + ahead.take_digits(2, 2).value_or(0));
    scanner = ahead;
  }
  scanner.take_any({"cest", "cet", "mesz", "mez", "bst", "est", "edt", "cst", "cdt", "mst", "mdt", "pst", "pdt"});
  scanner.skip_space();
}

/// Where the time of day starts: at the digits before a colon, an "h" or "AM".
std::size_t find_time(std::string_view cell) {
  std::size_t mark = cell.find(':');
  if (mark == std::string_view::npos) {
    for (mark = 1; mark < cell.size(); ++mark) {
      if (!is_digit(cell[mark - 1]) || is_digit(cell[mark])) continue;
      Scanner after(trimmed(cell.substr(mark)));
      if (after.take_any({"h", "am", "pm", "a.m", "p.m", "uhr"})) break;
    }
    if (mark >= cell.size()) return std::string_view::npos;
  }
  while (mark > 0 && (is_digit(cell[mark - 1]) || cell[mark - 1] == '.')) --mark;
  return mark;
}

/// Seconds since midnight, from five or eight characters such as "09:00" or "09:00:00". Negative for any others.
int plain_time(std::string_view text) {
  int seconds = 0;
  for (std::size_t at = 0; at < 8; at += 3) {
    if (at < text.size() && (!is_digit(text[at]) || !is_digit(text[at + 1]))) return -1;
    const int part = at < text.size() ? 10 * (text[at] - '0') + (text[at + 1] - '0') : 0;
    if (part >= (at == 0 ? 24 : 60) || (at + 2 < text.size() && text[at + 2] != ':')) return -1;
    seconds = 60 * seconds + part;
  }
  return seconds;
}

Stamp from_seconds(double since_1970, std::optional<int> offset_minutes) {
  const double day = std::floor(since_1970 / seconds_per_day);
  return {certain_date(civil_date(static_cast<int>(day))),
          WrittenTime{since_1970 - day * seconds_per_day, {}, offset_minutes}};
}

/// Spreadsheet serials, Unix times in seconds or milliseconds, and such stamps as 202603021100 and 20260302T1100.
std::optional<Stamp> numeric_stamp(std::string_view cell) {
  if (const auto date = cell.size() >= 12 && cell.size() <= 16 ? parse_date(cell.substr(0, 8)) : std::nullopt) {
    Scanner scanner(cell.substr(8));
    scanner.take_any({"t", " ", "_"});
    const Clock clock{scanner.take_digits(2, 2).value_or(99), scanner.take_digits(2, 2).value_or(99),
                      scanner.take_digits(2, 2)};
    WrittenTime time{clock.seconds()};
    take_zone(scanner, time);
    if (scanner.rest().empty() && clock.hour < 24 && clock.minute < 60) return Stamp{date, time};
  }
  const bool has_comma = cell.find(',') != std::string_view::npos;
  const auto number = parse_number(cell, has_comma ? ',' : '.');
  if (!number) return std::nullopt;
  if (*number > 30'000 && *number < 70'000) {
    constexpr double serial_of_1970 = 25'569;
    // Serials are often cut to a few decimals, so a time near a whole minute is that minute.
    const double seconds = (*number - serial_of_1970) * seconds_per_day;
    const double minute = 60 * std::round(seconds / 60);
    Stamp stamp = from_seconds(std::abs(seconds - minute) < 5 ? minute : std::round(seconds), std::nullopt);
    if (*number == std::floor(*number)) stamp.time.reset();
    return stamp;
  }
  if (*number > 6e8 && *number < 4e9) return from_seconds(std::floor(*number), 0);
  if (*number > 6e11 && *number < 4e12) return from_seconds(std::floor(*number / 1000), 0);
  return std::nullopt;
}

}  // namespace

std::optional<double> parse_late_time(std::string_view cell) {
  Scanner scanner(cell);
  Clock clock{scanner.take_digits(2, 5).value_or(0)};
  clock.minute = scanner.take(":") ? scanner.take_digits(2, 2).value_or(99) : 99;
  if (scanner.take(":")) clock.second = scanner.take_digits(2, 2).value_or(99);
  const bool is_late = clock.hour >= 24 && clock.minute < 60 && clock.second < 60 && scanner.rest().empty();
  return is_late ? std::optional(clock.seconds()) : std::nullopt;
}

const std::optional<WrittenDate>& StampParser::date_in(std::string_view text) {
  if (text != last_text_) {
    last_text_ = text;
    ++dates_read_;
    last_date_ = parse_date(text);
  }
  return last_date_;
}

bool StampParser::repeats_date(std::string_view cell, std::optional<WrittenTime>& time) const {
  if (!last_date_ || !cell.starts_with(last_text_)) return false;
  cell.remove_prefix(last_text_.size());
  if (cell.empty()) return true;
  const int seconds = (cell.size() == 5 || cell.size() == 8) && !is_digit(last_text_.back()) ? plain_time(cell) : -1;
  if (seconds >= 0) time = WrittenTime{static_cast<double>(seconds)};
  return seconds >= 0;
}

std::optional<Stamp> StampParser::parse(std::string_view cell) {
  if (cell.empty() || cell.size() > 80) return std::nullopt;
  // Most cells are the date that the row before had, a plain time, or both.
  if (std::optional<WrittenTime> time; repeats_date(cell, time)) return Stamp{last_date_, time};
  if (const int seconds = cell.size() == 5 || cell.size() == 8 ? plain_time(cell) : -1; seconds >= 0)
    return Stamp{.time = WrittenTime{static_cast<double>(seconds)}};
  const std::size_t time_start = find_time(cell);
  if (time_start == std::string_view::npos) {
    if (const auto& date = date_in(cell)) return Stamp{date};
    return numeric_stamp(cell);
  }

  Scanner scanner(cell.substr(time_start));
  const auto clock = take_clock(scanner);
  if (!clock) return std::nullopt;
  Stamp stamp{.time = WrittenTime{clock->seconds()}};
  const std::string_view before = cell.substr(0, time_start);
  if (!scanner.rest().empty()) {
    if (before.ends_with('T') || !take_range(scanner, *clock, *stamp.time)) take_zone(scanner, *stamp.time);
  }
  // What follows may be the date, its year, or a second whole stamp that ends a range.
  std::string_view after = scanner.rest();
  if (!before.empty() && after.find(':') != std::string_view::npos) after = {};
  if (before.empty() && after.empty()) return stamp;
  stamp.date = after.empty() ? date_in(before) : date_in(std::string(before) + " " + std::string(after));
  return stamp.date ? std::optional(stamp) : std::nullopt;
}

}  // namespace busyness
