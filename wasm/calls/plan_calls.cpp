#include "core/staffing/days/day_simulation.hpp"
#include "core/staffing/plans/caveat.hpp"
#include "core/staffing/plans/erlang_match.hpp"
#include "core/staffing/plans/explanation.hpp"
#include "core/staffing/plans/today.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"

namespace busyness::calls {

Json plan(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  return plan_json(busyness::plan(horizon, goal, request.exchange().on_progress), goal, "binding");
}

Json explain_plan(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  const Explanation found = busyness::explain_plan(horizon, goal, request.exchange().on_progress);
  Json days = Json::array();
  for (std::size_t day = 0; day < horizon.days.size(); ++day) {
    days.push_back(totals_json(found.days[day], goal.measure));
    days.back().update({{"first", horizon.days[day].first}, {"end", horizon.days[day].end}});
  }
  const auto step_in_fte = [&](const StepTaken& taken) {
    Json json = step_json(taken);
    json["fte"] = taken.change / found.full_time_hours;
    return json;
  };
  return {{"plan", plan_json(found.plan, goal, "binding")},
          {"steps", list_of(found.steps, step_in_fte)},
          {"fullTimeHours", found.full_time_hours},
          {"unroundedScheduled",
           list_of(found.plan.periods, [](const PlannedPeriod& period) { return period.unrounded_scheduled; })},
          {"promised", plan_json(found.promised, goal, "binding")},
          {"usual", plan_json(found.usual, goal, "fails")},
          {"days", days},
          {"wearing", {{"occupancy", wearing_occupancy}, {"hours", found.wearing_hours}}}};
}

Json match_erlang_c(Fields& request) {
  const Horizon horizon = read_horizon(request);
  return {{"extraSeconds", busyness::match_erlang_c(horizon, read_plan_goal(request))}};
}

Json assess(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  Fields staffing = request.object("staffing");
  const People people = read_people(staffing);
  const GivenStaffing given{people.counts, people.is_scheduled, staffing.optional_flag("chance").value_or(true)};
  staffing.finish();
  return plan_json(busyness::assess(horizon, given, goal, request.exchange().on_progress), goal, "fails");
}

Json simulate_plan(Fields& request) {
  constexpr Names<2> method_names{"calls", "diffusion"};
  const Horizon horizon = read_horizon(request);
  Fields options = request.object("options");
  const Measure measure = read_measure(options);
  const double level = options.number("level");
  require_between(level, 0, 1, "level");
  const int bin_count = read_bin_count(options, measure);
  const std::vector<double> actual = options.optional_column("actual");
  const DaySampling sampling{options.optional_whole("runs"), read_seed(options), actual,
                             options.optional_choice<DayMethod>("method", method_names)};
  options.finish();

  const std::vector<double> agents = request.column("agents");
  const DayOutcomes outcomes = simulate_days(horizon, agents, sampling, request.exchange().on_progress);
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
  for (std::size_t day = 0; day < horizon.days.size(); ++day)
    days[day].update({{"first", horizon.days[day].first}, {"end", horizon.days[day].end}});
  const Json whole = risk_json(outcomes.whole);
  // Replayed calls are not those that the plan was made for.
  const std::string caveat = actual.empty() ? measured_caveat(horizon, agents, measure, whole["service"]) : "";
  return {{"method", name_of(outcomes.method, method_names)},
          {"caveat", caveat_json(caveat)},
          {"runs", outcomes.whole.size()},
          {"days", days},
          {"anyDay", risk_json(any_open_day(horizon, outcomes))},
          {"whole", whole}};
}

Json update_today(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  Fields so_far = request.object("soFar");
  const std::vector<double> actual = so_far.has("minute") ? so_far.optional_column("actual") : so_far.column("actual");
  const People people = read_people(so_far);
  const DaySoFar known{actual,
                       people.counts,
                       people.is_scheduled,
                       so_far.optional_number("minute"),
                       so_far.optional_number("ratio"),
                       so_far.optional_number("fadePerHour").value_or(1)};
  so_far.finish();
  const RestOfDay rest = busyness::update_today(horizon, known, goal);
  return {{"first", rest.first},
          {"factor", rest.factor},
          {"forecast", rest.forecast},
          {"plan", plan_json(rest.plan, goal, "binding")},
          {"change", rest.change},
          {"serviceUnchanged", rest.service_unchanged},
          {"serviceChanged", rest.service_changed},
          {"serviceIfOnlyAdded", rest.service_if_only_added},
          {"addedHours", rest.added_hours},
          {"releasedHours", rest.released_hours}};
}

}  // namespace busyness::calls
