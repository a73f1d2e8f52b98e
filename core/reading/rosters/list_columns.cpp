#include "core/reading/rosters/list_columns.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/statistics.hpp"
#include "core/reading/columns/column_steps.hpp"
#include "core/reading/columns/heading_words.hpp"

namespace busyness {
namespace {

constexpr int lead = ColumnPicker::clear_lead;
/// What a heading of the right kind is worth, as in `ColumnPicker::heading_score`.
constexpr int headed = 100;

constexpr std::string_view activity_words =
    "activity|segment|state|task|exception|absence|aktivitat|tatigkeit|activite|actividad|atividade|attivita|"
    "activiteit";

bool is_time(std::string_view cell) { return parse_shift_time(cell).has_value(); }
bool is_range(std::string_view cell) { return parse_shift(cell) && !names_a_day(cell); }

class ListPicker {
 public:
  explicit ListPicker(RosterSheet& sheet)
      : sheet_(sheet), report_(sheet.report), picker_(sheet.sample(), sheet.options, sheet.report) {}

  ListColumns pick() {
    pick_breaks();
    pick_times();
    pick_day();
    pick_who();
    if (set_whole_shift_aside()) {
      pick_times();
      pick_day();
    }
    if (!report_.has(Role::shift_end)) pick_length();
    found_.shift.shift = {report_.column(Role::shift_start), report_.column(Role::shift_end),
                          report_.column(Role::shift)};
    found_.shift.length = report_.has(Role::shift_end) ? no_column : report_.column(Role::shift_length);
    if (!found_.shift.has_times()) pick_ranges();
    pick_activity();
    found_.counts_calls = picker_.find([&](const ColumnProfile& p) {
      const auto role = p.heading.role;
      return p.kind == Kind::number && role >= Role::forecast && role <= Role::handled && p.heading.strangers == 0 &&
             HeadingWords(heading(p)).has(Sense::call, Sense::offered, Sense::handled, Sense::forecast) &&
             !Words(heading(p)).has("plan*|soll");
    }) != no_column;
    doubt_unused_columns(picker_.report_narrow_wins());
    return found_;
  }

 private:
  [[nodiscard]] std::string_view heading(const ColumnProfile& p) const {
    return p.index < sheet_.width() ? report_.headings[p.index] : std::string_view();
  }

  void pick_breaks() {
    std::vector<int>& columns = report_.roster->break_columns;
    if (const auto& chosen = sheet_.options.break_columns) {
      for (const ColumnChoice& choice : *chosen) columns.push_back(resolve_column(choice, report_, "breaks"));
      std::sort(columns.begin(), columns.end());
    } else {
      // Beside a shift's own two times, these words for a period and for a day off mean a break.
      const bool has_many_times = std::count_if(picker_.profiles.begin(), picker_.profiles.end(),
                                                [](const ColumnProfile& p) { return p.has_time_of_day; }) > 3;
      for (const ColumnProfile& p : picker_.profiles) {
        // "Project" over names, or "Training" over dates, is something else.
        const bool fits = (p.kind == Kind::number && p.typical() <= 2400) || p.kind == Kind::time ||
                          p.has_time_of_day || sheet_.mostly(p.index, is_range);
        const bool is_break =
            p.kind == Kind::number
                ? names_a_break(heading(p))
                : names_time_away(heading(p)) || (has_many_times && Words(heading(p)).has("intervalo|descanso"));
        if (picker_.is_free(p) && fits && is_break && !Words(heading(p)).has("id|code|count|excl*|incl*|net|less"))
          columns.push_back(p.index);
      }
    }
    for (const int column : columns) found_.shift.add_break(report_.column_name(column), column);
    std::erase_if(picker_.profiles,
                  [&](const ColumnProfile& p) { return std::count(columns.begin(), columns.end(), p.index) > 0; });
  }

  /// The minutes from one column's time to another's, in a usual row.
  [[nodiscard]] double usual_gap(int from, int to) const {
    std::vector<double> gaps;
    for (const SampleRow& row : picker_.body) {
      const auto start = parse_shift_time(cell_of(row, from)), end = parse_shift_time(cell_of(row, to));
      if (!start || !end) continue;
      const TimeRange range = range_between(*start, *end);
      gaps.push_back(range.to - range.from);
    }
    return median(gaps);
  }

