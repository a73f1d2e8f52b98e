#include <algorithm>
#include <cmath>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/rosters/roster_sheet.hpp"

// Rosters with days along one edge, either across or down, and people or times of day along the other.
namespace busyness {
namespace {

/// A cell's place in the sheet.
struct At {
  const SampleRow* row;
  int column;

  [[nodiscard]] std::string_view text() const { return cell_of(*row, column); }
};

/// A cell, with the two that head it.
struct Crossing {
  At cell, day, label;
};

/// Under days that run across, the column of people or of times. It is the first, unless that is one of the days'. A
/// date in the corner, above names or times, is only a title.
int label_column(const RosterSheet& sheet) {
  int last_day = sheet.width() - 1;
  while (last_day > 0 && !names_a_day(cell_of(sheet.header, last_day))) --last_day;
  const bool has_counts = usual_kind(sheet.body, last_day) == Kind::number;
  const auto holds_work = [has_counts](const SampleRow& row) {
    const std::string_view cell = cell_of(row, 0);
    // Beside counts a range is a period, and beside shifts a number is a person.
    const bool is_count = kind_of(cell) == Kind::number;
    return is_day_off(cell) || (has_counts ? is_count : !is_count && parse_shift(cell));
  };
  const bool starts_with_day =
      names_a_day(cell_of(sheet.header, 0)) &&
      2 * std::count_if(sheet.body.begin(), sheet.body.end(), holds_work) > std::ssize(sheet.body);
  for (int column = 1; starts_with_day && column < sheet.width(); ++column) {
    const std::string_view heading = cell_of(sheet.header, column);
    if (!names_a_day(heading) && !is_total_label(heading, false)) return column;
  }
  return 0;
}

class DayTable {
 public:
  explicit DayTable(RosterSheet& sheet) : sheet_(sheet), label_column_(label_column(sheet)) {
    for (int column = label_column_ == 0 ? 1 : 0; column < sheet.width(); ++column) {
      if (names_a_day(cell_of(sheet.header, column))) columns_.push_back(column);
    }
    has_days_across_ = !columns_.empty();
    if (has_days_across_) return;
    // The first columns may hold both a weekday and a date. The date says more.
    for (int column = 0; column < std::min(sheet.width(), 2); ++column) {
      const auto days = std::count_if(sheet.body.begin(), sheet.body.end(),
                                      [&](const SampleRow& row) { return names_a_day(cell_of(row, column)); });
      if (2 * days <= std::ssize(sheet.body)) break;
      if (column == 0 || usual_kind(sheet.body, column) != Kind::text) day_column_ = column;
      columns_.clear();
      for (int other = column + 1; other < sheet.width(); ++other) columns_.push_back(other);
    }
    std::erase_if(columns_, [&](int column) { return is_total_label(cell_of(sheet.header, column), false); });
  }

  [[nodiscard]] bool has_days_across() const { return has_days_across_; }

  [[nodiscard]] std::vector<Crossing> crossings(const SampleRow& row) const {
    std::vector<Crossing> found;
    for (const int column : columns_) {
      const At across{&sheet_.header, column};
      const At down{&row, has_days_across_ ? label_column_ : day_column_};
      found.push_back({{&row, column}, has_days_across_ ? across : down, has_days_across_ ? down : across});
    }
    return found;
  }

  /// Whether the test holds for most of the cells that are not days off.
  template <class Test>
  [[nodiscard]] bool mostly(Test test) const {
    int lead = 0;
    for (const SampleRow& row : sheet_.body.first(std::min<std::size_t>(sheet_.body.size(), 100))) {
      for (const Crossing& at : crossings(row)) {
        if (!is_day_off(at.cell.text())) lead += test(at) ? 1 : -1;
      }
    }
    return lead > 0;
  }

