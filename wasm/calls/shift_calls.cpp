#include <utility>

#include "core/reading/cells/words.hpp"
#include "core/shifts/schedule.hpp"
#include "core/shifts/usual_shifts.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"
#include "wasm/calls/roster_mapping.hpp"
#include "wasm/calls/solver_link.hpp"

namespace busyness::calls {
namespace {

using namespace busyness::shifts;

constexpr Names<5> rule_names{"seats", "people", "maxPeople", "maxShare", "team"};

std::size_t kind_named(const std::string& name, const ShiftRules& rules, const char* field) {
  for (std::size_t kind = 0; kind < rules.kinds.size(); ++kind) {
    if (rules.kinds[kind].name == name) return kind;
  }
  refuse_argument(field, in_quotes(name) + " is not a kind of shift in rules");
}

/// `earlier` holds the kinds that are listed before it.
ShiftKind read_kind(Fields& fields, const ShiftRules& earlier) {
  ShiftKind kind{fields.text("name"), fields.number("minutes")};
  fields.for_each_object("breaks", [&](Fields& rest) {
    kind.breaks.push_back({rest.number("minutes"), rest.number("earliest"), rest.number("latest"),
                           rest.optional_flag("paid").value_or(false)});
  });
  kind.earliest_start = fields.optional_number("earliestStart").value_or(kind.earliest_start);
  kind.latest_start = fields.optional_number("latestStart").value_or(kind.latest_start);
  kind.cost = fields.optional_number("cost");
  kind.max_share = fields.optional_number("maxShare");
  kind.max_people = fields.optional_whole("maxPeople");
  if (fields.has("team")) {
    kind.team = fields.within("team", [](Fields& team) {
      return Team{team.whole("people"), team.optional_whole("days").value_or(usual_days_worked)};
    });
  }
  if (fields.has("shortDayFor")) kind.short_day_for = kind_named(fields.text("shortDayFor"), earlier, "shortDayFor");
  return kind;
}

ShiftRules read_rules(Fields& request, const Horizon& horizon) {
  return request.within("rules", [&](Fields& fields) {
    ShiftRules rules;
    fields.for_each_object("shifts", [&](Fields& kind) { rules.kinds.push_back(read_kind(kind, rules)); });
    rules.seats = fields.optional_whole("seats");
    rules.people = fields.is_number("people") ? std::vector(horizon.days.size(), fields.number("people"))
                                              : fields.optional_column("people");
    if (fields.is_list("people") && rules.people.empty()) refuse_argument("people", "must not be an empty list");
    rules.days_off_together = fields.optional_flag("daysOffTogether").value_or(false);
    rules.wrap = fields.optional_flag("wrap");
    rules.time_limit_seconds = fields.optional_number("timeLimitSeconds").value_or(rules.time_limit_seconds);
    rules.wants_lines = fields.optional_flag("lines").value_or(false);
    rules.rest_hours = fields.optional_number("restHours");
    rules.cut_to_fit = fields.optional_flag("cutToFit");
    rules.keeps_floor = fields.optional_flag("keepFloor").value_or(false);
    rules.start_every_minutes = fields.optional_number("startEveryMinutes");
    rules.avoids_night_starts = fields.optional_flag("avoidNightStarts").value_or(false);
    rules.tidy_share = fields.optional_number("tidyShare").value_or(0);
    return rules;
  });
}

Shift read_shift(Fields& fields, const ShiftRules& rules) {
  fields.ignore({"day"});
  const std::size_t kind = kind_named(fields.text("name"), rules, "name");
  Shift shift{kind, fields.number("start"), fields.number("end"), {}, fields.whole("people")};
  fields.for_each_object("breaks", [&](Fields& rest) {
    shift.breaks.push_back({rest.number("start"), rest.number("end")});
  });
  return shift;
}

Json kind_json(const ShiftKind& kind, const ShiftRules& rules) {
  Json json{{"name", kind.name}, {"minutes", kind.minutes}};
  for (const BreakRule& rule : kind.breaks)
    json["breaks"].push_back({{"minutes", rule.minutes}, {"earliest", rule.earliest}, {"latest", rule.latest}});
  if (kind.short_day_for) json["shortDayFor"] = rules.kinds[*kind.short_day_for].name;
  if (kind.max_share) json["maxShare"] = *kind.max_share;
  return json;
}

Json roster_json(const ShiftFigures& figures, const Horizon& horizon, Exchange& exchange) {
  double people = 0;
  for (const ShiftDay& day : figures.days) people += day.people;
  const double hours = hours_in(figures.roster.worked);
  return {{"layout", "shiftList"},
          {"hasDates", !horizon.start.empty()},
          {"worked", stretches_json(figures.roster.worked, exchange)},
          {"known", stretches_json(figures.roster.known, exchange)},
          {"summary", {{"shifts", people}, {"daysOff", 0}, {"hours", hours}, {"breakHours", figures.break_hours}}},
          {"notices", Json::array()}};
}

Json times_json(const Shift& shift) {
  const auto break_json = [](const Break& rest) { return Json{{"start", rest.start}, {"end", rest.end}}; };
  return {{"start", shift.start}, {"end", shift.end}, {"breaks", list_of(shift.breaks, break_json)}};
}

Json lines_json(const ShiftFigures& figures, const ShiftRules& rules) {
  return list_of(figures.lines, [&](const Line& line) {
    return Json{{"name", rules.kinds[line.kind].name},
                {"paidHours", line.paid_hours},
                {"shifts", list_of(line.shifts, [&](std::size_t i) { return times_json(figures.shifts[i]); })}};
  });
}

Json figures_json(const ShiftFigures& figures, const ShiftProblem& problem, Exchange& exchange) {
  const std::vector<ShiftKind>& kinds = problem.rules.kinds;
  const auto kinds_json = [&](const std::vector<int>& people) {
    Json list = Json::array();
    for (const int count : people) list.push_back({{"name", kinds[list.size()].name}, {"people", count}});
    return list;
  };
  Json shifts = Json::array();
  for (const Shift& shift : figures.shifts) {
    Json json = times_json(shift);
    json["name"] = kinds[shift.kind].name;
    json["day"] = figures.start_days[shifts.size()];
    json["people"] = shift.people;
    shifts.push_back(std::move(json));
  }
  Json days = Json::array();
  for (const ShiftDay& day : figures.days) {
    const auto [first, end] = problem.horizon.days[days.size()];
    days.push_back({{"first", first},
                    {"end", end},
                    {"people", day.people},
                    {"kinds", kinds_json(day.kinds)},
                    {"paidHours", day.paid_hours},
                    {"cost", day.cost},
                    {"service", day.service},
                    {"meetsGoal", day.meets_goal}});
  }
  const auto week_json = [&](const ShiftWeek& week) {
    return Json{{"firstDay", week.first_day},
                {"endDay", week.end_day},
                {"people", week.people},
                {"kinds", kinds_json(week.kinds)}};
  };
  const auto broken_json = [&](const BrokenRule& broken) {
    return Json{{"rule", name_of(broken.rule, rule_names)},
                {"day", broken.day},
                {"name", broken.kind ? Json(kinds[*broken.kind].name) : Json()}};
  };
  Json delivered = plan_json(figures.delivered, problem.goal, "fails");
  Json json{{"shifts", std::move(shifts)},
            {"paidHours", figures.paid_hours},
            {"cost", figures.cost},
            {"neededHours", figures.needed_hours},
            {"hoursOver", figures.hours_over},
            {"scheduled", figures.scheduled},
            {"agents", delivered["agents"]},
            {"fractionalAgents", delivered["fractionalAgents"]},

            {"fractionalAgents", delivered["fractionalAgents"]},
            {"service", delivered["service"]},
            {"overallService", delivered["totals"]["service"]},
            {"caveat", caveat_json(figures.delivered.caveat)},
            {"shortPeriods", figures.short_periods},
            {"meetsGoal", figures.meets_goal},
            {"days", std::move(days)},
            {"weeks", list_of(figures.weeks, week_json)},
            {"brokenRules", list_of(figures.broken, broken_json)},
            {"wraps", problem.timeline.wraps},
            {"roster", roster_json(figures, problem.horizon, exchange)}};
  if (problem.rules.wants_lines) json["lines"] = lines_json(figures, problem.rules);
  return json;
}

Json schedule_json(const Schedule& found, const ShiftProblem& problem, Exchange& exchange) {
  Json json = figures_json(found, problem, exchange);
  json["isProven"] = found.is_proven;
  json["bound"] = found.bound;
  json["gap"] = found.gap;
  json["isCutShort"] = found.is_cut_short;
  return json;
}

}  // namespace

Json schedule(Fields& request) {
  Exchange& exchange = request.exchange();
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  const ShiftRules rules = read_rules(request, horizon);
  const ShiftProblem problem(horizon, goal, rules);
  ScheduleListener listener;
  if (request.optional_flag("wantsProgress").value_or(false)) {
    listener = {exchange.on_progress, [&](double done, const Schedule& best) {
                  send("best", schedule_json(best, problem, exchange), done, exchange);
                }};
  }
  return schedule_json(busyness::shifts::schedule(problem, package_solver(exchange), listener), problem, exchange);
}

Json bare_need(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const BareNeed need = busyness::shifts::bare_need(horizon, read_plan_goal(request));
  return {{"least", need.least}, {"hours", need.hours}};
}

Json assess_shifts(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  const ShiftRules rules = read_rules(request, horizon);
  const ShiftProblem problem(horizon, goal, rules);
  const BareNeed need = request.within("need", [](Fields& fields) {
    const std::vector<double> least = fields.column("least");
    return BareNeed{{least.begin(), least.end()}, {}, fields.number("hours")};
  });
  if (!request.has("shifts")) refuse_argument("shifts", "must be a list of shifts");
  std::vector<Shift> shifts;
  request.for_each_object("shifts", [&](Fields& fields) { shifts.push_back(read_shift(fields, rules)); });
  return figures_json(busyness::shifts::assess_shifts(problem, need, std::move(shifts)), problem, request.exchange());
}

Json usual_shifts(Fields& request) {
  const ShiftRules rules = busyness::shifts::usual_shifts(read_horizon(request));
  Json json{{"shifts", list_of(rules.kinds, [&](const ShiftKind& kind) { return kind_json(kind, rules); })},
            {"avoidNightStarts", rules.avoids_night_starts},
            {"tidyShare", rules.tidy_share}};
  if (rules.start_every_minutes) json["startEveryMinutes"] = *rules.start_every_minutes;
  if (rules.cut_to_fit) json["cutToFit"] = *rules.cut_to_fit;
  return json;
}

}  // namespace busyness::calls
