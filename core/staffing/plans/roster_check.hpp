#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/staffing/plans/plan.hpp"

namespace busyness {

/// People in each period, as a roster counts them. They may be fractions, and are NaN where the roster is silent.
struct Rostered {
  std::span<const double> people;
  bool is_scheduled = true;  ///< shrinkage has yet to be taken off
};

/// Over the periods that the roster speaks of. Hours are counted as the roster counts people.
struct RosterTotals {
  double calls = 0, hours = 0, short_hours = 0, spare_hours = 0;
  double service = 0;
  int short_periods = 0;
  int unchecked_periods = 0;  ///< open ones, on which the roster is silent
};

/// Each list is NaN where the roster is silent.
struct RosterCheck {
  std::vector<double> agents;  ///< on the phones
  std::vector<double> spare;   ///< people over the need, or under it if negative
  std::vector<double> service;
  std::vector<RosterTotals> days;
  RosterTotals whole;
  std::string caveat{};
};

/// `needed` is a plan's agents on the phones. With `rounds_need`, each period's is made up to whole people.
RosterCheck check_roster(const Horizon& horizon, const Rostered& roster, std::span<const double> needed,
                         const PlanGoal& goal, bool rounds_need = true);

}  // namespace busyness
