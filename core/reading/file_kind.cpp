#include "core/reading/file_kind.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/numerics/special.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/heading_words.hpp"
#include "core/reading/rosters/read_roster.hpp"

namespace busyness {
namespace {

/// Reads past whatever the user could be asked about, since any answer will do to see what a sheet holds.
Reading try_reading(InputFile file, int today) {
  file.options.skip_bad_rows = true;
  Reading reading = read_history({file}, {.today = today});
  for (int question = 0; question < 2 && reading.refusal; ++question) {
    const std::string_view code = reading.refusal->code;
    if (code == "ambiguous-date") {
      file.options.date_order = DateOrder::dmy;
    } else if (code == "ambiguous-number") {
      file.options.decimal_mark = '.';
    } else {
      break;
    }
    reading = read_history({file}, {.today = today});
  }
  return reading;
}

bool is_grid(const FileReport& report) { return report.shape == Shape::day_rows || report.shape == Shape::day_columns; }

bool has_counts(const Reading& reading) {
  return std::any_of(reading.queues.begin(), reading.queues.end(), [](const History& queue) {
    return any_known(queue.actual) || any_known(queue.forecast) || any_known(queue.agents);
  });
}

Evidence evidence_of(const Reading& reading) {
  if (reading.refusal) return Evidence::none;
  const FileReport& report = reading.files.front();
  const History& queue = reading.queues.front();
  const bool has_calls = known_total(queue.actual) + known_total(queue.forecast) > 0;
  if (reading.notices.has("implausible") || report.notices.has("by-agent") || (!has_calls && !any_known(queue.agents)))
    return Evidence::weak;
  if (report.has_named_calls) return queue.start.empty() ? Evidence::fair : Evidence::strong;
  return is_grid(report) || !has_calls ? Evidence::fair : Evidence::weak;
}

double merit_of(const Reading& reading, const SheetStart& sheet) {
  // What each mark of a history is worth. Size only breaks ties.
  constexpr double short_periods = 20, actual = 6, forecast = 3, agents = 1, handle_time = 0.5, any_periods = 1;
  // A grid does not say what it holds. A plan's shows agents, and must lose to the plan's own list of periods.
  constexpr double guessed_actual = 3.5;
  if (reading.refusal) return static_cast<double>(sheet.start.text.size()) / sheet.share / 1e9;
  const FileReport& report = reading.files.front();
  const History& queue = reading.queues.front();
  const bool is_guess = is_grid(report) || report.notices.has("guessed-column") ||
                        report.notices.has("queue-columns") || report.notices.has("no-headings");
  return any_periods + (!queue.start.empty() && queue.period_minutes < minutes_per_day ? short_periods : 0) +
         (!any_known(queue.actual) ? 0
          : is_guess               ? guessed_actual
                                   : actual) +
         (any_known(queue.forecast) ? forecast : 0) + (queue.agents.empty() ? 0 : agents) +
         (mean_handle_seconds(queue) ? handle_time : 0) + static_cast<double>(queue.size()) / sheet.share / 1e8;
}

bool chooses_any(const FileOptions& options, Role first, Role last) {
  const auto is_a_column = [](const std::optional<ColumnChoice>& choice) {
    return choice && *choice != ColumnChoice(no_column);
  };
  return std::any_of(options.columns.begin() + static_cast<int>(first),
                     options.columns.begin() + static_cast<int>(last) + 1, is_a_column);
}

void weigh_sheet(const SheetStart& sheet, std::size_t number, int today, std::vector<WeighedReading>& readings) {
  const FileOptions& options = sheet.start.options;
  const Reading reading = try_reading(sheet.start, today);
  const double merit = merit_of(reading, sheet);
  const auto add = [&](FileKind kind, Evidence evidence, bool has_shifts = false) {
    readings.push_back({number, kind, has_shifts, evidence, has_shifts ? 0 : merit});
  };

  // To give a column a role is to say what the file is.
  const bool is_said_roster = options.layout || chooses_any(options, Role::shift_start, Role::activity);
  const bool is_said_calls =
      options.shape || options.grid_holds || chooses_any(options, Role::time, Role::answer_seconds);
  const Evidence shifts = weigh_roster(sheet.start);
  add(FileKind::roster,
      is_said_roster  ? std::max(shifts, Evidence::weak)
      : is_said_calls ? std::min(shifts, Evidence::possible)
                      : shifts,
      true);
  const Evidence evidence = is_said_roster ? std::min(evidence_of(reading), Evidence::possible) : evidence_of(reading);

  const bool is_log = !reading.refusal && reading.files.front().shape == Shape::call_log;
  if (!is_log && evidence <= Evidence::weak && shifts != Evidence::strong) {
    InputFile as_log = sheet.start;
    as_log.options.shape = Shape::call_log;
    if (!try_reading(as_log, today).refusal) add(FileKind::call_log, Evidence::possible);
  }
  if (!has_counts(reading)) return add(FileKind::history, Evidence::none);
  const History& queue = reading.queues.front();
  const FileKind kind = is_log ? FileKind::call_log : kind_of_history(queue, false, today);
  add(kind, evidence);

  const FileReport& report = reading.files.front();
  if (is_log && report.notices.has("unused-column")) add(FileKind::history, Evidence::possible);
  if (is_log || kind == FileKind::roster) return;
  add(kind == FileKind::history ? FileKind::forecast : FileKind::history, Evidence::possible);
  // An exported plan is as good a roster as a forecast, but is a forecast first.
  const bool is_plan = kind == FileKind::forecast && queue.agents_are == AgentsAre::scheduled;
  if (!queue.start.empty() && (!queue.agents.empty() || !report.has_named_calls))
    add(FileKind::roster, is_plan ? evidence : Evidence::possible);
}

struct Counts {
  Role role;
  std::vector<double> History::*column;
};

void move_counts(Counts from, Counts to, Reading& reading) {
  const auto has = [&](Counts counts) {
    return std::any_of(reading.queues.begin(), reading.queues.end(),
                       [&](const History& queue) { return any_known(queue.*counts.column); });
  };
  if (has(to) || !has(from)) return;
  for (History& queue : reading.queues)
    queue.*to.column = std::exchange(queue.*from.column, std::vector(queue.size(), unknown));
  const auto move = [&](Columns& columns) {
    columns[static_cast<int>(to.role)] = std::exchange(columns[static_cast<int>(from.role)], no_column);
  };
  for (FileReport& report : reading.files) {
    move(report.columns);
    for (QueueColumns& queue : report.queue_columns) move(queue.columns);
    if (report.grid_holds == from.role) report.grid_holds = to.role;
  }
}

void doubt_people_needed(FileReport& report) {
  if (!report.has(Role::agents)) return;
  const std::string heading = report.column_name(report.column(Role::agents));
  if (HeadingWords(heading).has(Sense::needed))
    report.notices.doubt("people-needed", "The column " + in_quotes(heading) +
                                              " was read as a roster, though it seems to count the people needed.");
}

}  // namespace

FileKind kind_of_history(const History& history, bool is_roster_expected, int today) {
  const bool has_actuals = any_known(history.actual);
  const bool has_forecast = any_known(history.forecast);
  // An exported plan has both a forecast and people, and can serve as either.
  if (!has_actuals && (!has_forecast || (is_roster_expected && !history.agents.empty()))) return FileKind::roster;
  if (!has_actuals) return FileKind::forecast;
  const bool lies_ahead = !history.start.empty() && day_of(history.start.front()) > today;
  // Only calls that have come can have hung up or been answered in time.
  const bool has_outcomes = any_known(history.abandoned) || any_known(history.service_level);
  return lies_ahead && !has_forecast && !has_outcomes ? FileKind::forecast : FileKind::history;
}

std::vector<WeighedReading> weigh_readings(std::span<const SheetStart> sheets, int today) {
  std::vector<WeighedReading> readings;
  for (std::size_t i = 0; i < sheets.size(); ++i) weigh_sheet(sheets[i], i, today, readings);
  // Shifts win a tie, since no call lasts for hours, unless only the cells speak for either.
  const auto rank = [](const WeighedReading& each) {
    return std::tuple(each.evidence,
                      each.has_shifts == (each.evidence != Evidence::weak && each.evidence != Evidence::none),
                      each.merit, -static_cast<int>(each.sheet));
  };
  std::stable_sort(readings.begin(), readings.end(),
                   [&](const WeighedReading& a, const WeighedReading& b) { return rank(a) > rank(b); });
  return readings;
}

KnownReading read_as(std::optional<FileKind> kind, std::vector<InputFile> files, const ReadOptions& options) {
  for (InputFile& file : files) {
    if (kind == FileKind::call_log) file.options.shape = Shape::call_log;
  }
  Reading reading = read_history(files, options);
  const auto is_log = [](const FileReport& report) { return report.shape == Shape::call_log; };
  if (kind == FileKind::history && files.size() == 1 && !files[0].options.shape && is_log(reading.files.front())) {
    files[0].options.shape = Shape::periods;
    // A log is a history too, unless it has counts of its own.
    if (Reading periods = read_history(files, options); !periods.refusal && periods.files.front().has_named_calls)
      reading = std::move(periods);
  }
  if (!reading.refusal && !has_counts(reading)) {
    reading.queues.clear();
    reading.refused_file = 0;
    reading.refusal = Refusal("missing-column", "No counts of calls or people were found. Choose the columns.",
                              {.field = "columns", .line = reading.files.front().header_line});
  }
  if (reading.refusal) return {std::move(reading), std::nullopt};

  const bool has_only_logs = std::all_of(reading.files.begin(), reading.files.end(), is_log);
  if (has_only_logs && kind.value_or(FileKind::history) == FileKind::history) kind = FileKind::call_log;
  if (!kind) {
    kind = kind_of_history(reading.queues.front(), false, options.today);
    if (kind == FileKind::roster) doubt_people_needed(reading.files.front());
  }
  constexpr Counts actual{Role::actual, &History::actual}, forecast{Role::forecast, &History::forecast},
      agents{Role::agents, &History::agents};
  if (kind == FileKind::history) move_counts(forecast, actual, reading);
  if (kind == FileKind::forecast) move_counts(actual, forecast, reading);
  if (kind == FileKind::roster) {
    for (const Counts counts : {actual, forecast}) move_counts(counts, agents, reading);
  }
  return {std::move(reading), kind};
}

}  // namespace busyness