  /// A roster is what was planned. The times at which people came, and what their contracts allow, are second best.
  [[nodiscard]] int edge_score(const ColumnProfile& p, Edge edge) const {
    const bool holds_times = p.kind == Kind::date_time || sheet_.mostly(p.index, is_time);
    constexpr double shortest_phone_number = 1e6;
    if (edge_in(heading(p)) != edge || !holds_times || p.typical() > shortest_phone_number) return 0;
    const HeadingWords words(heading(p));
    const bool is_planned = words.has(Sense::scheduled, Sense::forecast) || words.has_word("shift|rota|roster");
    const bool came = words.has(Sense::actual) || p.has_stray_minutes || p.has_stray_seconds;
    const bool is_limit = words.has_word("earliest|latest|available|availability|preferred|contract");
    return headed + (is_planned ? 2 * lead : 0) - (came ? 2 * lead : 0) - (is_limit ? lead : 0) -
           (p.kind == Kind::number ? lead : 0);
  }

  void pick_times() {
    constexpr double shortest = 120, longest = 14 * 60;  // minutes, of a usual shift
    constexpr double longest_split = 6 * 60;
    picker_.offer(Role::shift_start, [&](const ColumnProfile& p) { return edge_score(p, Edge::start); });
    // Of several ends, a start's own is the next one.
    const int own_end = picker_.find([&](const ColumnProfile& p) {
      return p.index > report_.column(Role::shift_start) && edge_score(p, Edge::end) > 0;
    });
    picker_.offer(Role::shift_end, [&](const ColumnProfile& p) {
      const int score = edge_score(p, Edge::end);
      return score + (score > 0 && p.index == own_end ? lead : 0);
    });

    if (picker_.is_open(Role::shift_end) && !picker_.is_chosen(Role::shift) && !picker_.is_chosen(Role::shift_length)) {
      const auto is_unnamed = [](const ColumnProfile& p) {
        return (p.kind == Kind::time || p.kind == Kind::date_time) && !p.heading.is_duration && !p.heading.role &&
               !p.heading.is_other;
      };
      const int start = report_.has(Role::shift_start) ? report_.column(Role::shift_start) : picker_.find(is_unnamed);
      const int end = picker_.find([&](const ColumnProfile& p) {
        if (p.index <= start || !is_unnamed(p) || is_length_heading(heading(p))) return false;
        const double gap = usual_gap(start, p.index);
        return gap >= shortest && gap <= longest;
      });
      if (end != no_column && (picker_.is_open(Role::shift_start) || report_.has(Role::shift_start))) {
        report_.assign(Role::shift_start, start);
        report_.assign(Role::shift_end, end);
        found_.is_guessed = true;
        report_.notices.doubt("guessed-column", "The columns " + picker_.name(start) + " and " + picker_.name(end) +
                                                    " were taken for the start and the end of each shift.");
      }
    }

    // Further pairs are the rest of a split shift if they follow it, and rivals if they overlap it.
    for (int last = report_.column(Role::shift_end); last != no_column;) {
      const auto next = [&](Edge edge) {
        return picker_.find([&](const ColumnProfile& p) { return p.index > last && edge_score(p, edge) > 0; });
      };
      const ColumnPair part{next(Edge::start), next(Edge::end)};
      if (part.start == no_column || part.end == no_column || !(usual_gap(last, part.start) <= longest_split) ||
          usual_gap(report_.column(Role::shift_start), part.start) < usual_gap(report_.column(Role::shift_start), last))
        break;
      found_.shift.parts.push_back(part);
      report_.roster->cell_columns.insert(report_.roster->cell_columns.end(), {part.start, part.end});
      std::erase_if(picker_.profiles,
                    [&](const ColumnProfile& p) { return p.index == part.start || p.index == part.end; });
      last = part.end;
    }
  }

