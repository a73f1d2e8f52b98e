#include <algorithm>
#include <set>

#include "core/reading/columns/columns.hpp"

#include "core/reading/rosters/day_headings.hpp"

// Rosters with days along one edge, people along the other, and shifts in the cells.
namespace busyness {
namespace {

/// What the cells of a table hold.
class CellCount {
 public:
  void add(const SampleRow& row, const ShiftColumns& columns) {
    const std::string_view cell = cell_of(row, columns.first());
    if (shift_in(row, columns) && (columns.has_times() || !is_whole_date(cell))) {
      ++shifts_;
    } else if (is_day_off(cell)) {
      days_off_ += names_time_off(cell) ? 1 : 0;
    } else if (could_be_code(cell) || (cell.size() == 1 && is_digit(cell.front()))) {
      ++(could_be_code(cell) ? coded_ : digits_);
      codes_.emplace(cell);
    } else {
      ++others_;
    }
  }

  /// Many tables have words in their cells, so codes count only across several columns that share a few of them.
  [[nodiscard]] Evidence weigh(bool has_enough_columns, std::size_t most_codes) const {
    if (shifts_ > others_ + coded_ + digits_) return Evidence::strong;
    const std::size_t coded = coded_ + digits_ + shifts_;
    if (!has_enough_columns || coded <= 4 * others_ || codes_.size() > most_codes ||
        2 * codes_.size() > coded + days_off_)
      return Evidence::none;
    return digits_ > coded_ && days_off_ == 0 ? Evidence::possible : Evidence::fair;
  }

 private:
  /// "2026-03-02" has the look of a shift, and "9-12, 12:30-5" that of a date with no year.
  static bool is_whole_date(std::string_view cell) {
    const std::string_view word = cell.substr(0, cell.find_first_of(" ,;"));
    const auto parts_it = [&](char mark) { return std::count(word.begin(), word.end(), mark) >= 2; };
    return (parts_it('-') || parts_it('/') || parts_it('.')) && names_a_day(cell);
  }

