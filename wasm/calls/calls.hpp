#pragma once

#include <nlohmann/json.hpp>

#include "wasm/boundary/fields.hpp"

/// One function for each of the package's calls. Each reads its request, asks the core, and maps the answer.
namespace busyness::calls {

Json long_run(Fields& request);
Json long_run_by_agents(Fields& request);
Json short_run(Fields& request);
Json simulate(Fields& request);
Json summarise(Fields& request);
Json staff(Fields& request);
Json capacity(Fields& request);
Json staff_daily(Fields& request);
Json calibrate(Fields& request);
Json steps(Fields& request);
Json effort(Fields& request);

Json read(Fields& request);
Json weigh(Fields& request);
Json merge(Fields& request);
Json read_roster(Fields& request);
Json kind_of(Fields& request);
Json cover(Fields& request);
Json check_roster(Fields& request);

Json fit(Fields& request);
Json baseline(Fields& request);
Json backtest(Fields& request);
Json diagnose(Fields& request);
Json spread(Fields& request);
Json forecast(Fields& request);
Json hindcast(Fields& request);
Json likeliest_place(Fields& request);

Json usual_hours(Fields& request);
Json lay_out(Fields& request);

Json plan(Fields& request);
Json explain_plan(Fields& request);
Json match_erlang_c(Fields& request);
Json review_plan(Fields& request);
Json cost_plan(Fields& request);
Json on_call(Fields& request);
Json assess(Fields& request);
Json simulate_plan(Fields& request);
Json costs(Fields& request);
Json flexible(Fields& request);
Json update_today(Fields& request);

Json weekly_need(Fields& request);
Json hire(Fields& request);
Json assess_hires(Fields& request);
Json route(Fields& request);
Json staff_teams(Fields& request);
Json plan_teams(Fields& request);
Json plan_teams_part(Fields& request);
Json shared_error(Fields& request);

Json schedule(Fields& request);
Json solver_found(Fields& request);
Json bare_need(Fields& request);
Json assess_shifts(Fields& request);
Json usual_shifts(Fields& request);

}  // namespace busyness::calls
