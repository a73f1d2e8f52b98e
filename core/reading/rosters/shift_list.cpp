#include <algorithm>
#include <cmath>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/rosters/roster_sheet.hpp"

// A roster with a row for each shift, or for each activity within one.
namespace busyness {
namespace {

constexpr std::string_view start_words = "start*|begin*|from|in|von|anfang|debut|inicio|entrada|desde|van|*beginn";
constexpr std::string_view end_words = "end*|finish*|to|out|until|stop|bis|*ende|fin|fim|salida|saida|hasta|tot|eind*";
constexpr std::string_view person_words =
    "agent*|name|employee*|emp|staff|person|advis*|operator|rep|user|id|mitarbeiter*|nom|nombre|nome|naam|medewerker";
constexpr std::string_view count_words = "people|count|heads|headcount|number|agents|staff|qty|anzahl|aantal";
constexpr std::string_view activity_words = "activity|segment|type|code|state|status|task|aktivitat|activite|actividad";

/// No call lasts this long, and no report's interval does.
constexpr double shortest_usual_shift = 120;

struct BreakColumns {
  int start = no_column, end = no_column;
  int other = no_column;  ///< a range, a length, or a start with no word to say so
};

struct ShiftColumns {
  int day = no_column, start = no_column, end = no_column, range = no_column;
  int person = no_column, people = no_column, activity = no_column;
  std::vector<BreakColumns> breaks{};
  bool counts_calls = false;
};

template <class Test>
bool mostly(std::span<const SampleRow> rows, int column, Test test) {
  int lead = 0;
  for (const SampleRow& row : rows.first(std::min<std::size_t>(rows.size(), 200))) {
    if (const std::string_view cell = cell_of(row, column); !is_day_off(cell)) lead += test(cell) ? 1 : -1;
  }
  return lead > 0;
}

void add_break_column(const Words& heading, int column, std::vector<BreakColumns>& breaks) {
  int BreakColumns::*part = heading.has(end_words)     ? &BreakColumns::end
                            : heading.has(start_words) ? &BreakColumns::start
                                                       : &BreakColumns::other;
  const bool lacks_start = !breaks.empty() && breaks.back().start == no_column && breaks.back().other == no_column;
  const bool begins_another = breaks.empty() || breaks.back().*part != no_column ||
                              (!lacks_start && (part == &BreakColumns::start ||
                                                (part == &BreakColumns::other && breaks.back().end != no_column)));
  if (begins_another) breaks.emplace_back();
  breaks.back().*part = column;
}

ShiftColumns find_columns(const RosterSheet& sheet) {
  ShiftColumns found;
  int weekday = no_column;
  const auto take = [](int& role, int column) { role = role == no_column ? column : role; };
  for (int column = 0; column < sheet.width(); ++column) {
    const std::string_view text = cell_of(sheet.header, column);
    const Words heading(text);
    const Kind kind = usual_kind(sheet.body, column);
    const bool holds_times = mostly(sheet.body, column, [](auto cell) { return parse_shift_time(cell).has_value(); });
    const std::optional<Role> role = understand_heading(text).role;
    if (names_time_away(text)) {
      add_break_column(heading, column, found.breaks);
    } else if (holds_times && (heading.has(start_words) || heading.has(end_words))) {
      take(heading.has(end_words) ? found.end : found.start, column);
    } else if (mostly(sheet.body, column, names_a_day)) {
      take(kind == Kind::text ? weekday : found.day, column);
    } else if (mostly(sheet.body, column, [](auto cell) { return parse_shift(cell).has_value(); })) {
      take(found.range, column);
    } else if (kind == Kind::number && (heading.has(count_words) || role == Role::agents) && !heading.has("id|no|nr")) {
      take(found.people, column);
    } else if (heading.has(person_words)) {
      take(found.person, column);
    } else if (kind == Kind::text && heading.has(activity_words)) {
      take(found.activity, column);
    } else if (kind == Kind::number && heading.has("calls|contacts|offered|forecast*|actual*|volume|handled")) {
      found.counts_calls = true;
    }
  }
  if (found.start != no_column && usual_kind(sheet.body, found.start) == Kind::date_time) take(found.day, found.start);
  take(found.day, weekday);
  return found;
}

std::optional<WrittenShift> shift_in(const SampleRow& row, const ShiftColumns& columns) {
  if (columns.start == no_column || columns.end == no_column) return parse_shift(cell_of(row, columns.range));
  const auto start = parse_shift_time(cell_of(row, columns.start));
  const auto end = parse_shift_time(cell_of(row, columns.end));
  return start && end ? std::optional(WrittenShift{{range_between(*start, *end)}, {}}) : std::nullopt;
}

/// Call logs and interval reports have starts and ends too, but short ones.
bool holds_shifts(const RosterSheet& sheet, const ShiftColumns& columns) {
  int ranges_seen = 0, long_ranges = 0;
  for (const SampleRow& row : sheet.body) {
    const auto shift = shift_in(row, columns);
    if (!shift || shift->worked.empty()) continue;
    ++ranges_seen;
    long_ranges += shift->worked.front().to - shift->worked.front().from >= shortest_usual_shift ? 1 : 0;
  }
  // A list of activities has several short rows for each long one.
  return long_ranges > 0 && (columns.activity == no_column ? 2 : 10) * long_ranges >= ranges_seen;
}

/// A plain number is in minutes, unless it is too small for that.
std::optional<double> length_in(std::string_view cell) {
  if (const auto number = parse_number(cell, cell.find(',') == std::string_view::npos ? '.' : ','))
    return *number >= 0 ? std::optional(*number < 3 ? 60 * *number : *number) : std::nullopt;
  if (const auto time = parse_shift_time(cell)) return time->minute <= 150 ? std::optional(time->minute) : std::nullopt;
  const auto seconds = parse_duration(cell);
  return seconds ? std::optional(*seconds / 60) : std::nullopt;
}

/// Adds the break to the shift, or returns its length if the row does not say when it is.
double take_break(const RosterSheet& sheet, const SampleRow& row, const BreakColumns& columns, WrittenShift& shift) {
  const auto time_in = [&](int column) {
    const auto time = parse_shift_time(cell_of(row, column));
    if (!time) sheet.refuse_cell(row, column, "is not a time of day");
    return *time;
  };
  const auto add = [&](TimeRange pause) { shift.breaks.push_back(placed_within(pause, shift.worked.front())); };
  const auto is_blank = [&](int column) { return is_unknown(cell_of(row, column)); };
  if (is_blank(columns.start) && is_blank(columns.end) && is_blank(columns.other)) return 0;
  if (columns.end != no_column) {
    if (columns.start == no_column && columns.other == no_column)
      sheet.refuse_cell(row, columns.end, "ends a break, but no column says when it starts");
    add(range_between(time_in(columns.start == no_column ? columns.other : columns.start), time_in(columns.end)));
    return 0;
  }
  const int last = columns.other == no_column ? columns.start : columns.other;
  if (const auto ranges = parse_shift(cell_of(row, last))) {
    for (const auto* ranges_seen : {&ranges->worked, &ranges->breaks})
      std::for_each(ranges_seen->begin(), ranges_seen->end(), add);
    return 0;
  }
  const auto length = length_in(cell_of(row, columns.other));
  if (!length) sheet.refuse_cell(row, last, "does not say how long the break is");
  if (columns.start == no_column) return *length;
  const double from = time_in(columns.start).minute;
  add({from, from + *length});
  return 0;
}

void take_row(RosterSheet& sheet, const SampleRow& row, const ShiftColumns& columns) {
  std::optional<WrittenShift> shift = shift_in(row, columns);
  const int first = columns.start == no_column || columns.end == no_column ? columns.range : columns.start;
  if (!shift && !names_a_day(cell_of(row, columns.day)) && kind_of(cell_of(row, first)) <= Kind::text)
    return sheet.notices().leave_out("text", "Rows with no day and no times", row.line);
  const int day = sheet.day_in(row, columns.day);
  if (!shift && parse_shift_time(cell_of(row, first))) sheet.refuse_cell(row, columns.end, "is not a time of day");
  if (!shift) return sheet.add_absence(day, row, first);

  const std::string_view activity = cell_of(row, columns.activity);
  if (names_time_away(activity) || (!activity.empty() && is_day_off(activity))) {
    shift->breaks.insert(shift->breaks.end(), shift->worked.begin(), shift->worked.end());
    shift->worked.clear();
  }
  double unplaced_minutes = 0;
  for (const BreakColumns& pause : columns.breaks)
    unplaced_minutes += shift->worked.empty() ? 0 : take_break(sheet, row, pause, *shift);
  const bool has_count = columns.people != no_column;
  const double people = sheet.thinned(has_count ? sheet.number_in(row, columns.people) : 1, unplaced_minutes, *shift);
  // Beside a count of people, a name is a shift's and not a person's.
  sheet.add_shift(has_count ? "" : cell_of(row, columns.person), day, *shift, people);
}

}  // namespace

std::optional<RosterReading> read_shift_list(RosterSheet sheet) {
  const ShiftColumns columns = find_columns(sheet);
  if (columns.day == no_column || columns.counts_calls || !holds_shifts(sheet, columns)) return std::nullopt;
  for (const SampleRow& row : sheet.body) sheet.observe_day(cell_of(row, columns.day), row.line);
  sheet.settle_days();
  sheet.for_each_row([&](const SampleRow& row) { take_row(sheet, row, columns); });
  return sheet.finish(RosterLayout::shift_list);
}

}  // namespace busyness
