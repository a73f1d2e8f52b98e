#include "core/shifts/rules.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness::shifts {
namespace {

/// The search for a team's shifts holds each person's days apart.
constexpr int largest_team = 10'000;
/// The least daily rest under the European working time rules.
constexpr double usual_rest_hours = 11;
constexpr double longest_rest_hours = 48;
/// In minutes. A break that would usually end nearer than this to the end of a cut shift is not worth taking.
constexpr double work_after_break = 60;

void check_kind(const ShiftKind& kind) {
  require_between(kind.minutes, 1, minutes_per_day, "minutes");
  require_between(kind.earliest_start, 0, minutes_per_day, "earliestStart");
  require_between(kind.latest_start, 0, minutes_per_day, "latestStart");
  if (kind.cost) require_between(*kind.cost, 1e-3, 1e9, "cost");
  if (kind.max_share) require_between(*kind.max_share, 0, 1, "maxShare");
  if (kind.max_people) require_between(*kind.max_people, 0, most_people, "maxPeople");
  if (kind.team) {
    require_between(kind.team->people, 0, largest_team, "people");
    require_between(kind.team->days, 1, days_in_week, "days");
  }
  if (kind.breaks.size() > most_breaks) refuse_argument("breaks", "must be at most " + format_number(most_breaks));
  if (kind.working_minutes() <= 0) refuse_argument("breaks", "must leave some of the shift for work");
  for (const BreakRule& rule : kind.breaks) {
    require_between(rule.minutes, 1, minutes_per_day, "minutes");
    require_between(rule.earliest, 0, kind.minutes - rule.minutes, "earliest");
    require_between(rule.latest, rule.earliest, minutes_per_day, "latest");
  }
}

void check_team(const ShiftRules& rules, const Horizon& horizon) {
  if (rules.has_fixed_people()) refuse_argument("people", "cannot be fixed for each day as well as for a team");
  if (horizon.is_deferred)
    refuse_argument("team", "cannot be given for deferred work. Change the counts of its shifts instead");
  for (const ShiftKind& kind : rules.kinds) {
    if (kind.short_day_for && kind.team)
      refuse_argument("team", "cannot be given for " + in_quotes(kind.name) + ", which another kind's people work");
  }
}

}  // namespace

ShiftKind ShiftKind::cut_to(double open_minutes) const {
  if (open_minutes >= minutes) return *this;
  ShiftKind cut = *this;
  cut.minutes = open_minutes;
  cut.breaks.clear();
  for (BreakRule rule : breaks) {
    const double usual = (rule.earliest + std::min(rule.latest, minutes - rule.minutes)) / 2;
    if (usual + rule.minutes + work_after_break > open_minutes) continue;
    rule.latest = std::min(rule.latest, open_minutes - rule.minutes - work_after_break / 2);
    cut.breaks.push_back(rule);
  }
  if (cost) cut.cost = *cost * cut.paid_hours() / paid_hours();
  return cut;
}

double ShiftKind::working_minutes() const {
  double working = minutes;
  for (const BreakRule& rule : breaks) working -= rule.minutes;
  return working;
}

double ShiftKind::paid_hours() const {
  double paid = minutes;
  for (const BreakRule& rule : breaks) paid -= rule.is_paid ? 0 : rule.minutes;
  return paid / 60;
}

bool ShiftKind::may_start_at(double time) const {
  const double minute = (time - day_of(time) * ms_per_day) / ms_per_minute;
  if (latest_start < earliest_start) return minute >= earliest_start || minute <= latest_start;
  return minute >= earliest_start && minute <= latest_start;
}

bool ShiftRules::has_team() const {
  return std::any_of(kinds.begin(), kinds.end(), [](const ShiftKind& kind) { return kind.team.has_value(); });
}

double ShiftRules::rest_minutes() const { return 60 * rest_hours.value_or(wants_lines ? usual_rest_hours : 0); }

double cheapest_minute(const ShiftRules& rules) {
  double cheapest = infinity;
  for (const ShiftKind& kind : rules.kinds) {
    // A cut shift may have lost its paid breaks.
    const double minutes = rules.cuts_to_fit() ? 60 * kind.paid_hours() : kind.working_minutes();
    cheapest = std::min(cheapest, kind.price() / minutes);
  }
  return cheapest;
}

void check_rules(const ShiftRules& rules, const Horizon& horizon) {
  if (rules.kinds.empty() || rules.kinds.size() > most_kinds)
    refuse_argument("shifts", "must list from 1 to " + format_number(most_kinds) + " kinds of shift");
  for (const ShiftKind& kind : rules.kinds) {
    for (const ShiftKind* earlier = rules.kinds.data(); earlier != &kind; ++earlier) {
      if (earlier->name == kind.name) refuse_argument("name", in_quotes(kind.name) + " is given to two kinds of shift");
    }
    if (kind.short_day_for && rules.kinds.at(*kind.short_day_for).short_day_for)
      refuse_argument("shortDayFor", "of " + in_quotes(kind.name) + " must name a kind that has people of its own");
    try {
      check_kind(kind);
    } catch (const Refusal& refusal) {
      throw Refusal(refusal.code, "In " + in_quotes(kind.name) + ", " + refusal.what(), refusal.place);
    }
  }
  if (rules.has_team()) check_team(rules, horizon);
  if (rules.rest_hours) require_between(*rules.rest_hours, 0, longest_rest_hours, "restHours");
  if (rules.start_every_minutes) require_between(*rules.start_every_minutes, 1, minutes_per_day, "startEveryMinutes");
  require_between(rules.tidy_share, 0, 1, "tidyShare");
  if (rules.seats) require_between(*rules.seats, 1, most_people, "seats");
  require_between(rules.time_limit_seconds, 1e-3, infinity, "timeLimitSeconds");
  if (rules.has_fixed_people() && rules.people.size() != horizon.days.size()) {
    refuse_argument("people", "must have one entry for each of the " + format_number(horizon.days.size()) +
                                  " days, but has " + format_number(rules.people.size()));
  }
  if (rules.has_fixed_people() && horizon.is_deferred)
    refuse_argument("people", "cannot be fixed for deferred work. Change the counts of its shifts instead");
  for (const double people : rules.people) {
    require_between(people, 0, most_people, "people");
    if (people != std::floor(people))
      refuse_argument("people", "must be a whole number, but is " + format_number(people));
  }
}

}  // namespace busyness::shifts
