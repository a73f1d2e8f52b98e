#include "core/reading/rosters/shift_cell.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "core/calendar/calendar.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

constexpr double half_day = minutes_per_day / 2.0;

constexpr std::string_view day_off_words =
    "off|do|rdo|rd|wo|rest|free|holiday*|hol|vacation|vac|leave|al|pto|vto|toil|sick|absent|frei|urlaub|krank|repos|"
    "conge*|malad*|libre|descanso|vacaciones|baja|folga|ferias|vrij|verlof|vakantie|ziek|sickness|absence|maternity|"
    "paternity|ferie|riposo|malattia|permesso|enfermo|incapacidad|atestado|feiertag|festivo|feriado|rtt|a l|r d|"
    "bereavement|jury|cancelled|canceled|declined|no show|noshow|fmla|loa";
constexpr std::string_view meal_words =
    "lunch*|meal*|dinner|mittag*|dejeuner|repas|comida|almuerzo|colacion|almoco|refeicao|pranzo";
constexpr std::string_view break_words = "break*|brk*|tea|*pause*|pausa*|*pauze*";
constexpr std::string_view away_words =
    "meeting|meetings|training|coaching|huddle|admin|offline|back "
    "office|project|schulung|besprechung|formation|reunion|formacion|capacitacion|"
    "treinamento|reuniao|overleg|formazione|riunione";

struct Token {
  ShiftTime time;
  std::size_t begin, end;
};

/// The length of "am", "p.m.", "a" and their like at the start of `text`, with any space before; 0 if there is none.
std::size_t half_day_mark(std::string_view text) {
  for (const std::string_view mark : {"a.m.", "p.m.", " a.m.", " p.m.", "am", "pm", " am", " pm", "a", "p"}) {
    const bool runs_on = text.size() > mark.size() && text[mark.size()] >= 'a' && text[mark.size()] <= 'z';
    if (text.starts_with(mark) && !runs_on) return mark.size();
  }
  return 0;
}

/// `text` is in lower case, and has a digit at `at`. Leaves `at` after what was read.
std::optional<ShiftTime> take_time(std::string_view text, std::size_t& at) {
  const auto digits = [&] {
    const std::size_t begin = at;
    while (at < text.size() && is_digit(text[at])) ++at;
    return text.substr(begin, at - begin);
  };
  const auto takes_mark = [&](std::string_view marks) {
    const bool is_there =
        at + 1 < text.size() && marks.find(text[at]) != std::string_view::npos && is_digit(text[at + 1]);
    at += is_there ? 1 : 0;
    return is_there;
  };
  std::string_view hours = digits();
  std::string_view minutes = "00", seconds = "00";
  if (hours.size() == 3 || hours.size() == 4) {
    minutes = hours.substr(hours.size() - 2);
    hours.remove_suffix(2);
  } else if (takes_mark(":.h")) {
    minutes = digits();
    // Decimal hours, where they cannot be minutes.
    if (text[at - minutes.size() - 1] == '.') minutes = minutes == "5" ? "30" : minutes == "75" ? "45" : minutes;
    if (takes_mark(":")) seconds = digits();
  }
  if (at < text.size() && text[at] == 'h') ++at;
  if (hours.size() > 2 || minutes.size() != 2) return std::nullopt;
  double hour = *parse_number(hours, '.');
  const double minute = *parse_number(minutes, '.');

  const std::size_t mark = half_day_mark(text.substr(at));
  if (minute >= 60 || hour > (mark > 0 ? 12 : 24)) return std::nullopt;
  if (mark > 0) hour = std::fmod(hour, 12) + (trimmed(text.substr(at)).starts_with('p') ? 12 : 0);
  at += mark;
  const Clock clock = mark > 0 ? Clock::marked : hour > 12 || hour == 0 ? Clock::full : Clock::open;
  // A time to the second was written by a machine, which does not use twelve hours without saying so.
  const double second = seconds.size() == 2 ? *parse_number(seconds, '.') : 0;
  return ShiftTime{60 * hour + minute + second / 60, mark == 0 && hour < 12 && !hours.starts_with('0') && second == 0,
                   second > 0 ? Clock::full : clock};
}

