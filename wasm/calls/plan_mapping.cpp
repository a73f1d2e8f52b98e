#include "wasm/calls/plan_mapping.hpp"

#include "core/forecast_error/alpha_rule.hpp"
#include "wasm/calls/period_mapping.hpp"

namespace busyness {
namespace {

constexpr Names<11> step_names{"erlangC",    "lostTime", "hangUps",     "forecastError", "absence", "refinements",
                               "confidence", "limits",   "erlangFloor", "shrinkage",     "rounding"};
constexpr Names<2> deadline_names{"openHours", "clockHours"};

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

}  // namespace

People read_people(Fields& fields) {
  const bool is_scheduled = fields.has("scheduled");
  return {fields.column(is_scheduled ? "scheduled" : "agents"), is_scheduled};
}

Horizon read_horizon(Fields& request) { return Horizon(read_horizon_input(request)); }

HorizonInput read_horizon_input(Fields& request) {
  return request.within("horizon", [](Fields& fields) {
    // So that a History can be spread into the argument.
    fields.ignore({"name", "actual", "agents", "abandoned", "serviceLevel", "answerSeconds", "summary", "outlook"});
    // And so can a backtest's model.
    fields.ignore({"law", "typicalAlpha", "constantAlpha", "findings"});
    HorizonInput input{read_centre(fields), fields.column("forecast")};
    const double scale = fields.optional_number("scale").value_or(1);
    require_between(scale, 1e-6, 1e6, "scale");
    for (double& calls : input.forecast) calls *= scale;
    input.start = fields.optional_column("start");
    input.handle_seconds = fields.is_number("handleSeconds")
                               ? std::vector(input.forecast.size(), fields.number("handleSeconds"))
                               : fields.column("handleSeconds");
    input.alpha = read_alphas(fields, input);
    input.added_variance = fields.optional_column("addedVariance");
    input.day_share = fields.optional_number("dayShare").value_or(input.day_share);
    input.backlog = fields.optional_number("backlog").value_or(0);
    input.deadline = fields.optional_choice<Deadline>("deadline", deadline_names).value_or(input.deadline);
    input.open = fields.optional_column("open");
    return input;
  });
}

PlanGoal read_plan_goal(Fields& request) {
  return request.within("goal", [](Fields& fields) {
    const bool is_by_period = fields.is_list("shrinkage");
    PlanGoal goal{is_by_period ? read_goal_but_shrinkage(fields) : read_goal(fields),
                  fields.optional_number("dayLevel")};
    if (is_by_period) goal.period_shrinkage = fields.column("shrinkage");
    goal.hours_per_week = fields.optional_number("hoursPerWeek").value_or(goal.hours_per_week);
    goal.at_least_erlang_c = fields.optional_flag("atLeastErlangC").value_or(false);
    goal.matches_erlang_c = fields.optional_flag("matchesErlangC").value_or(false);
    goal.weeks = fields.optional_number("weeks");
    return goal;
  });
}

Json totals_json(const PlanTotals& totals, Measure measure) {
  return {{"calls", totals.calls},
          {"agentHours", totals.agent_hours},
          {"scheduledHours", totals.scheduled_hours},
          {"neededHours", totals.needed_hours},
          {"service", as_share(totals.lost.share(measure))},
          {"abandon", as_share(totals.lost.abandoned)},
          {"occupancy", totals.occupancy}};
}

Json backlog_json(const std::vector<Backlog>& backlog) {
  if (backlog.empty()) return nullptr;
  return {{"mean", list_of(backlog, &Backlog::mean)},
          {"low", list_of(backlog, &Backlog::low)},
          {"high", list_of(backlog, &Backlog::high)}};
}

Json caveat_json(const std::string& caveat) { return caveat.empty() ? Json() : Json(caveat); }

Json plan_json(const Plan& plan, const Goal& goal, const char* binding_name) {
  const Measure measure = goal.measure;
  const auto column = [&](auto map) { return list_of(plan.periods, map); };
  Json totals = totals_json(plan.totals, measure);
  totals.update({{"fte", plan.totals.fte}, {"neededFte", plan.totals.needed_fte}});
  Json json{{"agents", column(&PlannedPeriod::agents)},
            {"scheduled", column(&PlannedPeriod::scheduled)},
            {"fractionalAgents", column(&PlannedPeriod::fractional_agents)},
            {"fractionalScheduled", column(&PlannedPeriod::fractional_scheduled)},
            {binding_name, column([](const PlannedPeriod& period) { return binding_json(period.binding); })},
            {"service", column([&](const PlannedPeriod& period) { return period.long_run.share(measure); })},
            {"abandon", column([](const PlannedPeriod& period) { return period.long_run.abandoned; })},
            {"occupancy", column([](const PlannedPeriod& period) { return period.long_run.occupancy; })},
            {"chance", column([](const PlannedPeriod& period) { return or_null(period.chance); })},
            {"backlog", backlog_json(plan.backlog)},
            {"caveat", caveat_json(plan.caveat)},
            {"totals", totals}};
  if (goal.max_answer_seconds)
    json["answerSeconds"] = column([](const PlannedPeriod& period) { return period.long_run.answer_seconds; });
  return json;
}

Json step_json(const StepTaken& taken) {
  return {{"step", name_of(taken.step, step_names)}, {"change", taken.change}, {"total", taken.total}};
}

}  // namespace busyness
