#include "wasm/calls/dispatch.hpp"

#include <map>

#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness {

void dispatch(std::string_view name, std::string_view request, Exchange& exchange) {
  static const std::map<std::string_view, Json (*)(Fields&)> table{{"longRun", calls::long_run},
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
                                                                   {"plan", calls::plan},
                                                                   {"assess", calls::assess},
                                                                   {"simulatePlan", calls::simulate_plan},
                                                                   {"costs", calls::costs},
                                                                   {"flexible", calls::flexible},
                                                                   {"updateToday", calls::update_today},
                                                                   {"schedule", calls::schedule},
                                                                   {"solverFound", calls::solver_found},
                                                                   {"bareNeed", calls::bare_need},
                                                                   {"assessShifts", calls::assess_shifts},
                                                                   {"usualShifts", calls::usual_shifts},
                                                                   {"steps", calls::steps},
                                                                   {"effort", calls::effort},
                                                                   {"readRoster", calls::read_roster},
                                                                   {"kindOf", calls::kind_of},
                                                                   {"cover", calls::cover},
                                                                   {"checkRoster", calls::check_roster},
                                                                   {"usualHours", calls::usual_hours},
                                                                   {"layOut", calls::lay_out},
                                                                   {"explainPlan", calls::explain_plan},
                                                                   {"costPlan", calls::cost_plan},
                                                                   {"onCall", calls::on_call}};
  Json reply;
  try {
    const Json parsed = Json::parse(request, nullptr, false);
    if (parsed.is_discarded()) throw Refusal("bad-argument", "The arguments hold text that is not valid Unicode.");
    Fields fields(parsed, "arguments", exchange);
    reply["result"] = table.at(name)(fields);
  } catch (const Refusal& refusal) {
    exchange.reply_columns.clear();
    reply = {{"error", refusal_json(refusal)}};
  }
  exchange.columns.clear();
  exchange.files.clear();
  // An infinite number becomes null, which is what the API promises.
  exchange.reply = reply.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace busyness