std::string in_lower_case(std::string_view text) {
  std::string lower(trimmed(text).substr(0, 200));
  std::transform(lower.begin(), lower.end(), lower.begin(), to_lower);
  for (const auto& [word, time] : {std::pair<std::string_view, const char*>{"noon", "12pm"}, {"midnight", "12am"}}) {
    const std::size_t at = lower.find(word);
    if (at == 0 || (at != std::string::npos && (lower[at - 1] < 'a' || lower[at - 1] > 'z')))
      lower.replace(at, word.size(), time);
  }
  return lower;
}

bool joins_a_range(std::string_view between) {
  between = trimmed(between);
  if (between.starts_with("uhr")) between = trimmed(between.substr(3));
  constexpr std::array<std::string_view, 15> joins{"-",   "–", "—", "~",  "to", "till",  "until", "bis",
                                                   "tot", "a", "à", "às", "as", "a las", "alle"};
  return std::find(joins.begin(), joins.end(), between) != joins.end();
}

}  // namespace

std::optional<ShiftTime> parse_shift_time(std::string_view text) {
  std::string lower = in_lower_case(text);
  if (lower.empty()) return std::nullopt;
  // A spreadsheet's own number for a time is a fraction of a day.
  if (const auto fraction = parse_number(lower, lower.starts_with("0,") ? ',' : '.');
      fraction > 0 && fraction < 1 && (lower.starts_with("0.") || lower.starts_with("0,")) && !lower.ends_with('0'))
    return ShiftTime{std::round(*fraction * minutes_per_day), false, Clock::full};
  std::size_t at = 0;
  std::replace(lower.begin(), lower.end(), ',', '.');
  // An end before its start is on the next day, whether or not it says so.
  if (const auto time = is_digit(lower[0]) ? take_time(lower, at) : std::nullopt;
      time && (at == lower.size() || is_one_of(trimmed(std::string_view(lower).substr(at)), "+1|(+1)|+")))
    return time;
  if (const auto late = parse_late_time(lower); late && *late < 2 * 60 * minutes_per_day)
    return ShiftTime{*late / 60, false, Clock::full};
  const auto stamp = StampParser().parse(trimmed(text));
  if (!stamp || !stamp->time || stamp->time->range_minutes) return std::nullopt;
  return ShiftTime{stamp->time->seconds / 60, false, Clock::full};
}

TimeRange range_between(ShiftTime start, ShiftTime end) {
  // "1-9pm" is far likelier to start after noon than to last twenty hours.
  if (start.may_be_afternoon && end.minute - start.minute > 14 * 60 && end.minute < minutes_per_day)
    start.minute += half_day;
  const Clock clock = std::max(start.clock, end.clock);
  if (end.minute >= start.minute) return {start.minute, end.minute, clock};
  const bool ends_after_noon = end.may_be_afternoon && start.minute < 13 * 60 && end.minute + half_day > start.minute;
  if (ends_after_noon) return {start.minute, end.minute + half_day, clock};
  return {start.minute, end.minute + minutes_per_day * std::ceil((start.minute - end.minute) / minutes_per_day), clock};
}

TimeRange in_daytime(TimeRange range) {
  constexpr double earliest_morning = 6 * 60, latest_end = 13 * 60, longest = 14 * 60;
  if (range.clock != Clock::open) return range;
  if (range.from < earliest_morning && range.to < latest_end) return {range.from + half_day, range.to + half_day};
  return range.to - range.from > longest ? TimeRange{range.from, range.to - half_day} : range;
}

