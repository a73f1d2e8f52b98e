#include "core/shifts/team/team_rules.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/shifts/head_count.hpp"

// The program need not follow anybody. Two shifts clash if they start on one day or leave too little rest. If no more
// shifts clash with each other than there are people, then dealing them out in order of time gives everybody the same
// number, and nobody two that clash.
namespace busyness::shifts {
namespace {

using Starts = std::vector<const ShiftColumns::Start*>;

void add_days(Program& program, const Starts& starts, const Team& team, const Timeline& timeline,
              bool are_off_together) {
  std::map<int, std::array<Terms, days_in_week>> weeks;
  for (const auto* start : starts)
    weeks[timeline.week_of(start->time())][timeline.days_until(start->time()) % days_in_week].push_back(
        {start->column, 1});
  for (const auto& [week, days] : weeks) {
    Terms all;
    int open_days = 0;
    for (int day = 0; day < days_in_week; ++day) {
      Terms spread;
      for (const int later : spread_days) {
        for (const Term& term : days[(day + later) % days_in_week]) spread.push_back(term);
      }
      if (are_off_together && team.days <= usual_days_worked) program.require(0, std::move(spread), 3.0 * team.people);
      if (days[day].empty()) continue;
      ++open_days;
      program.require(0, days[day], team.people);
      all.insert(all.end(), days[day].begin(), days[day].end());
    }
    const double shifts = team.people * std::min(team.days, open_days);
    program.require(shifts, std::move(all), shifts);
  }
}

void add_rest(Program& program, const Starts& starts, const Team& team, const Timeline& timeline, double rest_minutes) {
  for (const auto* latest : starts) {
    Terms taken;
    bool spans_days = false;
    for (const auto* start : starts) {
      double since = latest->time() - start->time();
      if (since < 0 && timeline.wraps) since += timeline.end - timeline.start;
      if (since < 0 || since >= (start->minutes + rest_minutes) * ms_per_minute) continue;
      taken.push_back({start->column, 1});
      spans_days = spans_days || start->day() != latest->day();
    }
    if (spans_days) program.require(0, std::move(taken), team.people);
  }
}

}  // namespace

void add_team_rules(ShiftColumns& shifts, const Timeline& timeline, const ShiftRules& rules) {
  for (std::size_t kind = 0; kind < rules.kinds.size(); ++kind) {
    Starts starts;
    for (const auto& start : shifts.starts) {
      if (rules.worked_by(start.kind) == kind) starts.push_back(&start);
    }
    const Team team = rules.kinds[kind].team.value_or(Team{});
    add_days(shifts.program, starts, team, timeline, rules.days_off_together);
    add_rest(shifts.program, starts, team, timeline, rules.rest_minutes());
  }
}

}  // namespace busyness::shifts
