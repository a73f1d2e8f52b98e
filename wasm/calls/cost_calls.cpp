#include "core/staffing/costs/on_call.hpp"
#include "core/staffing/plans/totals.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"

namespace busyness::calls {
namespace {

Payroll read_payroll(Fields& request, const Horizon& horizon, const PlanGoal& goal) {
  return request.within("prices", [&](Fields& fields) {
    const bool is_per_scheduled_hour = fields.has("scheduledHour");
    const Prices prices{fields.number(is_per_scheduled_hour ? "scheduledHour" : "agentHour"), fields.number("lostCall"),
                        fields.number("lateCall")};
    return Payroll(horizon, prices, goal, is_per_scheduled_hour);
  });
}

Flexibility read_terms(Fields& fields) {
  const Flexibility usual;
  return {fields.number("premium"), fields.optional_number("watchMinutes").value_or(usual.watch_minutes),
          fields.optional_number("noticeMinutes").value_or(usual.notice_minutes)};
}

Json costing_json(const Costing& costing) {
  return {{"agentHours", costing.agent_hours},
          {"wages", costing.wages},
          {"penalties", costing.penalties},
          {"cost", costing.total()},
          {"answered", costing.answered}};
}

template <class Map>
Json curve_json(const CostCurve& curve, Map costing_json) {
  Json cheapest = costing_json(curve.cheapest);
  cheapest["agents"] = curve.cheapest_agents;
  const auto point_json = [&](const CostCurve::Point& point) {
    Json json = costing_json(point.costing);
    json["level"] = point.level;
    return json;
  };
  return {{"curve", list_of(curve.points, point_json)}, {"cheapest", cheapest}};
}

Json call_in_rule_json(const CallInRule& rule) {
  const auto case_json = [](const CallInRule::Case& each) {
    return Json{{"calls", each.calls}, {"people", each.people}};
  };
  return {{"watchedEnd", rule.watched_end},
          {"firstHelped", rule.first_helped},
          {"forecast", rule.forecast},
          {"cases", list_of(rule.cases, case_json)}};
}

}  // namespace

Json costs(Fields& request) {
  const Horizon horizon = read_horizon(request);
  return curve_json(cost_curve(horizon, read_payroll(request, horizon, {}), request.exchange().on_progress),
                    costing_json);
}

Json cost_plan(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  const Payroll payroll = read_payroll(request, horizon, goal);
  const Costing own = cost_of(horizon, payroll, request.column("agents"));
  const CostCurve curve = cost_curve(horizon, payroll, request.exchange().on_progress);
  const auto against_plan = [&](const Costing& costing) {
    Json json = costing_json(costing);
    json.update({{"neededHours", costing.scheduled_hours},
                 {"neededFte", costing.scheduled_hours / hours_of_one_agent(horizon, goal)},
                 {"saving", own.total() - costing.total()}});
    return json;
  };
  Json json = curve_json(curve, against_plan);
  json["plan"] = against_plan(own);
  return json;
}

Json flexible(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const Payroll payroll = read_payroll(request, horizon, {});
  const FlexiblePlan split =
      on_call_plan(horizon, payroll, request.within("terms", read_terms), request.exchange().on_progress);
  return {{"fixed", split.fixed},
          {"flexible", split.flexible},
          {"fixedHours", split.fixed_hours},
          {"flexibleHours", split.flexible_hours},
          {"cost", split.cost},
          {"fixedOnlyCost", split.fixed_only_cost},
          {"saving", split.fixed_only_cost - split.cost}};
}

Json on_call(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const Payroll payroll = read_payroll(request, horizon, read_plan_goal(request));
  const Costing own = cost_of(horizon, payroll, request.column("agents"));
  const OnCallPlan split =
      on_call_plan(horizon, payroll, request.within("terms", read_terms), request.exchange().on_progress);
  const double from_fixed = own.total() - split.fixed_only_cost, from_on_call = split.fixed_only_cost - split.cost;
  return {{"fixed", split.fixed_scheduled},
          {"flexible", split.flexible_scheduled},
          {"fixedHours", split.fixed_scheduled_hours},
          {"flexibleHours", split.flexible_scheduled_hours},
          {"cost", split.cost},
          {"saving", from_fixed + from_on_call},
          {"savingFromFixed", from_fixed},
          {"savingFromOnCall", from_on_call},
          {"answered", split.answered},
          {"standby", split.standby},
          {"rules", list_of(split.rules, call_in_rule_json)}};
}

}  // namespace busyness::calls
