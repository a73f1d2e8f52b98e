#include "core/shifts/figures.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"
#include "core/shifts/head_count.hpp"
#include "core/staffing/deferred/backlog_plan.hpp"
#include "core/staffing/plans/steps.hpp"
#include "core/staffing/plans/totals.hpp"

namespace busyness::shifts {
namespace {

int date_of(const Horizon& horizon, DayRange day) { return day_of(horizon.start_of(day.first)); }

std::optional<std::size_t> day_at(const Horizon& horizon, double time) {
  const auto found = std::partition_point(horizon.days.begin(), horizon.days.end(),
                                          [&](DayRange day) { return date_of(horizon, day) < day_of(time); });
  if (found == horizon.days.end() || date_of(horizon, *found) != day_of(time)) return std::nullopt;
  return found - horizon.days.begin();
}

/// Returns the day on which it starts. Pay goes by the kind, so the times must be those of the kind.
std::size_t check_shift(const Shift& shift, const ShiftKind& kind, const Horizon& horizon) {
  require_between(shift.people, 0, most_people, "people");
  const std::string of_kind = "of a shift " + in_quotes(kind.name);
  const auto day = day_at(horizon, shift.start);
  if (!day) refuse_argument("start", of_kind + " is " + format_start(shift.start) + ", on none of the horizon's days");
  const auto lasts = [](double ms, double minutes) { return std::abs(ms / ms_per_minute - minutes) < 0.01; };
  if (!lasts(shift.end - shift.start, kind.minutes))
    refuse_argument("end", of_kind + " must be " + format_number(kind.minutes) + " minutes after its start");
  double free_from = shift.start, working = shift.end - shift.start;
  for (const auto [start, end] : shift.breaks) {
    const bool is_in_order = free_from <= start && start < end && end <= shift.end;
    if (!is_in_order) refuse_argument("breaks", of_kind + " must lie within it, one after another");
    free_from = end;
    working -= end - start;
  }
  if (!lasts(working, kind.working_minutes()))
    refuse_argument("breaks",
                    of_kind + " must last " + format_number(kind.minutes - kind.working_minutes()) + " minutes in all");
  return *day;
}

Roster roster_of(std::span<const Shift> shifts, const Horizon& horizon, const Timeline& timeline) {
  Roster roster;
  const double end = timeline.wraps ? timeline.end : infinity;
  const double span = timeline.end - timeline.start;
  for (const Shift& shift : shifts) {
    const auto work = [&, people = static_cast<double>(shift.people)](double from, double to) {
      if (people == 0 || from == to) return;
      if (from < end) roster.worked.push_back({from, std::min(to, end), people});
      if (to > end) roster.worked.push_back({std::max(from, end) - span, to - span, people});
    };
    double from = shift.start;
    for (const Break& rest : shift.breaks) {
      work(from, rest.start);
      from = rest.end;
    }
    work(from, shift.end);
  }
  for (const DayRange day : horizon.days) {
    const double midnight = date_of(horizon, day) * ms_per_day;
    const double closing = horizon.start_of(day.end - 1) + horizon.period_minutes * ms_per_minute;
    roster.known.push_back({midnight, std::max(midnight + ms_per_day, closing)});
  }
  return roster;
}

void add_service(ShiftFigures& figures, const ShiftProblem& problem, const BareNeed& need) {
  const Horizon& horizon = problem.horizon;
  std::vector<double> starts;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) starts.push_back(horizon.start_of(i));
  figures.scheduled = cover(figures.roster, starts, horizon.period_minutes).people;

  // The need already says which periods pass, but for a few, so the slow test of confidence is left out.
  // A backlog ties the periods together, so there the need says nothing, and the whole goal is tested.
  const bool is_carried = carries_backlog(horizon, problem.goal.measure);
  const PlanGoal long_run_goal = is_carried ? problem.goal : goal_up_to(Step::refinements, problem.goal);
  figures.delivered = assess(horizon, {figures.scheduled, true, false}, long_run_goal);
  std::vector<double> agents;
  for (const PlannedPeriod& period : figures.delivered.periods) agents.push_back(period.on_phones());
  const auto is_short = [&](std::size_t i) {
    if (is_carried) return figures.delivered.periods[i].binding != Binding::none;
    if (agents[i] >= need.least[i]) return false;
    if (agents[i] <= need.least[i] - 1 || has_erlang_floor(problem.goal)) return true;
    Delivery delivery(horizon.periods[i]);
    return assess_period(agents[i], delivery, problem.goal, false).binding != Binding::none;
  };
  const Plan erlang_c =
      problem.day_views.size() > 1 ? assess(problem.day_views[1], {agents, false, false}, long_run_goal) : Plan{};

