#pragma once

#include <array>
#include <vector>

#include "core/staffing/costs/period_cost.hpp"

/// One period's cheapest split between fixed agents and those who are called in.
namespace busyness {

/// The mornings are sorted into this many equally likely kinds. Each costs a search, and a planner must be able to
/// read the rule that they make.
inline constexpr int morning_kinds = 7;

struct OnCallSplit {
  int fixed = 0;
  std::array<int, morning_kinds> called_in{};  ///< after each kind of morning
  double flexible = 0, answered = 0, cost = 0, fixed_only_cost = 0;
};

/// Where a search last ended, in spreads above the load. A neighbouring period or morning ends at nearly the same.
struct SafetyMargin {
  double spreads = 1;

  [[nodiscard]] double guess(double load, double spread) const { return load + spreads * spread; }
  int note(int agents, double load, double spread) {
    if (agents > load && spread > 0) spreads = (agents - load) / spread;
    return agents;
  }
};

struct SafetyMargins {
  std::array<SafetyMargin, morning_kinds> topped_up;
  SafetyMargin fixed, fixed_only;
};

/// `mornings` are the period as each kind of morning would leave it, from the quietest up.
OnCallSplit best_split(std::vector<PeriodCost>& mornings, double wage, double flexible_wage, int fewest,
                       SafetyMargins& margins);

}  // namespace busyness