TimeRange placed_after(TimeRange later, TimeRange earlier) {
  const double step = later.clock == Clock::open && earlier.clock != Clock::full ? half_day : minutes_per_day;
  const double move = later.from < earlier.from ? step : 0;
  return {later.from + move, later.to + move, later.clock};
}

TimeRange placed_within(TimeRange pause, TimeRange shift) {
  for (const double move : {0.0, 1.0 * minutes_per_day, half_day}) {
    if (pause.from + move >= shift.from && pause.to + move <= shift.to) return {pause.from + move, pause.to + move};
  }
  return pause;
}

std::optional<WrittenShift> parse_shift(std::string_view cell) {
  const std::string text = in_lower_case(cell);
  WrittenShift shift;
  Token last{};
  bool has_last = false;
  std::size_t words_begin = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t begin = at;
    const auto time = is_digit(text[at]) ? take_time(text, at) : std::nullopt;
    at = std::max(at, begin + 1);
    if (!time) continue;
    const std::string_view between = trimmed(std::string_view(text).substr(last.end, begin - last.end));
    // Two whole times that fill the cell need no dash, as when one stands above the other.
    const bool is_pair = last.begin == 0 && at == text.size() && text.find(':') < last.end &&
                         text.find(':', begin) != std::string::npos &&
                         between.find_first_not_of("/\r\n") == std::string_view::npos;
    if (!has_last || !(is_pair || joins_a_range(between))) {
      last = {*time, begin, at};
      has_last = true;
      continue;
    }
    // "2026-03" is a month.
    const auto is_bare = [&](std::size_t from, std::size_t to) {
      return std::all_of(text.begin() + from, text.begin() + to, is_digit);
    };
    const bool is_odd =
        is_bare(last.begin, last.end) && is_bare(begin, at) && last.end - last.begin == 4 && at - begin == 2;
    if (is_odd && text.compare(last.begin, 2, "20") == 0) return std::nullopt;
    TimeRange range = range_between(last.time, *time);
    const std::string_view words = std::string_view(text).substr(words_begin, last.begin - words_begin);
    bool is_break = names_time_away(words) || (words.size() > 3 && names_time_off(words));
    if (!shift.worked.empty()) {
      const TimeRange earlier = shift.worked.back();
      // The second part of "9-12, 1-5" is in the afternoon.
      if (last.time.may_be_afternoon && range.from < earlier.from) range = {range.from + half_day, range.to + half_day};
      range = placed_within(range, earlier);
      is_break |= range.from >= earlier.from && range.to <= earlier.to;
    }
    (is_break ? shift.breaks : shift.worked).push_back(range);
    has_last = false;
    words_begin = at;
  }
  if (shift.worked.empty() && shift.breaks.empty()) return std::nullopt;
  shift.remark = text.substr(words_begin);
  // "09:00-17:00 (sick)" and "9-5 training" are not worked, but "9-1, leave pm" is.
  const Words remark(shift.remark);
  if (shift.worked.size() == 1 && shift.breaks.empty() && !has_last &&
      (remark.is(away_words) || (names_time_off(shift.remark) && !remark.has("am|pm|half|morning|afternoon"))))
    std::swap(shift.worked, shift.breaks);
  return shift;
}

bool is_day_off(std::string_view cell) {
  // ND is a night shift in German and Dutch.
  return (is_unknown(cell) && cell != "ND") || is_one_of(cell, "0|x|X") || names_time_off(cell);
}

bool names_time_off(std::string_view text) {
  if (text.empty()) return false;
  const Words words(text);
  return words.has(day_off_words) && !words.has("peak|cover*");
}

bool names_a_meal(std::string_view text) { return Words(text).has(meal_words); }

bool names_a_break(std::string_view text) { return names_a_meal(text) || Words(text).has(break_words); }

bool names_time_away(std::string_view text) {
  return !text.empty() && (names_a_break(text) || Words(text).has(away_words));
}

}  // namespace busyness
