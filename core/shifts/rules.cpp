#include "core/shifts/rules.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness::shifts {
namespace {

/// Far more than a contract has, and few enough to try the breaks in every order.
constexpr std::size_t most_kinds = 24, most_breaks = 6;

void check_kind(const ShiftKind& kind) {
  require_between(kind.minutes, 1, minutes_per_day, "minutes");
  require_between(kind.earliest_start, 0, minutes_per_day, "earliestStart");
  require_between(kind.latest_start, 0, minutes_per_day, "latestStart");
  if (kind.cost) require_between(*kind.cost, 1e-3, 1e9, "cost");
  if (kind.max_share) require_between(*kind.max_share, 0, 1, "maxShare");
  if (kind.max_people) require_between(*kind.max_people, 0, most_people, "maxPeople");
  if (kind.breaks.size() > most_breaks) refuse_argument("breaks", "must be at most " + format_number(most_breaks));
  if (kind.working_minutes() <= 0) refuse_argument("breaks", "must leave some of the shift for work");
  for (const BreakRule& rule : kind.breaks) {
    require_between(rule.minutes, 1, minutes_per_day, "minutes");
    require_between(rule.earliest, 0, kind.minutes - rule.minutes, "earliest");
    require_between(rule.latest, rule.earliest, minutes_per_day, "latest");
  }
}

}  // namespace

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

double cheapest_minute(const ShiftRules& rules) {
  double cheapest = infinity;
  for (const ShiftKind& kind : rules.kinds) cheapest = std::min(cheapest, kind.price() / kind.working_minutes());
  return cheapest;
}

void check_rules(const ShiftRules& rules, const Horizon& horizon) {
  if (rules.kinds.empty() || rules.kinds.size() > most_kinds)
    refuse_argument("shifts", "must list from 1 to " + format_number(most_kinds) + " kinds of shift");
  for (const ShiftKind& kind : rules.kinds) {
    for (const ShiftKind* earlier = rules.kinds.data(); earlier != &kind; ++earlier) {
      if (earlier->name == kind.name) refuse_argument("name", in_quotes(kind.name) + " is given to two kinds of shift");
    }
    try {
      check_kind(kind);
    } catch (const Refusal& refusal) {
      throw Refusal(refusal.code, "In " + in_quotes(kind.name) + ", " + refusal.what(), refusal.place);
    }
  }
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
