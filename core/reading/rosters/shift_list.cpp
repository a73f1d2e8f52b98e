#include <algorithm>
#include <cmath>
#include <utility>

#include "core/reading/rosters/list_columns.hpp"

// A roster with a row for each shift, or for each activity within one.
namespace busyness {
namespace {

/// In minutes. No call lasts this long, and no report's interval does.
constexpr double shortest_usual_shift = 120;
/// In minutes, of one person's rows for a day, even if activities lie over a shift.
constexpr double fullest_day = 22 * 60;

/// Headings have no dates or times among them, and data follows soon.
bool may_head_a_list(const RosterSheet& sheet) {
  constexpr std::size_t most_rows_between = 3;
  const auto has_values = [](const SampleRow& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
      return kind_of(trimmed(cell)) > Kind::number || parse_shift(cell);
    });
  };
  if (sheet.header == no_header) return has_values(sheet.body.front());
  const auto next = sheet.body.first(std::min(sheet.body.size(), most_rows_between));
  const auto has_day = [](const SampleRow& row) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [](const std::string& cell) { return names_a_day(trimmed(cell)); });
  };
  return !has_values(sheet.rows[sheet.header]) && std::any_of(next.begin(), next.end(), has_day);
}

/// Call logs and interval reports have starts and ends too, but short ones.
Evidence weigh_list(const RosterSheet& sheet, const ListColumns& columns) {
  const FileReport& report = sheet.report;
  const bool has_person = report.has(Role::person);
  int rows = 0, long_rows = 0, planned_rows = 0, breaks = 0, whole_days = 0;
  std::map<std::pair<std::string_view, std::string_view>, double> minutes;  // by person and day
  for (const SampleRow& row : sheet.sample()) {
    const auto shift = shift_in(row, columns.shift);
    if (!shift || shift->worked.empty()) continue;
    const TimeRange range = shift->worked.front();
    ++rows;
    whole_days += range.to - range.from > fullest_day ? 1 : 0;
    const std::string_view date = cell_of(row, report.column(Role::date));
    if (has_person && !date.empty() && !cell_of(row, report.column(Role::person)).empty())
      minutes[{cell_of(row, report.column(Role::person)),
               date.substr(0, kind_of(date) == Kind::date_time ? date.find_first_of(" T", 6) : date.size())}] +=
          range.to - range.from;
    long_rows += range.to - range.from >= shortest_usual_shift ? 1 : 0;
    planned_rows += std::fmod(range.from, 5) == 0 && std::fmod(range.to, 5) == 0 ? 1 : 0;
    breaks += names_a_break(cell_of(row, report.column(Role::activity))) ? 1 : 0;
  }
  if (columns.counts_calls)
    return has_person && 2 * (long_rows - whole_days) > rows ? Evidence::fair
           : rows > 0                                        ? Evidence::possible
                                                             : Evidence::none;
  if (!columns.shift.has_times() &&
      !sheet.mostly(columns.shift.first(), [](std::string_view cell) { return !could_be_code(cell); }))
    return has_person ? Evidence::fair : Evidence::possible;
  if (rows == 0) return Evidence::none;

  // Tickets stay open for hours too, but one agent has many at once.
  const auto overfull =
      std::count_if(minutes.begin(), minutes.end(), [](const auto& day) { return day.second > fullest_day; });
  if (!report.has(Role::people) && 2 * overfull > std::ssize(minutes)) return Evidence::possible;
  const bool is_planned = 5 * planned_rows > 4 * rows;
  // A list of activities has several short rows for each long one.
  const bool has_activities = report.has(Role::activity) && (breaks > 0 ? is_planned || 10 * long_rows >= rows
                                                                        : is_planned && 10 * long_rows >= rows);
  const bool has_periods = has_person && is_planned && columns.shift.length != no_column;
  if (2 * long_rows < rows && !has_activities && !has_periods)
    return has_person && is_planned ? Evidence::weak : Evidence::possible;
  if (!is_planned && (columns.is_guessed || !has_person)) return Evidence::weak;
  // A daily history may have the centre's opening hours.
  const int date = report.column(Role::date);
  if (!has_person && !report.has(Role::people) && count_distinct(sheet.sample(), {&date, 1}) == sheet.sample().size())
    return Evidence::weak;
  return columns.is_guessed || !(has_person || report.has(Role::people)) ? Evidence::fair : Evidence::strong;
}