  const Measure measure = problem.goal.measure;
  const double allowed_loss = problem.goal.day_level ? share_from_loss(measure, *problem.goal.day_level) : 1;
  for (std::size_t day = 0; day < horizon.days.size(); ++day) {
    const auto loss_in = [&](const Plan& plan) {
      return plan.periods.empty() ? 0
                                  : as_share(totals_over(horizon.days[day], horizon, plan.periods).lost.loss(measure));
    };
    ShiftDay& totals = figures.days[day];
    totals.service = share_from_loss(measure, loss_in(figures.delivered));
    totals.meets_goal = std::max(loss_in(figures.delivered), loss_in(erlang_c)) <= allowed_loss + 1e-12;
    for (std::size_t i = horizon.days[day].first; i < horizon.days[day].end; ++i) {
      if (!is_short(i)) continue;
      figures.short_periods.push_back(i);
      totals.meets_goal = false;
    }
    figures.meets_goal = figures.meets_goal && totals.meets_goal;
  }
}

std::vector<ShiftWeek> weeks_of(const ShiftFigures& figures, const ShiftProblem& problem) {
  const Horizon& horizon = problem.horizon;
  const Timeline& timeline = problem.timeline;
  const auto week_of = [&](std::size_t day) { return timeline.week_of(horizon.start_of(horizon.days[day].first)); };
  std::vector<ShiftWeek> weeks;
  for (std::size_t day = 0; day < horizon.days.size(); ++day) {
    if (day == 0 || week_of(day) != week_of(day - 1)) weeks.push_back({day, day});
    ++weeks.back().end_day;
  }
  for (ShiftWeek& week : weeks) {
    const int number = week_of(week.first_day);
    if (problem.rules.follows_people()) {
      week.kinds.resize(problem.rules.kinds.size());
      const auto is_in_week = [&](std::size_t shift) { return week_of(figures.start_days[shift]) == number; };
      for (const Line& line : figures.lines)
        week.kinds[line.kind] += std::any_of(line.shifts.begin(), line.shifts.end(), is_in_week) ? 1 : 0;
    } else {
      week.kinds = head_counts(figures.shifts, number, timeline, problem.rules);
    }
    for (const int people : week.kinds) week.people += people;
  }
  return weeks;
}

std::vector<BrokenRule> broken_rules(const ShiftFigures& figures, const Horizon& horizon, const ShiftRules& rules) {
  std::map<double, double> changes;
  for (const Stretch& stretch : figures.roster.worked) {
    changes[stretch.start] += stretch.people;
    changes[stretch.end] -= stretch.people;
  }
  std::vector<double> fullest(figures.days.size());
  double seated = 0;
  for (const auto& [time, change] : changes) {
    seated += change;
    if (const auto day = day_at(horizon, time)) fullest[*day] = std::max(fullest[*day], seated);
  }
  std::vector<BrokenRule> broken;
  for (std::size_t day = 0; day < figures.days.size(); ++day) {
    const std::vector<int>& people = figures.days[day].kinds;
    const int all = figures.days[day].people;
    if (rules.seats && fullest[day] > *rules.seats) broken.push_back({ShiftRule::seats, day});
    if (rules.has_fixed_people() && all > rules.people[day]) broken.push_back({ShiftRule::people, day});
    for (std::size_t kind = 0; kind < people.size(); ++kind) {
      const ShiftKind& rule = rules.kinds[kind];
      if (people[kind] > rule.max_people.value_or(most_people)) broken.push_back({ShiftRule::max_people, day, kind});
      if (people[kind] > rule.max_share.value_or(1) * all + 1e-6) broken.push_back({ShiftRule::max_share, day, kind});
    }
  }
  for (std::size_t kind = 0; rules.has_team() && kind < rules.kinds.size(); ++kind) {
    const auto is_of_kind = [&](const Line& line) { return line.kind == kind; };
    if (std::count_if(figures.lines.begin(), figures.lines.end(), is_of_kind) >
        rules.kinds[kind].team.value_or(Team{}).people)
      broken.push_back({ShiftRule::team, 0, kind});
  }
  return broken;
}

}  // namespace

ShiftFigures assess_shifts(const ShiftProblem& problem, const BareNeed& need, std::vector<Shift> shifts,
                           Finish finish) {
  const Horizon& horizon = problem.horizon;
  const ShiftRules& rules = problem.rules;
  require_one_a_period(need.least.size(), horizon.periods.size(), "need");
  ShiftFigures figures{std::move(shifts)};
  figures.days.assign(horizon.days.size(), {std::vector<int>(rules.kinds.size())});
  for (const Shift& shift : figures.shifts) {
    require_between(shift.start, -1e12, 1e13, "start");
    const ShiftKind kind = problem.timeline.kind_at(rules.kinds.at(shift.kind), shift.start);
    ShiftDay& day = figures.days[figures.start_days.emplace_back(check_shift(shift, kind, horizon))];
    day.kinds[shift.kind] += shift.people;
    day.people += shift.people;
    require_between(day.people, 0, most_people, "people");
    day.paid_hours += shift.people * kind.paid_hours();
    day.cost += shift.people * kind.price();
    figures.break_hours += shift.people * (kind.minutes - kind.working_minutes()) / 60;
  }
  for (const ShiftDay& day : figures.days) {
    figures.paid_hours += day.paid_hours;
    figures.cost += day.cost;
  }
  figures.needed_hours = need.hours;
  figures.hours_over = figures.paid_hours - need.hours;
  figures.roster = roster_of(figures.shifts, horizon, problem.timeline);
  add_service(figures, problem, need);
  if (rules.follows_people()) figures.lines = lines_of(figures.shifts, problem.timeline, rules, finish);
  figures.weeks = weeks_of(figures, problem);
  figures.broken = broken_rules(figures, horizon, rules);
  return figures;
}

}  // namespace busyness::shifts
