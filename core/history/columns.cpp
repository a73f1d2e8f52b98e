#include "core/history/columns.hpp"

#include <algorithm>
#include <set>

#include "core/history/column_profile.hpp"
#include "core/history/handle_columns.hpp"
#include "core/history/unheaded.hpp"
#include "core/history/words.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

class Assigner {
 public:
  Assigner(std::span<const SampleRow> body, const FileOptions& options, FileReport& report)
      : body_(body), options_(options), report_(report), profiles_(profile_columns(body, report)) {}

  ColumnFacts run() {
    take_chosen();
    const bool is_grid = report_.shape == Shape::day_rows || report_.shape == Shape::day_columns;
    if (is_grid) {
      std::erase_if(profiles_,
                    [&](const ColumnProfile& p) { return kind_of(report_.column_name(p.index)) > Kind::number; });
    }
    find_dates_and_times();
    facts_.measure = find([&](const ColumnProfile& p) { return names_measures(p); });
    if (!is_grid) {
      find_values();
      if (!options_.shape && looks_like_log()) report_.shape = Shape::call_log;
      if (report_.shape == Shape::call_log) find_outcome();
      if (report_.shape == Shape::periods) settle_counts();
      choose_handle_parts(options_, report_);
    }
    find_queue();
    return facts_;
  }

 private:
  void take_chosen() {
    for (int role = 0; role < role_count; ++role) {
      if (options_.columns[role]) report_.columns[role] = resolve_column(*options_.columns[role], report_, "columns");
    }
  }

  [[nodiscard]] bool is_open(Role role) const {
    return !options_.columns[static_cast<int>(role)] && !report_.has(role);
  }

  [[nodiscard]] bool is_free(const ColumnProfile& profile) const {
    return std::find(report_.columns.begin(), report_.columns.end(), profile.index) == report_.columns.end() &&
           profile.index != facts_.measure;
  }

  /// The first free column with the highest score above 0.
  template <class Score>
  [[nodiscard]] int find(Score score) const {
    int best = no_column;
    int best_score = 0;
    for (const ColumnProfile& profile : profiles_) {
      const int found = is_free(profile) ? static_cast<int>(score(profile)) : 0;
      if (found <= best_score) continue;
      best = profile.index;
      best_score = found;
    }
    return best;
  }

  template <class Score>
  void offer(Role role, Score score) {
    if (is_open(role)) report_.assign(role, find(score));
  }

  [[nodiscard]] const ColumnProfile* holder(Role role) const {
    const auto found = std::find_if(profiles_.begin(), profiles_.end(),
                                    [&](const auto& p) { return p.index == report_.column(role); });
    return found == profiles_.end() ? nullptr : &*found;
  }

  static bool says_when(const ColumnProfile& p) { return p.heading.role == Role::date || p.heading.role == Role::time; }

  void find_dates_and_times() {
    const auto preference = [](const ColumnProfile& p) {
      return (p.heading.is_end ? 1 : 2) + (p.distinct > 1 ? 2 : 0);
    };
    if (report_.shape != Shape::day_columns) {
      offer(Role::date, [&](const ColumnProfile& p) {
        if (p.kind == Kind::date || p.kind == Kind::date_time) return 4 + preference(p);
        const bool unlabelled = !p.heading.role && !p.heading.is_other && p.index < 3 && p.runs_like_dates();
        if (p.reads_as_dates && (says_when(p) || unlabelled)) return preference(p);
        // A heading that says "Date" over cells that are no dates should be reported, not passed over.
        return p.heading.role == Role::date && p.heading.rank > 1 && p.filled > 0 ? 1 : 0;
      });
    }
    const ColumnProfile* date = holder(Role::date);
    const auto time_score = [&](const ColumnProfile& p) {
      if (p.heading.role && !says_when(p)) return 0;
      if (p.heading.is_other) return 0;
      if ((p.kind == Kind::time || p.kind == Kind::date_time) && (p.has_time_of_day || p.distinct == 1))
        return 4 + preference(p);
      if (p.heading.role != Role::time || p.is_weekday || p.distinct < 2) return 0;
      return p.kind == Kind::number ? p.heading.rank + 1 : 1;
    };
    if (report_.shape != Shape::day_rows && (date == nullptr || !date->has_time_of_day)) {
      offer(Role::time,
            [&](const ColumnProfile& p) { return date == nullptr && p.kind <= Kind::number ? 0 : time_score(p); });
    }
    const ColumnProfile* start = report_.has(Role::time) ? holder(Role::time) : date;
    facts_.time_is_end = start != nullptr && start->heading.is_end;
    facts_.end_time = find([&](const ColumnProfile& p) {
      return start != nullptr && p.kind == start->kind && p.has_time_of_day &&
             (p.heading.is_end || report_.headings.empty());
    });
    facts_.weekday = find([](const ColumnProfile& p) { return p.is_weekday; });
    const int zone = find(
        [&](const ColumnProfile& p) { return p.heading.is_zone && Words(cell_of(body_[0], p.index)).is("utc|gmt|z"); });
    report_.utc = options_.utc.value_or(zone != no_column || (start != nullptr && start->heading.is_utc));
  }