  /// An export of activities may repeat the shift's times on each row, beside the activity's own.
  bool set_whole_shift_aside() {
    const int start = report_.column(Role::shift_start), end = report_.column(Role::shift_end);
    if (!report_.has(Role::person) || picker_.is_chosen(Role::shift_start) || end == no_column) return false;
    const auto rows_apart = [&](int column) {
      return count_distinct(picker_.body,
                            std::array{report_.column(Role::person), report_.column(Role::date), start, column});
    };
    const auto tells_rows_apart = [&](const ColumnProfile& p) {
      return edge_score(p, Edge::start) > 0 && 2 * rows_apart(p.index) > 3 * rows_apart(no_column);
    };
    if (picker_.find(tells_rows_apart) == no_column) return false;
    found_.whole_shift = {start, end};
    report_.roster->cell_columns = {start, end};
    std::erase_if(picker_.profiles, [&](const ColumnProfile& p) { return p.index == start || p.index == end; });
    if (report_.column(Role::date) == start) picker_.withdraw(Role::date);
    for (const Role role : {Role::shift_start, Role::shift_end}) picker_.withdraw(role);
    return true;
  }

  void pick_day() {
    found_.weekday = picker_.find([](const ColumnProfile& p) { return p.is_weekday; });
    const ColumnProfile* start = picker_.holder(Role::shift_start);
    const bool start_has_date =
        start != nullptr && start->reads_as_dates && (start->kind >= Kind::date || start->typical() > 2400);
    found_.last_date = picker_.find([&](const ColumnProfile& p) {
      return p.kind == Kind::date && edge_in(heading(p)) == Edge::end && !names_a_week(heading(p)) &&
             !Words(heading(p)).has("contract|period|probation");
    });
    if (const ColumnProfile* end = picker_.holder(Role::shift_end); end != nullptr && end->kind == Kind::date_time)
      found_.last_date = end->index;
    if (start_has_date && picker_.is_open(Role::date)) return report_.assign(Role::date, start->index);

    picker_.offer(Role::date, [&](const ColumnProfile& p) {
      const bool is_about_person = Words(heading(p))
                                       .has(
                                           "hire*|join*|birth*|dob|born|seniority|contract|created|updated|modified|"
                                           "printed|eintritt*|geburt*|embauche|ingreso|admissao");
      return is_about_person || !sheet_.mostly(p.index, names_a_day) || is_scattered(p) ? 0 : date_score(p);
    });
    const ColumnProfile* date = picker_.holder(Role::date);
    const auto has_weekdays = [](std::string_view cell) { return !weekdays_in(cell).empty(); };
    if (date == nullptr) {
      picker_.offer(Role::date, [&](const ColumnProfile& p) {
        return !p.is_weekday && !sheet_.mostly(p.index, has_weekdays) ? 0 : names_time_off(heading(p)) ? 1 : headed;
      });
    }
    const ColumnProfile* days = picker_.holder(Role::date);
    found_.has_day_sets = days != nullptr && sheet_.mostly(days->index, has_weekdays);
    found_.has_days_off =
        found_.has_day_sets && (names_time_off(heading(*days)) || Words(heading(*days)).has("*off|*offs"));
    found_.date_is_week = date != nullptr && found_.weekday != no_column && names_a_week(heading(*date));
  }

  /// Whether the dates lie months apart, as no roster's days do.
  static bool is_scattered(const ColumnProfile& p) {
    constexpr double days_apart = 45;
    std::vector<double> days = p.days;
    std::erase_if(days, [](double day) { return std::isnan(day); });
    if (days.empty() || p.distinct < 3) return false;
    const auto [first, last] = std::minmax_element(days.begin(), days.end());
    return *last - *first > std::max(days_apart * static_cast<double>(p.distinct), 400.0);
  }