class ShiftList {
 public:
  ShiftList(RosterSheet& sheet, ListColumns columns)
      : sheet_(sheet), report_(sheet.report), columns_(std::move(columns)) {}

  void read() {
    for (const SampleRow& row : sheet_.body)
      sheet_.observe_day(text(row, Role::date), row.line, columns_.date_is_week ? "" : cell_of(row, columns_.weekday));
    sheet_.settle_days();
    sheet_.codes.find_key(sheet_.rows, std::array{columns_.shift.first()});
    sheet_.for_each_row([this](const SampleRow& row) { take(row); });
  }

 private:
  [[nodiscard]] std::string_view text(const SampleRow& row, Role role) const {
    return cell_of(row, report_.column(role));
  }

  void take(const SampleRow& row) {
    const bool has_shift = shift_in(row, columns_.shift).has_value();
    if (!has_shift && !names_a_day(text(row, Role::date)) &&
        kind_of(cell_of(row, columns_.shift.first())) <= Kind::text)
      return report_.notices.leave_out("text", "Rows with no day and no times", row.line);
    const auto weekday = columns_.date_is_week ? parse_weekday(cell_of(row, columns_.weekday)) : std::nullopt;
    const int date = report_.column(Role::date);
    const int day = weekday ? sheet_.day_of_week_in(row, date, *weekday) : sheet_.day_in(row, date);
    // Grouped lists of activities write the name only on its first row.
    if (!text(row, Role::person).empty() || !report_.has(Role::activity))
      person_ = std::string(
          trimmed(std::string(text(row, Role::person)) + " " + std::string(cell_of(row, columns_.other_name))));

    const std::string_view activity = sheet_.codes.meaning(text(row, Role::activity));
    const bool is_away = names_time_away(activity) || names_time_off(activity);
    if (is_away && !has_shift) return sheet_.timetable.add_day_off(day);
    std::optional<Duty> duty = read_duty(sheet_, row, columns_.shift, day);
    if (!duty) return;
    if (is_away) {
      report_.notices.add(
          "time-away",
          "Activities such as " + in_quotes(text(row, Role::activity)) + " were counted as time away from the phones.",
          row.line);
      duty->shift.breaks = std::exchange(duty->shift.worked, {});
      if (duty->shift.breaks.empty()) return;
    }
    if (const std::string_view start = text(row, Role::shift_start); start.ends_with('Z') || start.ends_with("UTC"))
      report_.notices.doubt(
          "utc",
          "The times are in UTC and were left so. If the centre's clock differs, export the roster in local time.",
          row.line);
    duty->has_own_date = report_.column(Role::date) == report_.column(Role::shift_start);
    if (report_.has(Role::people)) duty->people = sheet_.people_in(row, report_.column(Role::people));
    // Beside a count of people, a name is a shift's and not a person's.
    const bool is_somebody =
        !report_.has(Role::people) && !Words(person_).is("tbc|tbd|tba|open|vacant|unassigned|agency|temp|n n|nn");
    sheet_.timetable.add(is_somebody ? person_ : "", std::move(*duty));
  }

  RosterSheet& sheet_;
  FileReport& report_;
  ListColumns columns_;
  std::string person_;
};

}  // namespace

Survey survey_shift_list(RosterSheet& sheet) {
  if (sheet.body.empty() || (!sheet.options.header_line && !may_head_a_list(sheet))) return {};
  const ListColumns columns = pick_list_columns(sheet);
  if (!sheet.report.has(Role::date) || columns.shift.first() == no_column) return {};
  return {weigh_list(sheet, columns), [&sheet, columns] { ShiftList(sheet, columns).read(); }};
}

}  // namespace busyness
