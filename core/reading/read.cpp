#include "core/reading/read.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/reading/cells/words.hpp"
#include "core/reading/logs/call_log.hpp"
#include "core/reading/periods/clock_jump.hpp"
#include "core/reading/periods/combine.hpp"
#include "core/reading/periods/period_rows.hpp"
#include "core/reading/periods/plausibility.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {
namespace {

struct FileQueues {
  std::vector<History> queues;
  bool might_be_forecast;  ///< its calls were taken for actuals on weak grounds

  [[nodiscard]] bool has(std::vector<double> History::*column) const {
    return std::any_of(queues.begin(), queues.end(), [&](const History& queue) { return any_known(queue.*column); });
  }
};

void take_calls_for_forecast(Columns& columns) {
  columns[static_cast<int>(Role::forecast)] = std::exchange(columns[static_cast<int>(Role::actual)], no_column);
}

FileQueues read_file(const InputFile& file, const ReadOptions& options, FileReport& report) {
  Table table = survey_table(file.text, file.options, options, report);
  const bool is_vague = table.grid.empty() ? table.facts.actual_is_vague : !file.options.grid_holds;
  const bool might_be_forecast = is_vague && !report.has(Role::forecast) && table.facts.measure == no_column;
  // A column for each queue is a grid of a kind, and can be said to hold a forecast in the same way.
  const bool is_forecast =
      report.queue_columns.empty() ? table.is_titled_forecast : report.grid_holds == Role::forecast;
  if (might_be_forecast && is_forecast && table.grid.empty()) {
    take_calls_for_forecast(report.columns);
    for (QueueColumns& queue : report.queue_columns) take_calls_for_forecast(queue.columns);
    if (table.is_titled_forecast)
      report.notices.add("titled-forecast",
                         "The calls were read as a forecast, because the file's title or name says so.");
  }
  std::vector<History> queues = report.shape == Shape::call_log ? read_call_log(table, file.options, options, report)
                                                                : read_periods(table, file.options, options, report);
  if (queues.empty()) throw Refusal("too-little-data", "The file has no rows of data.");
  const auto [smallest, largest] = std::minmax_element(
      queues.begin(), queues.end(), [](const History& a, const History& b) { return a.size() < b.size(); });
  if (20 * smallest->size() < largest->size()) {
    report.notices.doubt("small-queue",
                         "The queue " + in_quotes(smallest->name) +
                             " has far fewer periods than others. Check that it is not another one misspelt.");
  }
  if (report.utc && options.zone.empty()) {
    report.notices.add("utc", "The times are in UTC and were left so. Choose a time zone to see them as local times.");
  }
  if (options.zone.empty() && file.options.utc != false) report_clock_jump(queues, report);
  return {std::move(queues), might_be_forecast};
}

/// Two files that both say only "Calls" for the same periods are a forecast and its actuals. Which is which?
std::optional<std::size_t> find_unlabelled_forecast(const std::vector<FileQueues>& files) {
  if (files.size() != 2 || files[0].has(&History::forecast) || files[1].has(&History::forecast)) return std::nullopt;
  const History& a = files[0].queues.front();
  const History& b = files[1].queues.front();
  if (!files[0].has(&History::actual) || !files[1].has(&History::actual) || a.start.empty() || b.start.empty())
    return std::nullopt;
  if (!a.name.empty() && !b.name.empty() && !is_same_name(a, b)) return std::nullopt;
  const double overlap = std::min(a.start.back(), b.start.back()) - std::max(a.start.front(), b.start.front());
  if (2 * overlap <= std::min(a.start.back() - a.start.front(), b.start.back() - b.start.front()) ||
      a.actual == b.actual)
    return std::nullopt;

  const auto is_fractional = [](const History& h) {
    return std::any_of(h.actual.begin(), h.actual.end(), [](double n) { return n > std::floor(n); });
  };
  for (const std::size_t i : {0, 1}) {
    const bool other_is_sure = !files[1 - i].might_be_forecast;
    if (files[i].might_be_forecast &&
        (other_is_sure || (is_fractional(i == 0 ? a : b) && !is_fractional(i == 0 ? b : a))))
      return i;
  }
  if (!files[0].might_be_forecast) return std::nullopt;
  throw Refusal(
      "missing-column",
      "Both files have calls for the same periods, and neither says that it is the forecast. Choose which is.",
      {.field = "columns"});
}

void merge_file(FileQueues file, Reading& reading) {
  std::vector<History>& queues = reading.queues;
  // Two tools seldom write a queue's name alike, so a lone forecast meets lone actuals whatever they are called.
  const bool are_lone = queues.size() == 1 && file.queues.size() == 1;
  const std::size_t known = queues.size();
  for (History& queue : file.queues) {
    const auto match =
        std::find_if(queues.begin(), queues.begin() + static_cast<std::ptrdiff_t>(known), [&](const History& other) {
          return is_same_name(other, queue) || (are_lone && (other.name.empty() || queue.name.empty() ||
                                                             any_known(other.actual) != any_known(queue.actual)));
        });
    if (match != queues.begin() + static_cast<std::ptrdiff_t>(known)) {
      *match = join(std::move(*match), std::move(queue), reading.notices);
      continue;
    }
    if (known > 0)
      reading.notices.add("unmatched-queue",
                          "Some queues are in only one of the files, such as " + in_quotes(queue.name) + ".");
    queues.push_back(std::move(queue));
  }
}

void read_into(Reading& reading, std::vector<InputFile> inputs, const ReadOptions& options) {
  if (inputs.empty()) refuse_argument("files", "must hold at least one file");
  if (options.period_minutes) require_between(*options.period_minutes, 1, minutes_per_day, "periodMinutes");
  require_between(options.target_seconds, 0, 86'400, "targetSeconds");
  const auto read_one = [&](std::size_t i) {
    ReadOptions part = options;
    if (options.on_progress)
      part.on_progress = [&](double done) {
        options.on_progress((static_cast<double>(i) + done) / static_cast<double>(inputs.size()));
      };
    reading.refused_file = i;
    reading.files.resize(std::max(reading.files.size(), i + 1));
    FileQueues file = read_file(inputs[i], part, reading.files[i] = {});
    reading.refused_file.reset();
    return file;
  };
  std::vector<FileQueues> files;
  for (std::size_t i = 0; i < inputs.size(); ++i) files.push_back(read_one(i));

  if (const auto i = find_unlabelled_forecast(files)) {
    FileOptions& chosen = inputs[*i].options;
    chosen.grid_holds = Role::forecast;
    // To choose a column would leave only one of several queues.
    if (reading.files[*i].queue_columns.empty()) {
      chosen.columns[static_cast<int>(Role::forecast)] = reading.files[*i].column(Role::actual);
      chosen.columns[static_cast<int>(Role::actual)] = no_column;
    }
    files[*i] = read_one(*i);
    reading.files[*i].notices.doubt("guessed-forecast",
                                    "This file was taken for the forecast, and the other for the actual calls.");
  }
  // A forecast for the whole centre must meet the sum of the actuals. Files that hold one queue each are summed last.
  const auto sum = [&](std::vector<History>& queues) {
    if (options.add_queues) queues.assign(1, add_queues(std::move(queues), reading.notices));
  };
  for (FileQueues& file : files) {
    sum(file.queues);
    merge_file(std::move(file), reading);
  }
  sum(reading.queues);
  report_implausible(reading.queues, reading.notices);
  if (!options.period_minutes) return;
  for (History& queue : reading.queues)
    queue = lengthen_periods(std::move(queue), *options.period_minutes, reading.notices);
}

}  // namespace

Reading read_history(const std::vector<InputFile>& files, const ReadOptions& options) {
  Reading reading;
  try {
    read_into(reading, files, options);
  } catch (const Refusal& refusal) {
    reading.queues.clear();
    reading.refusal = refusal;
    if (const auto i = reading.refused_file) show_line(files[*i].text, refusal.place.line, reading.files[*i]);
  }
  return reading;
}

}  // namespace busyness