  void pick_who() {
    constexpr double most_on_a_shift = 500;  // larger numbers are people's own
    picker_.offer(Role::people, [&](const ColumnProfile& p) {
      const HeadingWords words(heading(p));
      const bool is_label = p.is_row_number() || p.misfit == Misfit::identifier || p.typical() > most_on_a_shift;
      if (p.kind != Kind::number ||
          words.has(Sense::identifier, Sense::label, Sense::time, Sense::hours, Sense::minutes))
        return 0;
      // "Number of staff" is a count, and "Staff number" a label. Beside a name, "FTE" is a contract's.
      const bool is_plain_count =
          words.words().size() == 1 &&
          words.has_word("count|qty|assigned|anzahl|aantal|cantidad|quantidade|personen|personas|pessoas|personnes|hc");
      const bool ends_in_number =
          words.words().size() > 1 && is_one_of(words.words().back().text, "number|no|num|numero");
      const bool has_names = picker_.find([](const ColumnProfile& other) {
        return other.heading.names_person && other.kind == Kind::text;
      }) != no_column;
      if (ends_in_number || (has_names && (is_label || words.has_word("fte|staff|scheduled")))) return 0;
      if (is_plain_count || (words.others(0) == "number" && !has_names)) return is_label ? 0 : headed;
      return p.heading.strangers > 1 || (is_label && p.heading.names_person && words.words().size() == 1)
                 ? 0
                 : ColumnPicker::heading_score(p, Role::agents);
    });

    // Nobody starts two things at once, so the person is the column that best tells such rows apart.
    const std::size_t repeated = picker_.repeats();
    picker_.offer(Role::person, [&](const ColumnProfile& p) {
      const bool is_headed = p.heading.names_person || Words(heading(p)).is("id|no|nr");
      if (!is_headed || p.kind > Kind::number || p.filled == 0 || p.is_fractional() || p.misfit == Misfit::flag)
        return 0;
      return headed + (p.heading.names_person ? 2 : 0) + (p.kind == Kind::text ? 1 : 0) +
             static_cast<int>(lead * (repeated - picker_.repeats(p.index)));
    });
    const ColumnProfile* person = picker_.holder(Role::person);
    if (person == nullptr || person->kind != Kind::text) return;
    found_.other_name = picker_.find([&](const ColumnProfile& p) {
      return p.heading.names_person && p.kind == Kind::text && p.filled == person->filled;
    });
  }

  void pick_activity() {
    picker_.offer(Role::activity, [&](const ColumnProfile& p) {
      const Words words(heading(p));
      const auto is_flagged = [&](const SampleRow& row) { return says_yes(cell_of(row, p.index)); };
      if (p.distinct <= 2 && names_time_off(heading(p)) &&
          std::any_of(picker_.body.begin(), picker_.body.end(), is_flagged))
        return headed;
      // A manager may be called Al, a queue may book holidays, and people log out for lunch.
      if (p.kind != Kind::text || p.is_weekday || p.heading.names_person ||
          HeadingWords(heading(p)).has(Sense::queue, Sense::group) ||
          words.has("supervisor|manager|lead|leader|logout|logoff|log out|log off"))
        return 0;
      const bool is_headed = words.has(activity_words) || words.has("type|code|status");
      // Under other headings, "Admin" may be a department, and a note may mention a day off.
      const auto is_absence = [&](const SampleRow& row) {
        const std::string_view cell = cell_of(row, p.index);
        if (is_headed) return names_time_away(cell) || names_time_off(cell);
        return cell.size() > 3 && std::count(cell.begin(), cell.end(), ' ') < 2 &&
               (names_a_break(cell) || names_time_off(cell));
      };
      const bool has_absences = std::any_of(picker_.body.begin(), picker_.body.end(), is_absence);
      return (has_absences ? headed : 0) + (is_headed ? (words.has("type|code|status") ? 1 : 2) * lead : 0);
    });
    found_.has_plain_activity =
        picker_.is_chosen(Role::activity) ||
        (report_.has(Role::activity) && Words(report_.column_name(report_.column(Role::activity))).has(activity_words));
    if (!report_.has(Role::activity) || report_.has(Role::people) || !picker_.is_open(Role::person)) return;
    // A break's row needs to be somebody's.
    picker_.offer(Role::person, [&](const ColumnProfile& p) {
      return p.kind == Kind::text && !p.heading.role && !p.is_weekday && p.distinct > 1 &&
             picker_.repeats(p.index) == 0 && !sheet_.mostly(p.index, is_range);
    });
  }

  static bool is_length_heading(std::string_view text) {
    const HeadingWords words(text);
    return words.has(Sense::length, Sense::hours, Sense::minutes) || words.has_word("ore|std");
  }

