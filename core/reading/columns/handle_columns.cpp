#include "core/reading/columns/handle_columns.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {
namespace {

double typical(std::vector<double> values) {
  std::erase(values, 0.0);
  return median(std::move(values));
}

/// The typical duration, if every one in the column has hours, minutes and no seconds.
std::optional<double> typical_without_seconds(std::span<const SampleRow> body, int column) {
  std::vector<double> durations;
  for (const SampleRow& row : body) {
    const std::string_view cell = cell_of(row, column);
    const auto seconds = parse_duration(cell);
    if (!seconds) continue;
    if (std::count(cell.begin(), cell.end(), ':') != 2 || std::fmod(*seconds, 60) != 0) return std::nullopt;
    durations.push_back(*seconds);
  }
  return durations.empty() ? std::nullopt : std::optional(typical(std::move(durations)));
}

}  // namespace

void find_minutes_typed_as_hours(std::span<const SampleRow> body, const FileOptions& options, FileReport& report) {
  constexpr double hour = 3600;  // no usual call takes one, and few take under a minute
  const int main = report.column(report.has(Role::handle) ? Role::handle : Role::talk);
  const bool looks_so =
      main != no_column && typical_without_seconds(body, main) >= hour &&
      !options.handle_is_total.value_or(understand_heading(report.column_name(main)).is_total.value_or(false));
  if (!options.hours_are_minutes.value_or(looks_so)) return;
  const auto add = [&](const Columns& columns) {
    for (const Role role : {Role::handle, Role::talk, Role::hold, Role::wrap, Role::wait, Role::answer_seconds}) {
      if (typical_without_seconds(body, column_of(columns, role)))
        report.hours_are_minutes.push_back(column_of(columns, role));
    }
  };
  add(report.columns);
  for (const QueueColumns& queue : report.queue_columns) add(queue.columns);
  if (options.hours_are_minutes) return;
  report.notices.doubt(
      "hours-as-minutes",
      "Handle times such as 4:30:00 were read as minutes and seconds, since a spreadsheet takes a typed "
      "4:30 for hours and minutes.");
}

void choose_handle_parts(const FileOptions& options, FileReport& report) {
  const auto is_chosen = [&](Role role) {
    return options.columns[static_cast<int>(role)].has_value() && report.has(role);
  };
  if (is_chosen(Role::talk) && !is_chosen(Role::handle)) report.assign(Role::handle, no_column);
  if (report.has(Role::handle) || !report.has(Role::talk)) {
    // Wrap-up that the user adds to a handle time of their choice is kept.
    for (const Role part : {Role::talk, Role::hold, Role::wrap}) {
      if (!is_chosen(part)) report.assign(part, no_column);
    }
  }
  if (report.shape != Shape::call_log) report.assign(Role::wait, no_column);
}

void size_handle_times(std::span<const SampleRow> body, std::span<const char> decimal_marks, const FileOptions& options,
                       FileReport& report) {
  const int column = report.column(report.has(Role::handle) ? Role::handle
                                   : report.has(Role::talk) ? Role::talk
                                                            : Role::duration);
  if (column == no_column) return;
  const Heading heading = understand_heading(report.column_name(column));
  const bool is_plain = usual_kind(body, column) == Kind::number;
  std::vector<double> times = sample_values(body, column, decimal_marks[column]);
  const bool is_typed = std::count(report.hours_are_minutes.begin(), report.hours_are_minutes.end(), column) > 0;
  for (double& time : times) time /= is_typed ? 60 : 1;

  std::vector<double> per_call;
  if (const int divisor = report.column(report.has(Role::handled)  ? Role::handled
                                        : report.has(Role::actual) ? Role::actual
                                                                   : Role::forecast);
      divisor != no_column) {
    const std::vector<double> calls = sample_values(body, divisor, decimal_marks[divisor]);
    for (std::size_t i = 0; i < calls.size(); ++i) per_call.push_back(calls[i] > 0 ? times[i] / calls[i] : unknown);
    // A total rises with the calls. An average does not.
    const bool looks_total = !is_typed && (correlation(times, calls) > 0.75 || typical(times) > 7200) &&
                             typical(per_call) * heading.unit_seconds.value_or(1) > 20;
    report.handle_is_total = options.handle_is_total.value_or(heading.is_total.value_or(looks_total));
    if (looks_total && !options.handle_is_total && !heading.is_total) {
      report.notices.doubt("handle-total",
                           "Handle times rise with the calls, so they were read as totals for each period.");
    }
  }

  const double each = typical(report.handle_is_total ? per_call : times);
  // Phone systems write seconds, however short the calls.
  const double guess = !is_plain || report.format != LogFormat::none ? 1
                       : each < 0.05                                 ? 86'400
                       : each < 15                                   ? 60
                       : each > 20'000                               ? 0.001
                                                                     : 1;
  const std::optional<double> stated = options.handle_unit_seconds ? options.handle_unit_seconds : heading.unit_seconds;
  report.handle_unit_seconds = stated.value_or(guess);
  if (!stated && guess != 1) {
    const std::string unit = guess == 60 ? "minutes" : guess > 60 ? "fractions of a day" : "milliseconds";
    report.notices.doubt("handle-unit", "Handle times have no unit, and from their size were read as " + unit + ".");
  }
  if (each * (is_plain ? report.handle_unit_seconds : 1) > 7200) {
    report.notices.doubt("long-handle-time",
                         "Handle times come to over two hours a call. Check their column and unit.");
  }
}

}  // namespace busyness
