#include <algorithm>
#include <cmath>

#include "core/reading/columns/column_steps.hpp"

namespace busyness {
namespace {

/// Enough to lose to any heading over fitting numbers.
constexpr int misfit_cost = 70;

/// A tie between headings goes to the column that stays close to its partner.
constexpr int tracking_bonus = 4;

/// Whether a large number stays the same from row to row, as a day's or a week's total does beside each period.
bool is_repeated_total(const ColumnProfile& p) {
  constexpr double large = 50;  // counts of this size seldom repeat by chance
  constexpr std::size_t enough_rows = 8;
  std::size_t same = 0;
  for (std::size_t i = 1; i < p.values.size(); ++i)
    same += p.values[i] == p.values[i - 1] && p.values[i] >= large ? 1 : 0;
  return p.filled >= enough_rows && 4 * same > 3 * p.filled;
}

int count_score(const ColumnProfile& p, Role role) {
  const int score = ColumnPicker::heading_score(p, role);
  if (score == 0) return 0;
  if (p.kind == Kind::blank) return 2;
  // A plain "Forecast" over text is still the forecast, and its cells should be reported. Labels are another matter.
  if (p.kind == Kind::text) {
    const bool are_labels = 3 * p.distinct <= p.filled || p.has_percent_signs;
    return !p.heading.is_vague && role <= Role::actual && p.heading.strangers == 0 && !are_labels ? 1 : 0;
  }
  if (p.kind != Kind::number) return 0;
  if (role != Role::forecast && p.heading.strangers > 0 && is_repeated_total(p)) return 0;
  // A year's calls can have seven digits, but then the heading says no more than that they are calls.
  if (p.misfit == Misfit::identifier && (p.heading.strangers > 0 || p.typical() >= 1e8)) return 0;
  // Few calls, or the same number of them, are suspect only under a heading that is.
  const bool is_suspect = p.misfit == Misfit::sequence || p.misfit == Misfit::identifier ||
                          (p.misfit != Misfit::none && p.heading.strangers > 0);
  return score - (is_suspect ? misfit_cost : 0);
}

int duration_score(const ColumnProfile& p, Role role) {
  const int score = ColumnPicker::heading_score(p, role);
  if (score == 0 || p.kind == Kind::blank) return std::min(score, 1);
  if (p.kind != Kind::number && p.kind != Kind::time) return 0;
  const bool is_suspect = p.misfit == Misfit::sequence || (p.misfit != Misfit::none && p.heading.strangers > 0);
  return score - (is_suspect ? misfit_cost : 0);
}

int agents_score(const ColumnProfile& p, bool has_service) {
  const bool fits = p.kind == Kind::number || (p.kind == Kind::time && p.heading.is_staffed_time);
  const int score = ColumnPicker::heading_score(p, Role::agents);
  if (score == 0 || p.misfit == Misfit::identifier || !fits) return p.kind == Kind::blank ? std::min(score, 1) : 0;
  // The service was delivered by those who came, not by those who were planned.
  return score + (has_service && p.heading.is_staffed ? 3 * ColumnPicker::clear_lead : 0);
}

/// Calls offered cannot be far fewer than those handled. If they are, the less plain heading means something else.
void check_offered_against_handled(ColumnPicker& picker) {
  const ColumnProfile* offered = picker.holder(Role::actual);
  const ColumnProfile* handled = picker.holder(Role::handled);
  if (offered == nullptr || handled == nullptr || !(offered->typical() < 0.75 * handled->typical())) return;
  if (offered->heading.strangers > handled->heading.strangers) picker.withdraw(Role::actual);
  if (offered->heading.strangers < handled->heading.strangers) picker.withdraw(Role::handled);
}

}  // namespace

void pick_values(ColumnPicker& picker) {
  for (const Role role : {Role::actual, Role::handled})
    picker.offer(role, [&](const ColumnProfile& p) { return count_score(p, role); });
  check_offered_against_handled(picker);
  const ColumnProfile* actual = picker.holder(Role::actual);
  picker.offer(Role::forecast, [&](const ColumnProfile& p) {
    const int score = count_score(p, Role::forecast);
    return score + (score > 2 && actual != nullptr && p.tracks(*actual) ? tracking_bonus : 0);
  });
  // Beside a forecast alone, figures of service are predictions.
  const bool is_plan = picker.report.has(Role::forecast) && actual == nullptr && !picker.report.has(Role::handled);
  const bool has_service = !is_plan && picker.find([](const ColumnProfile& p) {
    return p.heading.role == Role::service_level || p.heading.role == Role::abandoned || p.heading.role == Role::wait;
  }) != no_column;
  picker.offer(Role::agents, [&](const ColumnProfile& p) { return agents_score(p, has_service); });
  for (const Role role : {Role::handle, Role::talk, Role::hold, Role::wrap})
    picker.offer(role, [&](const ColumnProfile& p) { return duration_score(p, role); });
  // "Average idle time" is some other duration, where there is a talk time to be had.
  const ColumnProfile* handle = picker.holder(Role::handle);
  if (handle != nullptr && handle->heading.is_whole_call && handle->heading.strangers > 0 &&
      picker.report.has(Role::talk))
    picker.withdraw(Role::handle);
}

}  // namespace busyness
