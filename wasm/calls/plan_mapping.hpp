#pragma once

#include "core/staffing/plans/steps.hpp"
#include "wasm/calls/mapping.hpp"

/// The shapes that the calls about plans share.
namespace busyness {

/// People in each period: `scheduled`, or else `agents` on the phones.
struct People {
  std::vector<double> counts;
  bool is_scheduled;
};

People read_people(Fields& fields);
Horizon read_horizon(Fields& request);
HorizonInput read_horizon_input(Fields& request);
PlanGoal read_plan_goal(Fields& request);

/// Without the FTE, which only a whole plan has.
Json totals_json(const PlanTotals& totals, Measure measure);
Json backlog_json(const std::vector<Backlog>& backlog);
Json caveat_json(const std::string& caveat);
Json plan_json(const Plan& plan, const Goal& goal, const char* binding_name);
Json step_json(const StepTaken& taken);

}  // namespace busyness
