#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "core/reading/rosters/list_columns.hpp"

// A roster with a row for each shift, or for each activity within one.
namespace busyness {
namespace {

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
    return std::any_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
      return names_a_day(trimmed(cell)) || !weekdays_in(cell).empty();
    });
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
    doubt_kinds_of_work();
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
    const std::vector<int> days = columns_.has_day_sets ? weekdays_in(cell_of(row, date)) : std::vector<int>();
    if (days.size() < 2 && !(columns_.has_days_off && days.size() == 1))
      return take(row, weekday ? sheet_.day_of_week_in(row, date, *weekday) : sheet_.day_in(row, date), has_shift);
    for (int day = 0; day < 7; ++day) {
      const bool works = (std::count(days.begin(), days.end(), day) > 0) != columns_.has_days_off;
      works ? take(row, any_week + day, has_shift) : sheet_.timetable.add_day_off(any_week + day);
    }
  }

  /// Under a heading such as "Absent", a "Yes" stands for the heading.
  [[nodiscard]] std::string_view activity_in(const SampleRow& row) const {
    const std::string_view cell = text(row, Role::activity);
    const int column = report_.column(Role::activity);
    return column < sheet_.width() && says_yes(cell) ? report_.headings[column] : cell;
  }

  /// No list of words knows every activity that takes people off the phones.
  void doubt_kinds_of_work() {
    if (kinds_of_work_.size() < 2 || !sheet_.options.leave_out.empty()) return;
    std::string list;
    for (const std::string_view kind : kinds_of_work_) list += (list.empty() ? "" : ", ") + in_quotes(kind);
    report_.notices.doubt("kinds-of-work", "Activities such as " + list +
                                               " were counted as time on the phones. Leave out any that are not.");
  }

  /// Once for all the rows that repeat it. Some exports list only the exceptions to it.
  void take_whole_shift(const SampleRow& row, int day) {
    const std::string_view start = cell_of(row, columns_.whole_shift.start);
    const bool has_date = kind_of(start) == Kind::date_time;
    const auto shift = shift_in(row, {columns_.whole_shift});
    if (!shift || !whole_shifts_.insert(person_ + std::string(start) + std::to_string(has_date ? 0 : day)).second)
      return;
    const int first_day = has_date ? sheet_.day_named(start).value_or(day) : day;
    sheet_.timetable.add(person_, {.day = first_day, .line = row.line, .shift = *shift, .has_own_date = has_date});
  }

  void take(const SampleRow& row, int day, bool has_shift) {
    constexpr std::size_t most_named = 5;
    // Grouped lists of activities write the name only on its first row.
    if (!text(row, Role::person).empty() || !report_.has(Role::activity))
      person_ = std::string(
          trimmed(std::string(text(row, Role::person)) + " " + std::string(cell_of(row, columns_.other_name))));

    const std::string_view activity = sheet_.codes.meaning(activity_in(row));
    const bool is_away = names_time_away(activity) || names_time_off(activity);
    if (is_away && !has_shift) return sheet_.timetable.add_day_off(day);
    take_whole_shift(row, day);
    std::optional<Duty> duty = read_duty(sheet_, row, columns_.shift, day);
    if (!duty) return;
    if (is_away) {
      // Under another heading, a holiday may well be worked, and a phrase may only mention leave.
      const bool is_sure = columns_.has_plain_activity || (activity.find(' ') == std::string_view::npos &&
                                                           !Words(activity).has("holiday*|feiertag|festivo|feriado"));
      (report_.notices.*(is_sure ? &Notices::add : &Notices::doubt))(
          "time-away",
          "Activities such as " + in_quotes(activity_in(row)) + " were counted as time away from the phones.",
          row.line);
      duty->shift.breaks = std::exchange(duty->shift.worked, {});
      if (duty->shift.breaks.empty()) return;
    } else if (columns_.has_plain_activity && !activity.empty() && kinds_of_work_.size() < most_named) {
      kinds_of_work_.insert(activity_in(row));
    }
    if (sheet_.day_named(cell_of(row, columns_.last_date)) > day + 1)
      report_.notices.doubt("several-days", "Some rows end days after they start. Only their first day was counted.",
                            row.line);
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
  std::set<std::string> whole_shifts_;
  std::set<std::string_view> kinds_of_work_;
};

}  // namespace

Survey survey_shift_list(RosterSheet& sheet) {
  if (sheet.body.empty() || (!sheet.options.header_line && !may_head_a_list(sheet))) return {};
  const ListColumns columns = pick_list_columns(sheet);
  if (!sheet.report.has(Role::date) || columns.shift.first() == no_column) return {};
  return {weigh_list(sheet, columns), [&sheet, columns] { ShiftList(sheet, columns).read(); }};
}

}  // namespace busyness
