#include "core/forecast/alpha_rule.hpp"
#include "core/staffing/costs.hpp"
#include "core/staffing/day_simulation.hpp"
#include "core/staffing/today.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

std::vector<double> read_alphas(Fields& fields, const HorizonInput& input) {
  const std::size_t count = input.forecast.size();
  if (!fields.has("alpha") || fields.is_number("alpha"))
    return std::vector<double>(count, fields.number_or_infinity("alpha"));
  if (!fields.is_object("alpha")) return fields.column("alpha", infinity);
  const AlphaRule rule = fields.within("alpha", [](Fields& inner) {
    return AlphaRule{static_cast<AlphaBy>(inner.choice("by", alpha_by_names)), inner.column("edges"),
                     inner.column("alphas", infinity)};
  });
  if (rule.alphas.size() != rule.edges.size() + 1) refuse_argument("alphas", "must have one entry more than edges");
  const bool needs_times = rule.by != AlphaBy::volume && !rule.edges.empty();
  if (needs_times) require_one_a_period(input.start.size(), count, "start");
  std::vector<double> alphas;
  for (std::size_t i = 0; i < count; ++i) {
    if (needs_times) to_day(input.start[i], "start");
    alphas.push_back(rule.alpha(input.forecast[i], needs_times ? input.start[i] : 0));
  }
  return alphas;
}

Horizon read_horizon(Fields& request) {
  return Horizon(request.within("horizon", [](Fields& fields) {
    // So that a History can be spread into the argument.
    fields.ignore({"name", "actual", "agents", "abandoned", "serviceLevel", "answerSeconds", "summary"});
    HorizonInput input{{.period_minutes = fields.number("periodMinutes"),
                        .patience_seconds = fields.number_or_infinity("patienceSeconds"),
                        .target_seconds = fields.number("targetSeconds"),
                        .absence = fields.optional_number("absence").value_or(0)},
                       fields.column("forecast")};
    input.start = fields.optional_column("start");
    input.handle_seconds = fields.is_number("handleSeconds")
                               ? std::vector(input.forecast.size(), fields.number("handleSeconds"))
                               : fields.column("handleSeconds");
    input.alpha = read_alphas(fields, input);
    input.day_share = fields.optional_number("dayShare").value_or(input.day_share);
    return input;
  }));
}

PlanGoal read_plan_goal(Fields& request) {
  return request.within("goal", [](Fields& fields) {
    PlanGoal goal{read_goal(fields), fields.optional_number("dayLevel")};
    goal.hours_per_week = fields.optional_number("hoursPerWeek").value_or(goal.hours_per_week);
    return goal;
  });
}

Prices read_prices(Fields& request) {
  return request.within("prices", [](Fields& fields) {
    return Prices{fields.number("agentHour"), fields.number("lostCall"), fields.number("lateCall")};
  });
}

Json plan_json(const Plan& plan, Measure measure, const char* binding_name) {
  const auto column = [&](auto map) { return list_of(plan.periods, map); };
  const PlanTotals& totals = plan.totals;
  return {{"agents", column(&PlannedPeriod::agents)},
          {"scheduled", column(&PlannedPeriod::scheduled)},
          {"fractionalAgents", column(&PlannedPeriod::fractional_agents)},
          {"fractionalScheduled", column(&PlannedPeriod::fractional_scheduled)},
          {binding_name, column([](const PlannedPeriod& period) { return binding_json(period.binding); })},
          {"service", column([&](const PlannedPeriod& period) { return period.long_run.share(measure); })},
          {"abandon", column([](const PlannedPeriod& period) { return period.long_run.abandoned; })},
          {"occupancy", column([](const PlannedPeriod& period) { return period.long_run.occupancy; })},
          {"chance", column([](const PlannedPeriod& period) { return or_null(period.chance); })},
          {"totals",
           {{"calls", totals.calls},
            {"agentHours", totals.agent_hours},
            {"scheduledHours", totals.scheduled_hours},
            {"fte", totals.fte},
            {"service", as_share(totals.lost.share(measure))},
            {"abandon", as_share(totals.lost.abandoned)},
            {"occupancy", totals.occupancy}}}};
}

Json costing_json(const Costing& costing) {
  return {{"agentHours", costing.agent_hours},
          {"wages", costing.wages},
          {"penalties", costing.penalties},
          {"cost", costing.total()},
          {"answered", costing.answered}};
}

}  // namespace

