#pragma once

#include <array>
#include <vector>

#include "core/staffing/period_cost.hpp"

/// One period's cheapest split between fixed agents and those who are called in.
namespace busyness {

/// The mornings are sorted into this many equally likely kinds. Each costs a search, and a planner must be able to
/// read the rule that they make.
inline constexpr int morning_kinds = 7;

struct Split {
  int fixed = 0;
  std::array<int, morning_kinds> called_in{};  ///< after each kind of morning
  double flexible = 0, answered = 0, cost = 0, fixed_only_cost = 0;
};

/// Where a search last ended, in spreads above the load. A neighbouring period or morning ends at nearly the same.
struct Lead {
  double spreads = 1;

  [[nodiscard]] double guess(double load, double spread) const { return load + spreads * spread; }
  int note(int agents, double load, double spread) {
    if (agents > load && spread > 0) spreads = (agents - load) / spread;
    return agents;
  }
};

struct Leads {
  std::array<Lead, morning_kinds> topped_up;
  Lead fixed, fixed_only;
};

/// `outlooks` are the period as each kind of morning would leave it, from the quietest up.
Split best_split(std::vector<PeriodCost>& outlooks, double wage, double flexible_wage, int fewest, Leads& leads);

}  // namespace busyness