  [[nodiscard]] bool names_measures(const ColumnProfile& p) const {
    if (p.kind != Kind::text || p.distinct < 2 || p.distinct > 12) return false;
    std::set<std::optional<Role>> roles;
    for (const SampleRow& row : body_) roles.insert(understand_heading(cell_of(row, p.index)).role);
    return roles.contains(Role::forecast) && roles.contains(Role::actual);
  }

  void find_values() {
    for (const Role role : {Role::forecast, Role::actual, Role::handled, Role::agents, Role::handle, Role::talk,
                            Role::hold, Role::wrap, Role::wait}) {
      const bool is_duration = role >= Role::handle && role <= Role::wait;
      offer(role, [&](const ColumnProfile& p) {
        if (p.heading.role != role) return 0;
        const bool fits = p.kind == Kind::number || (is_duration && p.kind == Kind::time);
        // A plain "Forecast" over text is still the forecast, and its cells should be reported.
        const bool insists =
            p.kind == Kind::blank || (p.kind == Kind::text && !p.heading.is_vague && role <= Role::actual);
        return fits ? 10 + p.heading.rank : insists ? 1 : 0;
      });
    }
  }

  [[nodiscard]] bool looks_like_log() const {
    const ColumnProfile* start = report_.has(Role::time) ? holder(Role::time) : holder(Role::date);
    if (start == nullptr || !report_.has(Role::date) || report_.has(Role::forecast)) return false;
    const auto counts_calls = [&](Role role) {
      return holder(role) != nullptr && holder(role)->largest() > 1 && !holder(role)->is_row_number();
    };
    if (counts_calls(Role::actual) || counts_calls(Role::handled)) return false;
    return start->has_stray_seconds || (start->has_stray_minutes && !report_.headings.empty()) ||
           find([](const ColumnProfile& p) { return p.heading.role == Role::outcome; }) != no_column;
  }

  void find_outcome() {
    for (const Role role : {Role::forecast, Role::actual, Role::handled, Role::agents}) report_.assign(role, no_column);
    facts_.end_time = no_column;
    offer(Role::outcome, [&](const ColumnProfile& p) {
      if (p.heading.role == Role::outcome) return 3;
      if (p.distinct > 12) return 0;
      // A column of yes and no, headed "Abandoned" or "Answered".
      if (p.distinct <= 2 && understand_outcome(report_.column_name(p.index)) != CallEnd::other &&
          (p.kind == Kind::text || p.largest() == 1)) {
        return 1;
      }
      const auto hangs_up = [&](const SampleRow& row) {
        return understand_outcome(cell_of(row, p.index)) == CallEnd::hung_up;
      };
      return p.kind == Kind::text && std::any_of(body_.begin(), body_.end(), hangs_up) ? 2 : 0;
    });
  }

  void note_rival(Role role) {
    const ColumnProfile* taken = holder(role);
    if (taken == nullptr || options_.columns[static_cast<int>(role)]) return;
    const int rival = find([&](const ColumnProfile& p) {
      return p.kind == Kind::number && p.heading.role == role && p.heading.rank == taken->heading.rank;
    });
    if (rival == no_column) return;
    report_.notices.add(role == Role::forecast ? "several-forecasts" : "several-actuals",
                        "The column " + in_quotes(report_.column_name(taken->index)) + " was used, though " +
                            in_quotes(report_.column_name(rival)) + " could be meant.");
  }

