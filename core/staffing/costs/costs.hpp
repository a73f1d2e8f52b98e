#pragma once

#include <vector>

#include "core/staffing/costs/period_cost.hpp"
#include "core/staffing/plans/horizon.hpp"

namespace busyness {

/// Expected figures for one way of staffing the horizon.
struct Costing {
  double agent_hours = 0, wages = 0, penalties = 0;
  double answered = 0;         ///< share of all calls, within the target
  double scheduled_hours = 0;  ///< with shrinkage added

  [[nodiscard]] double total() const { return wages + penalties; }
};

struct CostCurve {
  struct Point {
    double level;
    Costing costing;
  };
  std::vector<Point> points;  ///< every period staffed to one long-run level of `answered`
  Costing cheapest;           ///< every period staffed to its own least cost
  std::vector<int> cheapest_agents;
};

/// Flexible agents are called in once a day, on the calls of its first `watch_minutes` and nothing else. They can
/// start `notice_minutes` later, and are paid for each period that they work.
struct Flexibility {
  double premium = 0.3;
  double watch_minutes = 120;
  double notice_minutes = 60;
};

struct FlexiblePlan {
  std::vector<int> fixed;
  std::vector<double> flexible;  ///< called in, on average
  double fixed_hours = 0, flexible_hours = 0;
  double cost = 0;
  double fixed_only_cost = 0;  ///< of the cheapest plan with no flexible agents
};

/// What the morning may say about D, as a few equally likely values with mean 1.
std::vector<double> morning_signals(double variance);

}  // namespace busyness
