#include "core/history/handle_columns.hpp"

#include <cmath>

#include "core/history/sample.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

double typical(std::vector<double> values) {
  std::erase(values, 0.0);
  return median(std::move(values));
}

}  // namespace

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
  const int column = report.column(report.has(Role::handle) ? Role::handle : Role::talk);
  if (column == no_column) return;
  const Heading heading = understand_heading(report.column_name(column));
  const bool is_plain = usual_kind(body, column) == Kind::number;
  const std::vector<double> times = sample_values(body, column, decimal_marks[column]);

  std::vector<double> per_call;
  if (const int divisor = report.column(report.has(Role::handled)  ? Role::handled
                                        : report.has(Role::actual) ? Role::actual
                                                                   : Role::forecast);
      divisor != no_column) {
    const std::vector<double> calls = sample_values(body, divisor, decimal_marks[divisor]);
    for (std::size_t i = 0; i < calls.size(); ++i) per_call.push_back(calls[i] > 0 ? times[i] / calls[i] : unknown);
    // A total rises with the calls. An average does not.
    const bool looks_total = (correlation(times, calls) > 0.75 || typical(times) > 7200) &&
                             typical(per_call) * heading.unit_seconds.value_or(1) > 20;
    report.handle_is_total = options.handle_is_total.value_or(heading.is_total.value_or(looks_total));
    if (looks_total && !options.handle_is_total && !heading.is_total) {
      report.notices.add("handle-total",
                         "Handle times rise with the calls, so they were read as totals for each period.");
    }
  }

  const double each = typical(report.handle_is_total ? per_call : times);
  const double guess = !is_plain ? 1 : each < 0.05 ? 86'400 : each < 15 ? 60 : each > 20'000 ? 0.001 : 1;
  const std::optional<double> stated = options.handle_unit_seconds ? options.handle_unit_seconds : heading.unit_seconds;
  report.handle_unit_seconds = stated.value_or(guess);
  if (!stated && guess != 1) {
    const std::string unit = guess == 60 ? "minutes" : guess > 60 ? "fractions of a day" : "milliseconds";
    report.notices.add("handle-unit", "Handle times have no unit, and from their size were read as " + unit + ".");
  }
  if (each * (is_plain ? report.handle_unit_seconds : 1) > 7200) {
    report.notices.add("long-handle-time", "Handle times come to over two hours a call. Check their column and unit.");
  }
}

}  // namespace busyness
