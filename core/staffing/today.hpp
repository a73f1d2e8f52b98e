#pragma once

#include <span>
#include <vector>

#include "core/staffing/plan.hpp"

namespace busyness {

/// The periods after the last one with a known actual.
struct RestOfDay {
  std::size_t first = 0;
  double factor = 1;  ///< today's calls against the forecast, as best they can be judged
  std::vector<double> forecast{};
  Plan plan{};
  std::vector<int> change{};  ///< agents to add, or to release if negative
};

/// `today` is one day. `actual` has NaN for periods still to come, and `agents` are those planned.
RestOfDay update_today(const Horizon& today, std::span<const double> actual, std::span<const double> agents,
                       const PlanGoal& goal);

}  // namespace busyness
