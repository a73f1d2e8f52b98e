#include "core/staffing/plans/roster_check.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

RosterTotals totals_over(DayRange range, const Horizon& horizon, const Rostered& roster, const RosterCheck& check,
                         Measure measure) {
  RosterTotals totals;
  double items = 0, served = 0;
  for (std::size_t i = range.first; i < range.end; ++i) {
    const double calls = horizon.periods[i].calls();
    if (std::isnan(roster.people[i])) {
      totals.unchecked_periods += calls > 0 ? 1 : 0;
      continue;
    }
    totals.calls += calls;
    items += horizon.items(i);
    served += horizon.items(i) * check.service[i];
    totals.hours += roster.people[i] * horizon.hours();
    (check.spare[i] < 0 ? totals.short_hours : totals.spare_hours) += std::abs(check.spare[i]) * horizon.hours();
    totals.short_periods += check.spare[i] < -1e-9 ? 1 : 0;
  }
  totals.service = items > 0 ? as_share(served / items) : share_from_loss(measure, 0);
  return totals;
}

}  // namespace

RosterCheck check_roster(const Horizon& horizon, const Rostered& roster, std::span<const double> needed,
                         const PlanGoal& goal, bool rounds_need) {
  const std::size_t count = horizon.periods.size();
  const char* field = roster.is_scheduled ? "scheduled" : "agents";
  require_one_a_period(roster.people.size(), count, field);
  require_one_a_period(needed.size(), count, "needed");
  const std::vector<double> factors = scheduling_factors(horizon, goal);

  const std::vector<double> silent(count, unknown);
  RosterCheck check{silent, silent, silent, {}, {}};
  for (std::size_t i = 0; i < count; ++i) {
    const bool is_silent = std::isnan(roster.people[i]);
    if (!is_silent || horizon.is_deferred) require_between(needed[i], 0, most_agents, "needed");
    if (is_silent) continue;
    require_between(roster.people[i], 0, most_agents, field);
    const double factor = roster.is_scheduled ? factors[i] : 1;
    check.agents[i] = roster.people[i] / factor;
    check.spare[i] = roster.people[i] - (rounds_need ? scheduled_agents(needed[i], factor) : needed[i] * factor);
  }
  // Where the roster is silent, the backlog is worked as planned.
  std::vector<double> agents = check.agents;
  for (std::size_t i = 0; i < count; ++i)
    agents[i] = !std::isnan(agents[i]) ? agents[i] : horizon.is_deferred ? needed[i] : 0;
  const Plan given = assess(horizon, {.agents = agents, .wants_chance = false}, {{goal.measure, 0.5}});
  for (std::size_t i = 0; i < count; ++i) {
    if (!std::isnan(roster.people[i])) check.service[i] = given.periods[i].long_run.share(goal.measure);
  }
  check.caveat = given.caveat;
  for (const DayRange day : horizon.days) check.days.push_back(totals_over(day, horizon, roster, check, goal.measure));
  check.whole = totals_over({0, count}, horizon, roster, check, goal.measure);
  return check;
}

}  // namespace busyness
