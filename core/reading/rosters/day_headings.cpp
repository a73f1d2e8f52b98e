#include "core/reading/rosters/day_headings.hpp"

#include <algorithm>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/tables/table.hpp"

namespace busyness {
namespace {

constexpr int widest_roster = 1500;  ///< columns: a year of days with four each

struct DayLabel {
  std::string day, part;
};
using DayLabels = std::vector<DayLabel>;

bool is_date_label(const DayLabel& label) { return !label.day.empty() && !parse_weekday(label.day); }

bool names_a_part(std::string_view text) {
  return edge_in(text) != Edge::none || names_a_break(text) ||
         Words(text).has("shift|hours|hrs|schicht|turno|horario|stunden|horas|heures|uren");
}

/// "Mon", "16/03/2026", "Mon 16", "Mon start" or "Lunch_Tue".
DayLabel label_in(std::string_view cell) {
  constexpr std::size_t longest = 40;
  if (cell.empty() || cell.size() > longest) return {};
  if (names_a_day(cell)) return {std::string(cell), ""};
  for (std::size_t at = cell.find_first_of(" _\n"); at != std::string_view::npos;
       at = cell.find_first_of(" _\n", at + 1)) {
    const std::string_view left = trimmed(cell.substr(0, at)), right = trimmed(cell.substr(at + 1));
    if (right.size() <= 4 && parse_weekday(left) && !right.empty() && is_digit(right.front()))
      return {std::string(left), ""};
    if (names_a_part(right) && names_a_day(left)) return {std::string(left), std::string(right)};
    if (names_a_part(left) && names_a_day(right)) return {std::string(right), std::string(left)};
  }
  return {};
}

/// From a title such as "Rota March 2026".
std::optional<WrittenMonth> month_in(const std::string& titles) {
  const auto year = year_in(titles);
  const Words words(titles);
  for (const std::string_view word : split(words.text(), ' ')) {
    const auto month = word.empty() || is_digit(word.front()) ? std::nullopt : parse_month(word);
    if (month && year) return WrittenMonth{*year, month->month};
  }
  return std::nullopt;
}

/// Days of the month that a title names: 1, 2, 3 and so on.
void label_numbered_days(const RosterSheet& sheet, const SampleRow& row, DayLabels& labels) {
  constexpr int fewest = 5;
  const auto number = [&](int column) { return parse_number(cell_of(row, column), '.').value_or(-1); };
  int first = 0;
  while (first < std::ssize(labels) && !(number(first) >= 1 && number(first) <= 31)) ++first;
  int count = 1;
  while (first + count < std::ssize(labels) && number(first + count) == number(first) + count) ++count;
  const auto month = count >= fewest ? month_in(sheet.titles()) : std::nullopt;
  for (int column = first; month && column < first + count; ++column) {
    if (const auto day = day_from({month->year, month->month, static_cast<int>(number(column))}))
      labels[column].day = format_start(*day * ms_per_day).substr(0, 10);
  }
}

/// M T W T F S S, and the same in the other languages.
void label_initials(const SampleRow& row, DayLabels& labels) {
  constexpr std::array<const char*, 7> names{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  constexpr std::size_t fewest = 5;
  std::string initials;
  std::vector<int> columns;
  for (int column = 0; column < std::ssize(labels); ++column) {
    const std::string_view cell = cell_of(row, column);
    if (cell.empty() || cell.size() > 2 || is_digit(cell.front()) || cell == "ID" || cell == "#") continue;
    initials += to_lower(cell.front());
    columns.push_back(column);
  }
  for (const std::string_view week : split("mtwtfss|mdmdfss|lmmjvsd|lmxjvsd|mdwdvzz|stqqssd|lmmgvsd", '|')) {
    for (std::size_t first = 0; first < 7 && initials.size() >= fewest; ++first) {
      std::size_t matched = 0;
      while (matched < initials.size() && initials[matched] == week[(first + matched) % 7]) ++matched;
      if (matched < initials.size()) continue;
      for (std::size_t i = 0; i < columns.size(); ++i) labels[columns[i]].day = names[(first + i) % 7];
      return;
    }
  }
}

DayLabels labels_of(const RosterSheet& sheet, const SampleRow& row) {
  DayLabels labels(std::min<std::size_t>(row.cells.size(), widest_roster));
  int months = 0;
  for (int column = 0; column < std::ssize(labels); ++column) {
    const std::string_view cell = cell_of(row, column);
    if (cell.empty()) continue;
    // A row with shifts in it is somebody's, even if it has a "Do" for a day off.
    labels[column] = label_in(cell);
    if (labels[column].day.empty() && parse_shift(cell) && column > 1) return {};
    // Among months, "Mar" is not Tuesday.
    if (!is_digit(cell.front()) && labels[column].day.empty() && parse_month(cell) && ++months > 2) return {};
  }
  label_initials(row, labels);
  label_numbered_days(sheet, row, labels);
  return labels;
}

std::ptrdiff_t count_days(const DayLabels& labels) {
  return std::count_if(labels.begin(), labels.end(), [](const DayLabel& label) { return !label.day.empty(); });
}

/// Whether another row names most of the same columns' days, and in the other way: as dates, or as weekdays.
bool is_companion(const DayLabels& labels, const DayLabels& other) {
  std::ptrdiff_t shared = 0;
  for (std::size_t i = 0; i < std::min(labels.size(), other.size()); ++i)
    shared +=
        !labels[i].day.empty() && !other[i].day.empty() && is_date_label(labels[i]) != is_date_label(other[i]) ? 1 : 0;
  // Somebody's row may have a code such as "DO" or "MA", which is also a weekday.
  const auto is_no_day_off = [](const DayLabel& label) { return !label.day.empty() && !is_day_off(label.day); };
  return 2 * shared > count_days(labels) && 2 * shared >= count_days(other) &&
         std::any_of(labels.begin(), labels.end(), is_no_day_off) &&
         std::any_of(other.begin(), other.end(), is_no_day_off);
}

void add_part(ShiftColumns& columns, const std::string& part, int column) {
  const Edge edge = edge_in(part);
  if (names_a_break(part)) return columns.add_break(part, column);
  if (edge == Edge::none) {
    // Hours beside a shift only sum it up.
    if (columns.shift.other == no_column && (part.empty() || Words(part).has("shift|schicht|turno|horario")))
      columns.shift.other = column;
    return;
  }
  const bool is_later = columns.shift.start != no_column && columns.shift.end != no_column;
  if (is_later && (edge == Edge::start || columns.parts.empty())) columns.parts.emplace_back();
  ColumnPair& pair = is_later ? columns.parts.back() : columns.shift;
  (edge == Edge::start ? pair.start : pair.end) = column;
}

}  // namespace

DayHeadings day_headings(const RosterSheet& sheet, std::size_t index) {
  DayLabels labels = labels_of(sheet, sheet.rows[index]);
  if (count_days(labels) == 0) return {};
  DayHeadings found{sheet.rows[index].line, 1};

  DayLabels weekdays;
  for (const std::size_t near : {index + 1, index - 1}) {
    if (near >= sheet.rows.size() || !weekdays.empty()) continue;
    DayLabels other = labels_of(sheet, sheet.rows[near]);
    // Days of a month that no title names add nothing to the weekdays.
    const auto is_day_number = [&](const DayLabel& label) {
      const std::string_view cell = cell_of(sheet.rows[near], static_cast<int>(&label - labels.data()));
      return label.day.empty() || (cell.size() <= 2 && kind_of(cell) == Kind::number);
    };
    if (!is_companion(labels, other)) {
      if (near > index && cell_of(sheet.rows[near], 0).empty() &&
          std::all_of(labels.begin(), labels.end(), is_day_number))
        ++found.rows;
      continue;
    }
    found.rows += near > index ? 1 : 0;
    if (std::count_if(other.begin(), other.end(), is_date_label) >
        std::count_if(labels.begin(), labels.end(), is_date_label))
      std::swap(labels, other);
    weekdays = std::move(other);
  }

  // A day's cell may be merged over its start and its end.
  const SampleRow none{};
  const SampleRow& below = index + found.rows < sheet.rows.size() ? sheet.rows[index + found.rows] : none;
  const auto edges = std::count_if(below.cells.begin(), below.cells.end(), [](const std::string& cell) {
    return edge_in(cell) == Edge::start && !parse_shift(cell);
  });
  const bool has_parts = 2 * edges > count_days(labels) || (edges > 1 && 4 * edges > count_days(labels));
  found.rows += has_parts ? 1 : 0;
  labels.resize(
      std::max(labels.size(), std::min<std::size_t>(std::max(below.cells.size(), labels.size() + 1), widest_roster)));

  std::size_t current = 0;
  for (int column = 0; column < std::ssize(labels); ++column) {
    DayLabel& label = labels[column];
    const bool is_merged = label.day.empty() && column > 0 && !labels[column - 1].day.empty() &&
                           cell_of(sheet.rows[index], column).empty();
    if (is_merged && !has_parts) {
      // With no words under them, two times are a start and an end.
      ColumnPair& pair = found.days[current].shift.shift;
      const auto is_time = [](std::string_view cell) { return kind_of(cell) == Kind::time && !parse_shift(cell); };
      if (sheet.mostly(column, is_time) && sheet.mostly(pair.other, is_time)) pair = {pair.other, column};
      continue;
    }
    if (is_merged) label.day = labels[column - 1].day;
    if (label.day.empty()) continue;
    if (has_parts) label.part = cell_of(below, column);

    // A weekday that comes again with a shift of its own is the next week's.
    const auto same = std::find_if(found.days.rbegin(), found.days.rend(),
                                   [&](const DayColumns& day) { return day.day == label.day; });
    const bool is_again =
        same != found.days.rend() &&
        (label.part.empty() || (!names_a_break(label.part) && same != found.days.rbegin() &&
                                edge_in(label.part) == Edge::start && same->shift.shift.start != no_column));
    current = same == found.days.rend() || is_again ? found.days.size() : found.days.rend() - same - 1;
    if (current == found.days.size())
      found.days.push_back({label.day, column < std::ssize(weekdays) ? weekdays[column].day : "", column});
    add_part(found.days[current].shift, label.part, column);
  }
  std::erase_if(found.days, [](const DayColumns& day) { return day.shift.first() == no_column; });
  return found;
}

}  // namespace busyness
