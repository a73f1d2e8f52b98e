#include "wasm/calls/calls.hpp"

namespace busyness {

// The whole engine, which the package and the page's workers run.
const CallTable& module_calls() {
  static const CallTable table{
      {"longRun", calls::long_run},
      {"longRunByAgents", calls::long_run_by_agents},
      {"shortRun", calls::short_run},
      {"simulate", calls::simulate},
      {"summarise", calls::summarise},
      {"staff", calls::staff},
      {"capacity", calls::capacity},
      {"staffDaily", calls::staff_daily},
      {"calibrate", calls::calibrate},
      {"read", calls::read},
      {"fit", calls::fit},
      {"baseline", calls::baseline},
      {"backtest", calls::backtest},
      {"diagnose", calls::diagnose},
      {"spread", calls::spread},
      {"forecast", calls::forecast},
      {"hindcast", calls::hindcast},
      {"likeliestPlace", calls::likeliest_place},
      {"plan", calls::plan},
      {"assess", calls::assess},
      {"simulatePlan", calls::simulate_plan},
      {"costs", calls::costs},
      {"flexible", calls::flexible},
      {"updateToday", calls::update_today},
      {"route", calls::route},
      {"staffTeams", calls::staff_teams},
      {"planTeams", calls::plan_teams},
      {"planTeamsPart", calls::plan_teams_part},
      {"sharedError", calls::shared_error},
      {"schedule", calls::schedule},
      {"solverFound", calls::solver_found},
      {"bareNeed", calls::bare_need},
      {"assessShifts", calls::assess_shifts},
      {"usualShifts", calls::usual_shifts},
      {"weeklyNeed", calls::weekly_need},
      {"hire", calls::hire},
      {"assessHires", calls::assess_hires},
      {"steps", calls::steps},
      {"effort", calls::effort},
      {"weigh", calls::weigh},
      {"merge", calls::merge},
      {"readRoster", calls::read_roster},
      {"kindOf", calls::kind_of},
      {"cover", calls::cover},
      {"checkRoster", calls::check_roster},
      {"usualHours", calls::usual_hours},
      {"layOut", calls::lay_out},
      {"explainPlan", calls::explain_plan},
      {"matchErlangC", calls::match_erlang_c},
      {"reviewPlan", calls::review_plan},
      {"costPlan", calls::cost_plan},
      {"onCall", calls::on_call},
  };
  return table;
}

}  // namespace busyness
