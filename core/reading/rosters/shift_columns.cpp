#include "core/reading/rosters/shift_columns.hpp"

#include <algorithm>

#include "core/reading/cells/number_cell.hpp"

namespace busyness {
namespace {

constexpr std::string_view start_words =
    "start*|begin*|from|in|on|login|logon|clockin|arrival|von|anfang|kommen|debut|arrivee|inicio|entrada|desde|van|"
    "inizio|dalle|entrata|*beginn|*start";
constexpr std::string_view end_words =
    "end*|finish*|to|out|off|logout|logoff|clockout|until|till|stop|departure|bis|*ende|gehen|fin|fim|termino|depart|"
    "salida|saida|hasta|tot|eind*|fine|alle|uscita";

/// In minutes. A longer "break" is a time of day, or has its start and end the other way round.
constexpr double longest_break = 180;

std::optional<double> number_in(std::string_view cell) {
  return parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
}

/// In minutes. `unit` is that of a plain number.
std::optional<double> length_in(std::string_view cell, double unit) {
  if (const auto number = number_in(cell)) return *number >= 0 ? std::optional(unit * *number) : std::nullopt;
  if (const auto time = parse_shift_time(cell)) return time->minute;
  const auto seconds = parse_duration(cell);
  return seconds ? std::optional(*seconds / 60) : std::nullopt;
}

std::optional<TimeRange> range_in(const SampleRow& row, const ColumnPair& columns) {
  // A spreadsheet writes a stamp at midnight as a bare date.
  const auto time_in = [&](int column) {
    const std::string_view cell = cell_of(row, column);
    return kind_of(cell) == Kind::date && cell.size() > 7 ? ShiftTime{0, false, Clock::full} : parse_shift_time(cell);
  };
  const auto start = time_in(columns.start), end = time_in(columns.end);
  return start && end ? std::optional(range_between(*start, *end)) : std::nullopt;
}

/// `name` says whether it is a meal.
void take_break(RosterSheet& sheet, const SampleRow& row, const ColumnPair& columns, std::string_view name,
                Duty& duty) {
  const auto is_blank = [&](int column) {
    return is_day_off(cell_of(row, column)) || number_in(cell_of(row, column)) == 0;
  };
  const auto add = [&](TimeRange pause) { duty.shift.breaks.push_back(pause); };
  const auto leave_out = [&] {
    sheet.report.notices.doubt(
        "bad-break", "Some breaks lack a start or an end that can be read, and were not taken out.", row.line);
  };
  if (is_blank(columns.start) && is_blank(columns.end) && is_blank(columns.other)) return;

  if (columns.end != no_column) {
    if (columns.start == no_column && columns.other == no_column)
      sheet.refuse_cell(row, columns.end, "ends a break, but no column says when it starts");
    const int start = columns.start == no_column ? columns.other : columns.start;
    // One goes out for lunch, and comes in after it.
    const auto pause = range_in(row, {start, columns.end}), reversed = range_in(row, {columns.end, start});
    if (!pause || !reversed) return leave_out();
    return add(pause->to - pause->from <= reversed->to - reversed->from ? *pause : *reversed);
  }
  const int last = columns.other == no_column ? columns.start : columns.other;
  if (const auto ranges = parse_shift(cell_of(row, last))) {
    for (const auto* each : {&ranges->worked, &ranges->breaks}) std::for_each(each->begin(), each->end(), add);
    return;
  }

  // A plain number is in minutes, unless it is too small for that.
  const std::string_view cell = cell_of(row, columns.other);
  std::optional<double> length = length_in(cell, number_in(cell) < 3 ? 60 : 1);
  const auto start = parse_shift_time(cell_of(row, columns.start));
  const auto lone_time = columns.other == no_column ? start : parse_shift_time(cell);
  if (lone_time && (columns.other == no_column || length > longest_break)) {
    constexpr double usual_meal = 30, usual_rest = 15;
    const bool is_meal = names_a_meal(name);
    sheet.report.notices.doubt(
        "break-length", "Some breaks have a time but no length. Meals were given 30 minutes, and other breaks 15.",
        row.line);
    return add({lone_time->minute, lone_time->minute + (is_meal ? usual_meal : usual_rest)});
  }
  if (!length || *length > longest_break) return leave_out();
  if (start) return add({start->minute, start->minute + *length});
  duty.unplaced_minutes += *length;
}

/// After a shift's times, as in "9-5 (30 min lunch)" or "9-5, lunch 13:00".
void take_remarked_breaks(RosterSheet& sheet, Duty& duty) {
  for (const std::string_view remark : split(duty.shift.remark, ',')) {
    const std::size_t from = remark.find_first_of("0123456789");
    if (from == std::string_view::npos || !names_a_break(remark)) continue;
    const std::string_view figure = remark.substr(from, remark.find_first_not_of("0123456789:.apm", from) - from);
    take_break(sheet, {duty.line, {std::string(figure)}}, {.other = 0}, remark, duty);
  }
}

}  // namespace

Edge edge_in(std::string_view heading) {
  const Words words(heading);
  if (words.has(end_words)) return words.has("start*|begin*|inicio") ? Edge::start : Edge::end;
  return words.has(start_words) ? Edge::start : words.has("final") ? Edge::end : Edge::none;
}

void ShiftColumns::add_break(std::string_view heading, int column) {
  const bool is_length = Words(heading).has("min|mins|minut*|length|duration|dauer|duree|duracion|duracao|hours|hrs");
  const Edge edge = is_length ? Edge::none : edge_in(heading);
  int ColumnPair::*part = edge == Edge::end     ? &ColumnPair::end
                          : edge == Edge::start ? &ColumnPair::start
                                                : &ColumnPair::other;
  const bool lacks_start = !breaks.empty() && breaks.back().start == no_column && breaks.back().other == no_column;
  // A length beside a start and an end says nothing new.
  if (is_length && !breaks.empty() && !lacks_start && breaks.back().end == column - 1) return;
  const bool begins_another =
      breaks.empty() || breaks.back().*part != no_column ||
      (!lacks_start && (edge == Edge::start || (edge == Edge::none && breaks.back().end != no_column)));
  if (begins_another) breaks.emplace_back();
  breaks.back().*part = column;
}

std::optional<WrittenShift> shift_in(const SampleRow& row, const ShiftColumns& columns) {
  if (!columns.has_times()) return parse_shift(cell_of(row, columns.shift.other));
  std::optional<TimeRange> range = range_in(row, columns.shift);
  if (columns.shift.end == no_column) {
    const auto start = parse_shift_time(cell_of(row, columns.shift.start));
    const auto length = length_in(cell_of(row, columns.length), columns.length_minutes);
    if (start && length && *length <= minutes_per_day) range = {start->minute, start->minute + *length, Clock::full};
  }
  WrittenShift shift;
  if (range) shift.worked.push_back(*range);
  for (const ColumnPair& part : columns.parts) {
    if (const auto later = range_in(row, part); later && later->to > later->from) shift.worked.push_back(*later);
  }
  return shift.worked.empty() ? std::nullopt : std::optional(shift);
}

std::optional<Duty> read_duty(RosterSheet& sheet, const SampleRow& row, const ShiftColumns& columns, int day) {
  const std::string_view first = cell_of(row, columns.first());
  const std::string_view meaning = sheet.codes.meaning(first);
  std::optional<WrittenShift> shift = meaning == first ? shift_in(row, columns) : parse_shift(meaning);
  if (!shift && columns.has_times()) {
    const int last = columns.shift.end == no_column ? columns.length : columns.shift.end;
    const bool has_start = !is_day_off(first) && parse_shift_time(first);
    if (has_start && !is_day_off(cell_of(row, last)))
      sheet.refuse_cell(row, last, last == columns.length ? "is not a shift's length" : "is not a time of day");
    if (has_start || (first.empty() && !is_day_off(cell_of(row, last)) && parse_shift_time(cell_of(row, last)))) {
      const std::string_view message =
          "Rows that lack a start or an end, such as those of people who are still logged in";
      sheet.report.notices.leave_out("no-end", message, row.line);
      return std::nullopt;
    }
    shift = parse_shift(meaning);
  }
  if (!shift || (shift->worked.empty() && names_time_off(meaning))) {
    sheet.add_absence(day, row, columns.first(), meaning);
    return std::nullopt;
  }
  Duty duty{.day = day, .line = row.line, .shift = std::move(*shift)};
  // Reports fill a day off with 00:00 to 00:00.
  if (duty.shift.worked.size() == 1 && duty.shift.worked[0].to == duty.shift.worked[0].from &&
      columns.length == no_column) {
    sheet.timetable.add_day_off(day);
    return std::nullopt;
  }
  for (const ColumnPair& pause : columns.breaks) {
    if (duty.shift.worked.empty()) break;
    take_break(sheet, row, pause, sheet.report.column_name(std::max({pause.start, pause.other, 0})), duty);
  }
  take_remarked_breaks(sheet, duty);
  return duty;
}

}  // namespace busyness