  std::size_t shifts_ = 0, days_off_ = 0, coded_ = 0, digits_ = 0, others_ = 0;
  std::set<std::string> codes_;
};

constexpr std::size_t rows_counted = 60;

bool is_shift(std::string_view cell) { return parse_shift(cell).has_value(); }

/// Where each person has a row of starts and a row of ends, the column that says which is which.
int column_of_edges(const RosterSheet& sheet) {
  const auto is_edge = [](std::string_view cell) { return edge_in(cell) != Edge::none; };
  for (int column = 0; column < sheet.report.roster->cell_columns.front() && sheet.body.size() > 1; ++column) {
    if (edge_in(cell_of(sheet.body[0], column)) == Edge::start &&
        edge_in(cell_of(sheet.body[1], column)) == Edge::end && sheet.mostly(column, is_edge))
      return column;
  }
  return no_column;
}

/// A row of starts, with the ends that stand under them. Any other row of such a table is empty.
SampleRow with_ends(const RosterSheet& sheet, const SampleRow& row, int edges) {
  if (edges == no_column) return row;
  if (edge_in(cell_of(row, edges)) != Edge::start || &row == &sheet.rows.back()) return {row.line, {}};
  SampleRow joined = row;
  for (int column = edges + 1; column < std::ssize(row.cells); ++column) {
    if (parse_shift_time(cell_of(row, column))) joined.cells[column] += "-" + std::string(cell_of((&row)[1], column));
  }
  return joined;
}

void add_columns(const DayHeadings& headings, RosterReport& report) {
  const auto add = [](const ColumnPair& pair, std::vector<int>& columns) {
    for (const int column : {pair.start, pair.end, pair.other}) {
      if (column != no_column) columns.push_back(column);
    }
  };
  for (const DayColumns& day : headings.days) {
    add(day.shift.shift, report.cell_columns);
    for (const ColumnPair& part : day.shift.parts) add(part, report.cell_columns);
    for (const ColumnPair& pause : day.shift.breaks) add(pause, report.break_columns);
  }
}

/// Finds the columns beside the days: the name, a week's date, and breaks that hold for every day.
void pick_side_columns(RosterSheet& sheet, DayHeadings& headings) {
  FileReport& report = sheet.report;
  RosterReport& roster = *report.roster;
  add_columns(headings, roster);
  for (const Role role : {Role::person, Role::date}) {
    if (const auto& choice = sheet.options.columns[static_cast<int>(role)])
      report.assign(role, resolve_column(*choice, report, "columns"));
  }
  std::vector<int> breaks;
  if (const auto& chosen = sheet.options.break_columns) {
    for (const ColumnChoice& choice : *chosen) breaks.push_back(resolve_column(choice, report, "breaks"));
    const auto is_dropped = [&](int column) { return std::count(breaks.begin(), breaks.end(), column) == 0; };
    for (DayColumns& day : headings.days)
      std::erase_if(day.shift.breaks, [&](const ColumnPair& pause) {
        return is_dropped(std::max({pause.start, pause.end, pause.other}));
      });
    std::erase_if(roster.break_columns, is_dropped);
  }
  const auto is_open = [&](Role role) { return !report.has(role) && !sheet.options.columns[static_cast<int>(role)]; };
  int first_text = no_column;
  for (int column = 0; column < sheet.width(); ++column) {
    const auto is_in = [&](const std::vector<int>& columns) {
      return std::count(columns.begin(), columns.end(), column) > 0;
    };
    if (is_in(roster.cell_columns) || is_in(roster.break_columns)) continue;
    const std::string& heading = report.headings[column];
    const bool has_digits = sheet.mostly(column, [](std::string_view cell) { return is_digit(cell.front()); });
    if (sheet.options.break_columns ? is_in(breaks) : names_a_break(heading) && has_digits) {
      roster.break_columns.push_back(column);
      for (DayColumns& day : headings.days) day.shift.add_break(heading, column);
    } else if (is_open(Role::date) && names_a_week(heading) && sheet.mostly(column, names_a_day)) {
      report.assign(Role::date, column);
    } else if (is_open(Role::person) && understand_heading(heading).names_person) {
      report.assign(Role::person, column);
    } else if (first_text == no_column && usual_kind(sheet.sample(), column) != Kind::blank) {
      first_text = column;
    }
  }
  if (is_open(Role::person)) report.assign(Role::person, first_text);
}

/// Rosters in which each row has its own times, and the days' cells only say who works, or how many do.
class DayMarks {
 public:
  DayMarks(const RosterSheet& sheet, const DayHeadings& headings) {
    const auto is_time = [](std::string_view cell) { return parse_shift_time(cell).has_value(); };
    for (int column = headings.days.front().column - 1; column >= 0; --column) {
      const Edge edge = edge_in(sheet.report.headings[column]);
      if (names_a_break(sheet.report.headings[column])) continue;
      if (sheet.mostly(column, is_shift) && !sheet.mostly(column, names_a_day)) times.other = column;
      if (edge != Edge::none && sheet.mostly(column, is_time)) (edge == Edge::start ? times.start : times.end) = column;
    }
    for (const SampleRow& row : sheet.sample()) {
      for (const DayColumns& day : headings.days) {
        const std::string_view cell = cell_of(row, day.shift.first());
        lead_ += is_tick(cell) || is_cross(cell) || kind_of(cell) == Kind::number ? 1
                 : is_day_off(cell) || is_no(cell)                                ? 0
                                                                                  : -1;
        has_ticks_ |= is_tick(cell);
        has_counts |= kind_of(cell) == Kind::number && !is_one_of(cell, "0|1");
        if (day.shift.has_times()) lead_ = -1;
      }
    }
  }

  ColumnPair times;
  bool has_counts = false;

