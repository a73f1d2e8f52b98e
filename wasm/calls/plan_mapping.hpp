#pragma once

#include "core/staffing/steps.hpp"
#include "wasm/calls/mapping.hpp"

/// The shapes that the calls about plans share.
namespace busyness {

Tail read_tail(Fields& fields);
Horizon read_horizon(Fields& request);
PlanGoal read_plan_goal(Fields& request);

/// Without the FTE, which only a whole plan has.
Json totals_json(const PlanTotals& totals, Measure measure);
Json plan_json(const Plan& plan, Measure measure, const char* binding_name);
Json step_json(const StepTaken& taken);

}  // namespace busyness