  template <class Take>
  void read(Take take) {
    for (const SampleRow& row : sheet_.body) {
      for (const Crossing& at : crossings(row)) sheet_.observe_day(at.day.text(), at.day.row->line);
      if (has_days_across_) break;
    }
    sheet_.settle_days();
    sheet_.for_each_row([&](const SampleRow& row) {
      for (const Crossing& at : crossings(row)) take(sheet_.day_in(*at.day.row, at.day.column), at);
    });
  }

 private:
  RosterSheet& sheet_;
  int label_column_;
  std::vector<int> columns_;
  bool has_days_across_ = false;
  int day_column_ = 0;
};

/// "2026-03-02" has the look of a shift from 20:26 to 03:00, and "9-12, 12:30-5" that of a date with no year.
bool starts_with_whole_date(std::string_view cell) {
  const std::string_view word = cell.substr(0, cell.find_first_of(" ,;"));
  const auto parts_it = [&](char mark) { return std::count(word.begin(), word.end(), mark) >= 2; };
  return (parts_it('-') || parts_it('/') || parts_it('.')) && names_a_day(cell);
}

/// Of "09:00", or of "09:00 - 09:30".
std::optional<double> start_in(std::string_view label) {
  if (const auto time = parse_shift_time(label)) return time->minute;
  const auto range = parse_shift(label);
  return range && range->worked.size() == 1 ? std::optional(range->worked.front().from) : std::nullopt;
}

/// The shortest step between the grid's times.
std::optional<double> period_of(const RosterSheet& sheet, const DayTable& table) {
  std::vector<double> starts;
  for (const SampleRow& row : sheet.body) {
    for (const Crossing& at : table.crossings(row)) {
      if (const auto start = start_in(at.label.text())) starts.push_back(*start);
      if (table.has_days_across()) break;
    }
    if (!table.has_days_across()) break;
  }
  std::sort(starts.begin(), starts.end());
  std::optional<double> shortest;
  for (std::size_t i = 1; i < starts.size(); ++i) {
    if (const double step = starts[i] - starts[i - 1]; step > 0) shortest = std::min(shortest.value_or(step), step);
  }
  return shortest;
}

}  // namespace

std::optional<RosterReading> read_people_by_days(RosterSheet sheet) {
  DayTable table(sheet);
  const auto is_shift = [](const Crossing& at) {
    // A staff number such as 101 would pass for a time.
    const bool is_person = kind_of(at.label.text()) == Kind::number || !start_in(at.label.text());
    return is_person && parse_shift(at.cell.text()) && !starts_with_whole_date(at.cell.text());
  };
  if (!table.mostly(is_shift)) return std::nullopt;
  table.read([&](int day, const Crossing& at) {
    const auto shift = parse_shift(at.cell.text());
    shift ? sheet.add_shift("", day, *shift) : sheet.add_absence(day, *at.cell.row, at.cell.column);
  });
  return sheet.finish(RosterLayout::people_by_days);
}

std::optional<RosterReading> read_roster_grid(RosterSheet sheet, bool may_have_dates) {
  DayTable table(sheet);
  const auto is_count = [&](const Crossing& at) {
    return kind_of(at.cell.text()) == Kind::number && start_in(at.label.text()) &&
           (may_have_dates || parse_weekday(at.day.text()));
  };
  const std::optional<double> minutes = table.mostly(is_count) ? period_of(sheet, table) : std::nullopt;
  if (!minutes) return std::nullopt;
  table.read([&](int day, const Crossing& at) {
    const auto start = start_in(at.label.text());
    if (!start && kind_of(at.cell.text()) != Kind::number) return;
    if (!start) sheet.refuse_cell(*at.label.row, at.label.column, "is not a time of day");
    const double people = is_day_off(at.cell.text()) ? 0 : sheet.number_in(*at.cell.row, at.cell.column);
    sheet.add_count(day, {*start, *start + *minutes}, people);
  });
  return sheet.finish(RosterLayout::grid);
}

}  // namespace busyness
