#include "core/staffing/plans/today.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/day_factor.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/plans/roster_check.hpp"
#include "core/staffing/plans/totals.hpp"

namespace busyness {
namespace {

void check(const Horizon& today, const DaySoFar& so_far) {
  if (today.days.size() != 1)
    refuse_argument("forecast", "must cover one day, but covers " + std::to_string(today.days.size()));
  const char* field = so_far.is_scheduled ? "scheduled" : "agents";
  if (!so_far.actual.empty() || !so_far.minute)
    require_one_a_period(so_far.actual.size(), today.periods.size(), "actual");
  require_one_a_period(so_far.people.size(), today.periods.size(), field);
  for (const double people : so_far.people) require_between(people, 0, most_agents, field);
  for (const double calls : so_far.actual) {
    if (!std::isnan(calls)) require_between(calls, 0, most_calls, "actual");
  }
  if (so_far.minute) require_between(*so_far.minute, 0, minutes_per_day, "minute");
  if (so_far.ratio) require_between(*so_far.ratio, 0, 100, "ratio");
  require_between(so_far.fade_per_hour, 0, 1, "fadePerHour");
  if (so_far.ratio && !so_far.minute) refuse_argument("minute", "must be given with a ratio");
}

/// Starts the later periods with what the calls `seen` and the people at work will have left over.
void carry_backlog(Horizon& later, const Horizon& today, std::span<const double> seen, std::size_t first,
                   const DaySoFar& so_far, const PlanGoal& goal) {
  const std::vector<double> factors = scheduling_factors(today, goal);
  double left = 0;
  for (std::size_t i = 0; i < first; ++i) {
    const Period& period = today.periods[i];
    const double agents = so_far.people[i] / (so_far.is_scheduled ? factors[i] : 1) * (1 - period.absence);
    const double arrived = today.backlog_at(i) + (std::isnan(seen[i]) ? period.calls() : seen[i]);
    left = std::max(left + arrived - agents * period.calls_per_agent(), 0.0);
  }
  later.backlog = left + (today.first_open >= first ? today.backlog : 0);
  if (!later.open.empty())
    later.open.erase(later.open.begin(), later.open.begin() + static_cast<std::ptrdiff_t>(first));
  later.first_open = 0;
  while (first + later.first_open < seen.size() && !today.can_work(first + later.first_open)) ++later.first_open;
}

}  // namespace

RestOfDay update_today(const Horizon& today, const DaySoFar& so_far, const PlanGoal& goal) {
  check(today, so_far);
  const std::size_t count = today.periods.size();
  const double day_variance = today.day_variance(today.days.front());
  const auto own_variance = [&](const Period& period) {
    return BusynessParts::of(period.busyness.shape(), day_variance).period_variance;
  };

  RestOfDay rest;
  std::vector<double> seen;
  for (std::size_t i = 0; i < count; ++i) {
    const bool has_ended = minute_of_day(today.start_of(i)) + today.period_minutes <= so_far.minute;
    double actual = so_far.actual.empty() ? unknown : so_far.actual[i];
    if (std::isnan(actual) && has_ended) actual = today.periods[i].calls() * so_far.ratio.value_or(unknown);
    if (has_ended || !std::isnan(actual)) rest.first = i + 1;
    seen.push_back(actual);
  }
  DayBelief belief(day_variance);
  for (std::size_t i = 0; i < rest.first; ++i) {
    const double forecast = today.periods[i].calls();
    const double hours_ago = (today.start_of(rest.first - 1) - today.start_of(i)) / (60 * ms_per_minute);
    if (forecast > 0 && !std::isnan(seen[i]))
      belief.observe_faded(forecast, seen[i], own_variance(today.periods[i]),
                           std::pow(so_far.fade_per_hour, hours_ago));
  }
  rest.factor = belief.mean();

  Horizon later = today;
  later.periods.clear();
  later.start.clear();
  later.days = {{0, count - rest.first}};
  if (today.is_deferred) carry_backlog(later, today, seen, rest.first, so_far, goal);
  for (const Period& period : std::span(today.periods).subspan(rest.first)) {
    rest.forecast.push_back(period.calls() * rest.factor);
    // A period whose whole error is less than the day's has only that much of it.
    const BusynessParts parts = BusynessParts::of(period.busyness.shape(), day_variance);
    const double shared = day_variance > 0 ? belief.relative_variance() * parts.day_variance / day_variance : 0;
    later.periods.push_back(
        period.with_demand(rest.forecast.back(), DayBelief::alpha_left(shared, parts.period_variance)));
  }
  PlanGoal later_goal = goal;
  if (!goal.period_shrinkage.empty()) {
    require_one_a_period(goal.period_shrinkage.size(), count, "shrinkage");
    later_goal.period_shrinkage.assign(goal.period_shrinkage.begin() + rest.first, goal.period_shrinkage.end());
  }
  rest.plan = plan(later, later_goal);

  const std::vector<double> needed = agents_in<double>(rest.plan.periods);
  const auto with_people = [&](std::span<const double> people) {
    return check_roster(later, {people, so_far.is_scheduled}, needed, later_goal);
  };
  const std::span<const double> rostered = so_far.people.subspan(rest.first);
  const RosterCheck roster = with_people(rostered);
  std::vector<double> changed, only_added;
  for (std::size_t i = 0; i < rostered.size(); ++i) {
    // Part of a person short takes a whole one, and part of one to spare releases nobody.
    const int change = rest.change.emplace_back(static_cast<int>(std::ceil(-roster.spare[i] - 1e-9)));
    changed.push_back(std::max(rostered[i] + change, 0.0));
    only_added.push_back(rostered[i] + std::max(change, 0));
    (change > 0 ? rest.added_hours : rest.released_hours) += std::abs(change) * today.hours();
  }
  rest.service_unchanged = roster.whole.service;
  rest.service_changed = with_people(changed).whole.service;
  rest.service_if_only_added = with_people(only_added).whole.service;
  return rest;
}

}  // namespace busyness
