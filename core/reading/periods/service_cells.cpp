#include "core/reading/periods/service_cells.hpp"

#include <algorithm>
#include <cmath>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

constexpr double largest_value = 1e12;

double unreadable(const RowReader& reader, int column, FileReport& report) {
  report.notices.doubt("bad-service-cell",
                       "Some figures of service make no sense and were taken as unknown, such as " +
                           in_quotes(reader.text(column)) + " under " + in_quotes(report.column_name(column)) + ".",
                       reader.line());
  return unknown;
}

/// A number with or without a percent sign, or a duration. `unit` is of a number.
double figure(const RowReader& reader, int column, double unit, FileReport& report) {
  const std::string_view cell = reader.text(column);
  if (is_unknown(cell)) return unknown;
  // A share is never in thousands, whatever the file's mark is.
  const char mark = unit < 1 && cell.find(',') != std::string_view::npos ? ',' : unit < 1 ? '.' : report.decimal_mark;
  std::optional<double> value = parse_number(cell, mark);
  if (!value) value = parse_number(cell, mark == '.' ? ',' : '.');
  if (value) {
    *value *= unit;
  } else if ((value = parse_percentage(cell))) {
    *value /= 100;
  } else {
    value = reader.duration(column);
  }
  return value >= 0 && value <= largest_value ? std::abs(*value) : unreadable(reader, column, report);
}

double share(const RowReader& reader, int column, double scale, FileReport& report) {
  const double value = figure(reader, column, scale, report);
  return value > 1 ? unreadable(reader, column, report) : value;
}

}  // namespace

void read_service(const RowReader& reader, const Columns& columns, const ColumnFacts& facts, FileReport& report,
                  Entry& entry) {
  const ServiceUnits& units = report.service;
  if (const int column = column_of(columns, Role::abandoned); column != no_column) {
    entry.abandoned = units.abandoned_is_rate
                          ? std::round(entry.actual * share(reader, column, units.abandoned_scale, report))
                          : figure(reader, column, 1, report);
    if (facts.adds_abandoned && entry.abandoned > 0) entry.actual += entry.abandoned;
  }
  if (const int column = column_of(columns, Role::service_level); column != no_column) {
    if (!units.service_level_is_count) {
      entry.service_level = share(reader, column, units.service_level_scale, report);
    } else if (const double in_time = figure(reader, column, 1, report); entry.actual > 0) {
      // Calls that arrived in the period before can make it more than all.
      entry.service_level = std::isnan(in_time) ? unknown : std::min(in_time / entry.actual, 1.0);
    }
  }
  if (const int column = column_of(columns, Role::answer_seconds); column != no_column) {
    entry.answer_seconds = figure(reader, column, units.answer_unit_seconds, report);
    if (units.answer_is_total) {
      const int handled = column_of(columns, Role::handled);
      const double answered =
          handled != no_column ? figure(reader, handled, 1, report) : entry.actual - std::fmax(entry.abandoned, 0);
      entry.answer_seconds /= answered >= 1 ? answered : unknown;
    }
  }
  if (units.staffed_unit_seconds)
    entry.agents = figure(reader, column_of(columns, Role::agents), *units.staffed_unit_seconds, report);
}

Entry read_service_cell(const RowReader& reader, int column, Role role, FileReport& report) {
  const double value = figure(reader, column, 1, report);
  if (role == Role::abandoned) return {.abandoned = value};
  if (role == Role::answer_seconds) return {.answer_seconds = value};
  return {.service_level = value > 100 ? unreadable(reader, column, report) : value > 1 ? value / 100 : value};
}

void settle_service(History& history, FileReport& report) {
  if (report.service.staffed_unit_seconds && !history.period_minutes) {
    history.agents.clear();
    report.notices.doubt("unused-column", "Staffed time was not used, because nothing says how long a period is.");
  } else if (report.service.staffed_unit_seconds) {
    for (double& agents : history.agents) agents /= 60 * *history.period_minutes;
  }
  for (std::size_t i = 0; i < history.abandoned.size(); ++i) {
    if (history.actual[i] > 0 && history.abandoned[i] > history.actual[i]) {
      report.notices.add("many-abandoned",
                         "Some periods have more calls abandoned than offered. They count as all of them.");
    }
    if (history.actual[i] == 0 || history.abandoned[i] > history.actual[i]) history.abandoned[i] = history.actual[i];
  }
  // Reports write 0 or 100% for a period with no calls.
  for (auto* column : {&history.service_level, &history.answer_seconds}) {
    for (std::size_t i = 0; i < column->size(); ++i) {
      if (history.actual[i] == 0) (*column)[i] = unknown;
    }
  }
  if (!history.service_level.empty()) history.target_seconds = report.service.target_seconds;
}

}  // namespace busyness
