#pragma once

#include "core/staffing/plans/plan.hpp"

/// What a plan assumes until it has been checked: lost time that just cancels what hang-ups save.
namespace busyness {

/// The lost seconds for each call at which the horizon, with its forecast taken as exact, needs Erlang C's fractional
/// agents. It is 0 where hang-ups save nothing, and never more than the mean handle time.
double match_erlang_c(const Horizon& horizon, const PlanGoal& goal);

/// Whether `exact`, a plan with lost time and hang-ups, differs from Erlang C's `usual` by no more than rounding.
bool is_matched(const Horizon& horizon, const PlanGoal& goal, const Plan& usual, const Plan& exact);

}  // namespace busyness