Json plan(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  return plan_json(busyness::plan(horizon, goal, request.exchange().on_progress), goal.measure, "binding");
}

Json assess(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  Fields staffing = request.object("staffing");
  const bool is_scheduled = staffing.has("scheduled");
  const std::vector<double> agents = staffing.column(is_scheduled ? "scheduled" : "agents");
  const GivenStaffing given{agents, is_scheduled, staffing.optional_flag("chance").value_or(true)};
  staffing.finish();
  return plan_json(busyness::assess(horizon, given, goal, request.exchange().on_progress), goal.measure, "fails");
}

Json simulate_plan(Fields& request) {
  const Horizon horizon = read_horizon(request);
  Fields options = request.object("options");
  const Measure measure = read_measure(options);
  const double level = options.number("level");
  require_between(level, 0, 1, "level");
  const int bin_count = read_bin_count(options, measure);
  const std::vector<double> actual = options.optional_column("actual");
  const DaySampling sampling{options.optional_whole("runs"), read_seed(options), actual};
  options.finish();

  const DayOutcomes outcomes =
      simulate_days(horizon, request.column("agents"), sampling, request.exchange().on_progress);
  const auto risk_json = [&](std::span<const Outcome> runs) {
    const SimulatedShare share = simulated_share(runs, measure);
    const double miss = share.law.miss_chance(level);
    const SimulatedLongRun overall = simulated_long_run(horizon.periods.front(), runs);
    return Json{{"service", overall.estimate.share(measure)},
                {"serviceError", overall.standard_error.loss(measure)},
                {"missChance", miss},
                {"missChanceError", share.error_of(miss)},
                {"badDay", share.law.bad_day()},
                {"bins", bins_json(share.law, bin_count)}};
  };
  Json days = list_of(outcomes.days, risk_json);
  std::vector<Outcome> open_days;
  for (std::size_t day = 0; day < horizon.days.size(); ++day) {
    days[day].update({{"first", horizon.days[day].first}, {"end", horizon.days[day].end}});
    if (horizon.is_open(horizon.days[day]))
      open_days.insert(open_days.end(), outcomes.days[day].begin(), outcomes.days[day].end());
  }
  return {{"runs", outcomes.whole.size()},
          {"days", days},
          {"anyDay", risk_json(open_days.empty() ? outcomes.whole : open_days)},
          {"whole", risk_json(outcomes.whole)}};
}

Json costs(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const CostCurve curve = cost_curve(horizon, read_prices(request), request.exchange().on_progress);
  Json cheapest = costing_json(curve.cheapest);
  cheapest["agents"] = curve.cheapest_agents;
  const auto point_json = [](const CostCurve::Point& point) {
    Json json = costing_json(point.costing);
    json["level"] = point.level;
    return json;
  };
  return {{"curve", list_of(curve.points, point_json)}, {"cheapest", cheapest}};
}

Json flexible(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const Prices prices = read_prices(request);
  const Flexibility terms = request.within("terms", [](Fields& fields) {
    const Flexibility usual;
    return Flexibility{fields.number("premium"), fields.optional_number("watchMinutes").value_or(usual.watch_minutes),
                       fields.optional_number("noticeMinutes").value_or(usual.notice_minutes)};
  });
  const FlexiblePlan split = flexible_plan(horizon, prices, terms, request.exchange().on_progress);
  return {{"fixed", split.fixed},
          {"flexible", split.flexible},
          {"fixedHours", split.fixed_hours},
          {"flexibleHours", split.flexible_hours},
          {"cost", split.cost},
          {"fixedOnlyCost", split.fixed_only_cost},
          {"saving", std::max(split.fixed_only_cost - split.cost, 0.0)}};
}

Json update_today(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  Fields so_far = request.object("soFar");
  const std::vector<double> actual = so_far.column("actual");
  const std::vector<double> agents = so_far.column("agents");
  so_far.finish();
  const RestOfDay rest = busyness::update_today(horizon, actual, agents, goal);
  return {{"first", rest.first},
          {"factor", rest.factor},
          {"forecast", rest.forecast},
          {"plan", plan_json(rest.plan, goal.measure, "binding")},
          {"change", rest.change}};
}

}  // namespace busyness::calls
