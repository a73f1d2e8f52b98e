#pragma once

#include <vector>

#include "core/staffing/costs/payroll.hpp"

namespace busyness {

/// What to do on one day, once its first calls are in.
struct CallInRule {
  struct Case {
    double calls;  ///< from this many so far, up to the next case's
    int people;    ///< to call in, at the busiest time; scheduled
  };
  std::size_t watched_end = 0;  ///< the decision is taken as the period before this one ends
  std::size_t first_helped = 0;
  double forecast = 0;        ///< for the periods watched
  std::vector<Case> cases{};  ///< in rising order; empty if nobody is ever called in
};

struct OnCallPlan : FlexiblePlan {
  double fixed_scheduled_hours = 0, flexible_scheduled_hours = 0;
  std::vector<double> fixed_scheduled, flexible_scheduled;
  double answered = 0;            ///< share of all calls, within the target
  int standby = 0;                ///< the most people that any rule calls in
  std::vector<CallInRule> rules;  ///< one a day
};

OnCallPlan on_call_plan(const Horizon& horizon, const Payroll& payroll, const Flexibility& flexibility,
                        const Progress& progress = {});

}  // namespace busyness