  /// Of a shift, or of the time that a person is scheduled in a period.
  void pick_length() {
    constexpr double longest_hours = 14;
    const bool is_by_period = picker_.is_open(Role::shift_start) && report_.has(Role::person);
    picker_.offer(Role::shift_length, [&](const ColumnProfile& p) {
      const HeadingWords words(heading(p));
      if ((p.kind != Kind::number && p.kind != Kind::time) || words.has_word("contract|contracted|weekly|week") ||
          words.has(Sense::call, Sense::talk))
        return 0;
      if (words.has(Sense::scheduled) && report_.has(Role::person)) return headed + lead;
      return !is_by_period && report_.has(Role::shift_start) && is_length_heading(heading(p)) &&
                     !words.has(Sense::seconds)
                 ? headed
                 : 0;
    });
    const ColumnProfile* length = picker_.holder(Role::shift_length);
    if (length == nullptr) return;
    picker_.offer(Role::shift_start, [&](const ColumnProfile& p) {
      return p.heading.role == Role::time && p.has_time_of_day && p.kind != Kind::number;
    });
    if (const ColumnProfile* date = picker_.holder(Role::date);
        date != nullptr && date->has_time_of_day && picker_.is_open(Role::shift_start))
      report_.assign(Role::shift_start, date->index);
    if (!report_.has(Role::shift_start)) return picker_.withdraw(Role::shift_length);

    const HeadingWords words(heading(*length));
    const double seconds = words.has(Sense::minutes)                                       ? 60
                           : words.has(Sense::seconds)                                     ? 1
                           : words.has(Sense::hours) || length->largest() <= longest_hours ? 3600
                           : length->largest() < 60 * longest_hours                        ? 60
                                                                                           : 1;
    report_.roster->length_unit_seconds = sheet_.options.length_unit_seconds.value_or(seconds);
    found_.shift.length_minutes = *report_.roster->length_unit_seconds / 60;
  }

  void pick_ranges() {
    picker_.offer(Role::shift, [&](const ColumnProfile& p) {
      const bool is_headed =
          Words(heading(p)).has("shift*|duty|rota|schedule*|schicht*|dienst*|turno|horario|poste|vacation|orario") ||
          (picker_.profiles.size() == 3 && report_.has(Role::person) && Words(heading(p)).is("code"));
      if (sheet_.mostly(p.index, is_range))
        return headed + (is_headed ? lead : 0) - (HeadingWords(heading(p)).has(Sense::actual) ? 2 * lead : 0);
      return is_headed && p.kind == Kind::text && !p.is_weekday && sheet_.mostly(p.index, could_be_code) ? lead : 0;
    });
    found_.shift.shift.other = report_.column(Role::shift);
    if (!report_.has(Role::shift)) return;

    for (const Role role : {Role::shift_start, Role::shift_end}) picker_.withdraw(role);
  }

  /// Times that no role explains may be a break's, and counts may be of people. `named` already have a notice.
  void doubt_unused_columns(std::span<const int> named) {
    constexpr double margin = 60;  // minutes, by which the times that people came may differ from a shift's
    const int start = report_.column(Role::shift_start), end = report_.column(Role::shift_end);
    const bool has_nobody = picker_.is_open(Role::person) && picker_.is_open(Role::people);
    for (const ColumnProfile& p : picker_.profiles) {
      if (!picker_.is_free(p) || start == no_column || end == no_column || p.heading.is_duration ||
          is_length_heading(heading(p)) || is_total_label(heading(p), false) ||
          std::count(named.begin(), named.end(), p.index) > 0)
        continue;
      const double offset = p.kind == Kind::time ? usual_gap(start, p.index) : 0;
      const bool is_within = offset > margin && offset < usual_gap(start, end) - margin;
      const bool is_count = has_nobody && p.kind == Kind::number && !p.is_fractional() && !p.heading.is_other &&
                            !p.heading.role && p.misfit != Misfit::identifier && p.misfit != Misfit::sequence;
      if (is_within || is_count)
        report_.notices.doubt("unused-column", "The column " + picker_.name(p.index) + " could hold breaks" +
                                                   (is_count ? " or numbers of people" : "") + ", and was not used.");
    }
  }

  RosterSheet& sheet_;
  FileReport& report_;
  ColumnPicker picker_;
  ListColumns found_;
};

}  // namespace

ListColumns pick_list_columns(RosterSheet& sheet) { return ListPicker(sheet).pick(); }

}  // namespace busyness
