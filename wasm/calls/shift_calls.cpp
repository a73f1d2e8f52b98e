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

constexpr Names<4> rule_names{"seats", "people", "maxPeople", "maxShare"};

ShiftKind read_kind(Fields& fields) {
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
  return kind;
}

ShiftRules read_rules(Fields& request, const Horizon& horizon) {
  return request.within("rules", [&](Fields& fields) {
    ShiftRules rules;
    fields.for_each_object("shifts", [&](Fields& kind) { rules.kinds.push_back(read_kind(kind)); });
    rules.seats = fields.optional_whole("seats");
    rules.people = fields.is_number("people") ? std::vector(horizon.days.size(), fields.number("people"))
                                              : fields.optional_column("people");
    if (fields.is_list("people") && rules.people.empty()) refuse_argument("people", "must not be an empty list");
    rules.days_off_together = fields.optional_flag("daysOffTogether").value_or(false);
    rules.wrap = fields.optional_flag("wrap");
    rules.time_limit_seconds = fields.optional_number("timeLimitSeconds").value_or(rules.time_limit_seconds);
    return rules;
  });
}

Shift read_shift(Fields& fields, const ShiftRules& rules) {
  fields.ignore({"day"});
  const std::string name = fields.text("name");
  Shift shift{0, fields.number("start"), fields.number("end"), {}, fields.whole("people")};
  while (shift.kind < rules.kinds.size() && rules.kinds[shift.kind].name != name) ++shift.kind;
  if (shift.kind == rules.kinds.size()) refuse_argument("name", in_quotes(name) + " is not a kind of shift in rules");
  fields.for_each_object("breaks", [&](Fields& rest) {
    shift.breaks.push_back({rest.number("start"), rest.number("end")});
  });
  return shift;
}

Json kind_json(const ShiftKind& kind) {
  Json json{{"name", kind.name}, {"minutes", kind.minutes}};
  for (const BreakRule& rule : kind.breaks)
    json["breaks"].push_back({{"minutes", rule.minutes}, {"earliest", rule.earliest}, {"latest", rule.latest}});
  if (kind.cost) json["cost"] = *kind.cost;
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

Json figures_json(const ShiftFigures& figures, const ShiftProblem& problem, Exchange& exchange) {
  const std::vector<ShiftKind>& kinds = problem.rules.kinds;
  const auto kinds_json = [&](const std::vector<int>& people) {
    Json list = Json::array();
    for (const int count : people) list.push_back({{"name", kinds[list.size()].name}, {"people", count}});
    return list;
  };
  Json shifts = Json::array();
  for (const Shift& shift : figures.shifts) {
    const auto break_json = [](const Break& rest) { return Json{{"start", rest.start}, {"end", rest.end}}; };
    shifts.push_back({{"name", kinds[shift.kind].name},
                      {"day", figures.start_days[shifts.size()]},
                      {"start", shift.start},
                      {"end", shift.end},
                      {"breaks", list_of(shift.breaks, break_json)},
                      {"people", shift.people}});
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
  return {{"shifts", std::move(shifts)},
          {"paidHours", figures.paid_hours},
          {"cost", figures.cost},
          {"neededHours", figures.needed_hours},
          {"hoursOver", figures.hours_over},
          {"scheduled", figures.scheduled},
          {"agents", delivered["agents"]},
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
  return {{"shifts", list_of(busyness::shifts::usual_shifts(read_horizon(request)), kind_json)}};
}

}  // namespace busyness::calls