  [[nodiscard]] bool are_used() const { return lead_ > 0 && ShiftColumns{times}.first() != no_column; }

  /// Nothing for a cell that is no mark. A cross is a day off only where something else marks the days worked.
  [[nodiscard]] std::optional<double> people_in(const RosterSheet& sheet, const SampleRow& row, int column) const {
    const std::string_view cell = cell_of(row, column);
    if (kind_of(cell) == Kind::number) return sheet.people_in(row, column);
    if (is_tick(cell) || (is_cross(cell) && !has_ticks_)) return 1;
    return is_no(cell) ? std::optional(0.0) : std::nullopt;
  }

 private:
  static bool is_tick(std::string_view cell) { return says_yes(cell) || is_one_of(cell, "W|w|P|On|ON|Work|✓|✔"); }
  static bool is_cross(std::string_view cell) { return is_one_of(cell, "x|X"); }
  static bool is_no(std::string_view cell) { return Words(cell).is("n|no|false|o|nein|non|nao"); }

  int lead_ = 0;
  bool has_ticks_ = false;
};

bool has_names(const FileReport& report) {
  return report.has(Role::person) && understand_heading(report.column_name(report.column(Role::person))).names_person;
}

/// Weeks may be stacked, each under headings of its own.
std::vector<DayHeadings> stacked_headings(const RosterSheet& sheet, const DayHeadings& first) {
  std::vector<DayHeadings> stack{first};
  for (std::size_t i = sheet.header + first.rows; i < sheet.rows.size(); ++i) {
    const auto names_day = [&](const DayColumns& day) {
      const std::string_view cell = cell_of(sheet.rows[i], day.column);
      return !is_day_off(cell) && names_a_day(cell);
    };
    if (std::count_if(first.days.begin(), first.days.end(), names_day) <
        std::min<std::ptrdiff_t>(2, std::ssize(first.days)))
      continue;
    DayHeadings next = day_headings(sheet, i);
    if (next.days.empty()) continue;
    for (DayColumns& day : next.days) {
      const auto same = std::find_if(first.days.begin(), first.days.end(),
                                     [&](const DayColumns& each) { return each.column == day.column; });
      if (same != first.days.end()) day.shift = same->shift;
    }
    i += next.rows - 1;
    stack.push_back(std::move(next));
  }
  return stack;
}

void read_days_across(RosterSheet& sheet, const DayHeadings& first, int edges, const DayMarks& marks) {
  FileReport& report = sheet.report;
  const std::vector<DayHeadings> stack = stacked_headings(sheet, first);
  for (const DayHeadings& headings : stack) {
    for (const DayColumns& day : headings.days) sheet.observe_day(day.day, headings.line, day.weekday);
  }
  for (const SampleRow& row : sheet.body) sheet.observe_day(cell_of(row, report.column(Role::date)), row.line);
  sheet.settle_days();

  auto headings = stack.begin();
  std::set<std::pair<int, std::string_view>> people_seen;
  const bool is_by_week = std::any_of(report.headings.begin(), report.headings.end(), names_a_week);
  sheet.for_each_row([&](const SampleRow& written) {
    const SampleRow row = with_ends(sheet, written, edges);
    while (headings + 1 != stack.end() && row.line >= headings[1].line) ++headings;
    const bool has_repeated_headings = headings != stack.begin();
    const auto place = std::lower_bound(sheet.rows.begin(), sheet.rows.end(), headings->line,
                                        [](const SampleRow& each, int line) { return each.line < line; });
    if (&written < &*place + headings->rows) return;
    const auto count = [&](auto test) {
      return std::count_if(headings->days.begin(), headings->days.end(),
                           [&](const DayColumns& day) { return test(cell_of(row, day.shift.first()), day); });
    };
    if (count([](std::string_view cell, const DayColumns&) { return !cell.empty(); }) == 0) return;
    const std::string_view person = cell_of(written, report.column(Role::person));
    const bool is_tally = count([&](std::string_view cell, const DayColumns& day) {
                            return kind_of(cell) == Kind::number && !shift_in(row, day.shift);
                          }) == std::ssize(headings->days);
    const bool has_marks = marks.are_used() && shift_in(row, {marks.times});
    if (is_tally && !has_marks && (sheet.timetable.duties() > 0 || person.empty()) && sheet.options.shift_codes.empty())
      return report.notices.leave_out("total", "Totals and repeated headings", row.line);

    std::set<int> days;
    for (const DayColumns& columns : headings->days) {
      const auto weekday = parse_weekday(columns.day);
      int day = 0;
      if (weekday && report.has(Role::date)) {
        day = sheet.day_of_week_in(row, report.column(Role::date), *weekday);
      } else {
        SampleRow heading{headings->line, std::vector<std::string>(columns.column + 1)};
        heading.cells.back() = columns.day;
        day = sheet.day_in(heading, columns.column);
      }
      // With no dates to tell weeks apart, they would pile up on one. Two people may share a name, but not all do.
      const bool is_new_person = person.empty() || people_seen.emplace(day, person).second;

      if (!days.insert(day).second || (weekday && !is_new_person && (has_repeated_headings || is_by_week))) {
        report.notices.doubt("several-weeks", "The roster has several weeks and no dates, so only the first was used.",
                             row.line);
        continue;
      }
      const auto people = has_marks ? marks.people_in(sheet, row, columns.column) : std::nullopt;
      if (people == 0) {
        sheet.timetable.add_day_off(day);
        continue;
      }
      ShiftColumns shift = columns.shift;
      if (people) shift.shift = marks.times;
      auto duty = read_duty(sheet, row, shift, day);
      if (!duty) continue;
      // Beside somebody's name, a number is their hours.
      if (people > 1 && !has_names(report)) duty->people = *people;
      if (people > 1 && has_names(report))
        report.notices.doubt("guessed-people", "Beside a name, a number was taken to mark one person's shift.",
                             row.line);
      sheet.timetable.add("", std::move(*duty));
    }
  });
}

Survey survey_days_across(RosterSheet& sheet) {
  DayHeadings headings = day_headings(sheet, sheet.header);
  sheet.body = sheet.rows.subspan(std::min(sheet.rows.size(), sheet.header + std::max<std::size_t>(headings.rows, 1)));
  // A date in the corner, above names, is only a title.
  if (!headings.days.empty() && headings.days.front().column == 0 && !headings.days.front().shift.has_times() &&
      !sheet.mostly(0, is_shift) && count_distinct(sheet.sample(), std::array{0}) * 2 > sheet.sample().size())
    headings.days.erase(headings.days.begin());
  if (headings.days.empty()) return {};

  pick_side_columns(sheet, headings);
  const DayMarks marks(sheet, headings);
  const int shifts = ShiftColumns{marks.times}.first();
  // With no names, ranges of times are the labels of a grid.
  if (marks.are_used() && sheet.report.column(Role::person) < shifts && shifts > 0 &&
      usual_kind(sheet.sample(), sheet.report.column(Role::person)) <= Kind::number) {
    sheet.report.assign(Role::shift_start, marks.times.start);
    sheet.report.assign(Role::shift_end, marks.times.end);
    sheet.report.assign(Role::shift, marks.times.other);
    // A queue's intervals have a start and an end too, but are short.
    const auto is_long = [&](const SampleRow& row) {
      const auto shift = shift_in(row, {marks.times});
      return shift && !shift->worked.empty() && shift->worked[0].to - shift->worked[0].from >= shortest_usual_shift;
    };
    const bool are_shifts =
        2 * std::count_if(sheet.sample().begin(), sheet.sample().end(), is_long) > std::ssize(sheet.sample());
    // Numbers under dates are as likely to be calls.
    const bool may_be_calls = marks.has_counts && !parse_weekday(headings.days.front().day) &&
                              !has_names(sheet.report) && !sheet.is_titled_roster();
    return {!are_shifts    ? Evidence::none
            : may_be_calls ? Evidence::possible
                           : Evidence::fair,
            [&sheet, headings, marks] { read_days_across(sheet, headings, no_column, marks); }};
  }
  // Beside times of day, the cells are something else.
  const int labels = sheet.report.column(Role::person);
  if (usual_kind(sheet.sample(), labels) > Kind::number || sheet.mostly(labels, is_shift)) return {};
  const int edges = column_of_edges(sheet);
  sheet.codes.find_key(sheet.rows, sheet.report.roster->cell_columns);

  constexpr std::size_t most_codes = 40;
  CellCount cells;
  for (const SampleRow& row : sheet.body.first(std::min(sheet.body.size(), rows_counted))) {
    if (sheet.codes.is_key(row)) continue;
    const SampleRow whole = with_ends(sheet, row, edges);
    for (const DayColumns& day : headings.days) cells.add(whole, day.shift);
  }
  return {cells.weigh(headings.days.size() > 1, most_codes),
          [&sheet, headings, edges, marks] { read_days_across(sheet, headings, edges, marks); }};
}

Survey survey_days_down(RosterSheet& sheet) {
  FileReport& report = sheet.report;
  // The first columns may hold both a weekday and a date. The date says more.
  int first = 0;
  for (; first < std::min(sheet.width(), 2) && sheet.mostly(first, names_a_day); ++first) {
    if (first == 0 || usual_kind(sheet.sample(), first) != Kind::text) report.assign(Role::date, first);
  }
  // In a list, a day has several rows.
  const int date = report.column(Role::date);
  if (first == 0 || 4 * count_distinct(sheet.sample(), {&date, 1}) < 3 * sheet.sample().size()) return {};
  // Under another date, these are no headings.
  if (const Kind kind = kind_of(report.headings[date]); kind > Kind::text && kind == usual_kind(sheet.sample(), date))
    return {};

  constexpr std::size_t most_codes = 12;
  std::vector<int>& people = report.roster->cell_columns;
  CellCount cells;
  for (int column = first; column < sheet.width(); ++column) {
    const std::string& heading = report.headings[column];
    if (parse_shift_time(heading) && kind_of(heading) == Kind::time) return {};
    if (is_total_label(heading, false) || Words(heading).has("note*|comment*|remark*|bemerkung*|week")) continue;
    // A list's own columns are no people.
    if (names_a_break(heading) || Words(heading).is("name|agent|employee|shift")) return {};
    people.push_back(column);
    for (const SampleRow& row : sheet.body.first(std::min(sheet.body.size(), rows_counted)))
      cells.add(row, {.shift = {.other = column}});
  }
  return {cells.weigh(people.size() > 2, most_codes), [&sheet, date, weekday = first - 1 - date] {
            for (const SampleRow& row : sheet.body)
              sheet.observe_day(cell_of(row, date), row.line, cell_of(row, weekday));
            sheet.settle_days();
            sheet.codes.find_key(sheet.rows, sheet.report.roster->cell_columns);
            sheet.for_each_row([&](const SampleRow& row) {
              const int day = sheet.day_in(row, date);
              for (const int column : sheet.report.roster->cell_columns) {
                if (auto duty = read_duty(sheet, row, {.shift = {.other = column}}, day))
                  sheet.timetable.add("", std::move(*duty));
              }
            });
          }};
}

}  // namespace

Survey survey_people_by_days(RosterSheet& sheet) {
  sheet.report.roster->layout = RosterLayout::people_by_days;
  if (sheet.header == no_header) return {};
  const Survey across = survey_days_across(sheet);
  return across.read || sheet.report.has(Role::person) ? across : survey_days_down(sheet);
}

}  // namespace busyness
