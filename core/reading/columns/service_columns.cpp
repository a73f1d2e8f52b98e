#include <algorithm>
#include <cmath>

#include "core/numerics/statistics.hpp"
#include "core/reading/columns/column_steps.hpp"

namespace busyness {
namespace {

int service_score(const ColumnProfile& p, Role role) {
  const bool fits = p.kind == Kind::number || (role == Role::wait ? p.kind == Kind::time : p.has_percent_signs);
  if (!fits || p.misfit == Misfit::identifier) return 0;
  const int score = ColumnPicker::heading_score(p, role);
  // Of several service levels, the usual one.
  return score + (score > 0 && p.heading.target_seconds == 20 ? 1 : 0);
}

std::size_t count_above(const ColumnProfile& p, double bound) {
  return std::count_if(p.values.begin(), p.values.end(), [&](double value) { return value > bound; });
}

/// Whatever the heading says, a count is whole and is seldom more than the calls that it is a part of.
bool holds_shares(const ColumnProfile& p, const ColumnProfile* calls) {
  if (p.heading.is_share || p.has_percent_signs) return true;
  std::size_t too_many = 0;
  for (std::size_t i = 0; calls != nullptr && i < p.values.size(); ++i)
    too_many += p.values[i] > calls->values[i] ? 1 : 0;
  return p.heading.role == Role::abandoned ? p.is_fractional() && p.largest() <= 1
                                           : p.is_fractional() || 5 * too_many > p.filled;
}

void size_shares(ColumnPicker& picker) {
  ServiceUnits& units = picker.report.service;
  const ColumnProfile* calls = picker.holder(Role::actual);
  if (const ColumnProfile* level = picker.holder(Role::service_level)) {
    units.service_level_is_count = !holds_shares(*level, calls);
    const bool is_percent = level->has_percent_signs || 2 * count_above(*level, 1) > count_above(*level, 0);
    units.service_level_scale = !units.service_level_is_count && is_percent ? 0.01 : 1;
    units.target_seconds = level->heading.target_seconds;
  }
  if (const ColumnProfile* lost = picker.holder(Role::abandoned)) {
    constexpr double highest_usual_rate = 0.4;  // so a usual 0.6 is 0.6%
    units.abandoned_is_rate = holds_shares(*lost, calls);
    const bool is_percent =
        lost->has_percent_signs || lost->largest() > 1 || (lost->typical() > highest_usual_rate && lost->largest() < 1);
    units.abandoned_scale = units.abandoned_is_rate && is_percent ? 0.01 : 1;
  }
}

void size_answer_times(ColumnPicker& picker) {
  const ColumnProfile* wait = picker.holder(Role::answer_seconds);
  const ColumnProfile* calls = picker.holder(Role::actual);
  if (wait == nullptr) return;
  ServiceUnits& units = picker.report.service;
  constexpr double longest_usual_wait = 600;
  const bool is_day_fraction = wait->kind == Kind::number && wait->typical() < 0.01;
  units.answer_unit_seconds = wait->heading.unit_seconds.value_or(is_day_fraction ? 86'400 : 1);
  // An average rises with the calls too, so only its size gives a total away.
  const bool looks_total =
      wait->kind == Kind::number && wait->typical() * units.answer_unit_seconds > longest_usual_wait;
  const ColumnProfile* handle = picker.holder(picker.report.has(Role::handle) ? Role::handle : Role::talk);
  const bool is_beside_total = handle != nullptr && calls != nullptr &&
                               handle->heading.is_total.value_or(handle->kind == Kind::number &&
                                                                 correlation(handle->values, calls->values) > 0.9);
  units.answer_is_total = calls != nullptr && wait->heading.is_total.value_or(looks_total || is_beside_total);
  if (units.answer_is_total && !wait->heading.is_total) {
    picker.report.notices.doubt("wait-total", "The column " + picker.name(wait->index) +
                                                  " was read as each period's total wait, not its average.");
  }
}

/// With no unit, staffed time is in the one that brings it nearest to the work that the calls made.
void size_staffed_time(ColumnPicker& picker) {
  constexpr double usual_seconds_a_call = 400;
  const ColumnProfile* staffed = picker.holder(Role::agents);
  const ColumnProfile* calls = picker.holder(Role::actual);
  if (staffed == nullptr || (!staffed->heading.is_staffed_time && staffed->kind != Kind::time)) return;
  std::optional<double>& unit = picker.report.service.staffed_unit_seconds;
  unit = staffed->heading.unit_seconds.value_or(1);
  if (staffed->heading.unit_seconds || staffed->kind != Kind::number || calls == nullptr) return;
  const double wanted = usual_seconds_a_call * calls->typical() / staffed->typical();
  for (const double seconds : {60.0, 3600.0}) {
    if (std::abs(std::log(seconds / wanted)) < std::abs(std::log(*unit / wanted))) unit = seconds;
  }
  if (unit != 1) {
    picker.report.notices.doubt("staffed-unit", "The column " + picker.name(staffed->index) +
                                                    " has no unit, and from its size was read as " +
                                                    (unit == 60 ? "minutes." : "hours."));
  }
}

}  // namespace

void pick_service_columns(ColumnPicker& picker) {
  FileReport& report = picker.report;
  const auto drop = [&](Role role) {
    report.assign(role, no_column);
    for (QueueColumns& queue : report.queue_columns) queue.columns[static_cast<int>(role)] = no_column;
  };
  // Beside a forecast alone, as in an exported plan, they are predictions.
  const bool has_calls = report.has(Role::actual);
  if ((has_calls || !report.has(Role::forecast)) && report.queue_columns.empty() && picker.facts.measure == no_column) {
    picker.offer(Role::service_level, [](const ColumnProfile& p) { return service_score(p, Role::service_level); });
    picker.offer(Role::abandoned, [](const ColumnProfile& p) { return service_score(p, Role::abandoned); });
    picker.offer(Role::answer_seconds, [](const ColumnProfile& p) { return service_score(p, Role::wait); });
  }
  size_shares(picker);
  size_answer_times(picker);
  size_staffed_time(picker);
  const bool is_handled_only =
      has_calls && report.column(Role::actual) == report.column(Role::handled) && !picker.is_chosen(Role::actual);
  if (report.service.abandoned_is_rate && (!has_calls || is_handled_only)) drop(Role::abandoned);
  if (report.service.service_level_is_count && !has_calls) drop(Role::service_level);
  if (!is_handled_only) return;
  picker.facts.adds_abandoned = report.has(Role::abandoned);
  if (picker.facts.adds_abandoned) {
    report.notices.add("handled-plus-abandoned",
                       "The file has no calls offered, so calls handled and calls abandoned were added up.");
  } else {
    report.notices.doubt("handled-only",
                         "The file has calls handled but not calls offered. Callers who hung up are "
                         "missing from it, so the busiest periods look quieter than they were.");
  }
}

}  // namespace busyness