  void settle_counts() {
    note_rival(Role::forecast);
    note_rival(Role::actual);
    if (report_.headings.empty() && is_open(Role::forecast) && is_open(Role::actual)) {
      std::vector<ColumnProfile> free = profiles_;
      std::erase_if(free, [&](const ColumnProfile& p) { return !is_free(p) || p.index == facts_.end_time; });
      guess_unheaded(free, facts_.end_time != no_column, is_open(Role::handle) && is_open(Role::talk), report_);
    }
    const ColumnProfile* actual = holder(Role::actual);
    const bool is_chosen = options_.columns[static_cast<int>(Role::actual)].has_value();
    facts_.actual_is_vague = actual != nullptr && !is_chosen && (actual->heading.is_vague || report_.headings.empty());
    if (is_open(Role::actual) && report_.has(Role::handled)) {
      report_.assign(Role::actual, report_.column(Role::handled));
      report_.notices.add("handled-only",
                          "The file has calls handled but not calls offered. Callers who hung up are "
                          "missing from it, so the busiest periods look quieter than they were.");
    }
  }

  /// How many rows of the sample have the same time and queue as an earlier one.
  [[nodiscard]] std::size_t repeats(int extra_column) const {
    std::set<std::array<std::string_view, 5>> keys;
    for (const SampleRow& row : body_) {
      keys.insert({cell_of(row, report_.column(Role::date)), cell_of(row, report_.column(Role::time)),
                   cell_of(row, report_.column(Role::queue)), cell_of(row, facts_.measure),
                   cell_of(row, extra_column)});
    }
    return body_.size() - keys.size();
  }

  void find_queue() {
    const bool is_chosen = !is_open(Role::queue);
    offer(Role::queue, [&](const ColumnProfile& p) {
      if (p.heading.role == Role::queue && p.filled > 0 && p.heading.rank > 1)
        return p.heading.rank + (p.kind == Kind::text ? 4 : 0);
      return report_.headings.empty() && p.kind == Kind::text && !p.is_weekday && 3 * p.distinct <= p.filled ? 1 : 0;
    });
    const ColumnProfile* queue = holder(Role::queue);
    facts_.queue_is_sparse = queue != nullptr && 2 * queue->filled < body_.size();
    const ColumnProfile* date = holder(Role::date);
    const bool dates_are_sparse = date != nullptr && 2 * date->filled < body_.size();
    if (is_chosen || report_.shape == Shape::call_log || dates_are_sparse || facts_.queue_is_sparse) return;
    if (date == nullptr && report_.shape != Shape::day_columns) return;

    const std::size_t repeated = repeats(no_column);
    if (4 * repeated < body_.size()) return;
    const int splitter = find([&](const ColumnProfile& p) {
      const bool names_things = p.kind == Kind::text || p.heading.role == Role::queue;
      return names_things && !p.is_weekday && 2 * p.distinct <= p.filled && 10 * repeats(p.index) < repeated;
    });
    (queue == nullptr ? report_.columns[static_cast<int>(Role::queue)] : facts_.second_queue) = splitter;
  }

  std::span<const SampleRow> body_;
  const FileOptions& options_;
  FileReport& report_;
  std::vector<ColumnProfile> profiles_;
  ColumnFacts facts_;
};

}  // namespace

int resolve_column(const ColumnChoice& choice, const FileReport& report, std::string_view field) {
  const auto missing = [&](const std::string& which) {
    return Refusal("missing-column", "The file has no column " + which + ".", {.field = std::string(field)});
  };
  if (const int* number = std::get_if<int>(&choice)) {
    const auto reaches = [&](const SampleRow& row) { return *number < std::ssize(row.cells); };
    if (*number >= std::ssize(report.headings) &&
        std::none_of(report.first_rows.begin(), report.first_rows.end(), reaches)) {
      throw missing("number " + spell(*number));
    }
    return *number;
  }
  const auto& name = std::get<std::string>(choice);
  auto found = std::find(report.headings.begin(), report.headings.end(), trimmed(name));
  if (found == report.headings.end()) {
    const Words wanted(name);
    found = std::find_if(report.headings.begin(), report.headings.end(), [&](const std::string& heading) {
      return !wanted.text().empty() && Words(heading).text() == wanted.text();
    });
  }
  if (found == report.headings.end()) throw missing("headed " + in_quotes(name));
  return static_cast<int>(found - report.headings.begin());
}

ColumnFacts assign_columns(std::span<const SampleRow> body, const FileOptions& options, FileReport& report) {
  return Assigner(body, options, report).run();
}

}  // namespace busyness
