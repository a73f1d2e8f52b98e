#pragma once

#include <vector>

#include "core/staffing/costs/costs.hpp"
#include "core/staffing/plans/plan.hpp"

namespace busyness {

/// How a plan's people are counted and paid.
class Payroll {
 public:
  /// With `is_per_scheduled_hour`, the price of an hour is paid for shrinkage too.
  Payroll(const Horizon& horizon, const Prices& prices, const PlanGoal& goal, bool is_per_scheduled_hour);
  /// With no shrinkage and no minimum.
  Payroll(const Horizon& horizon, const Prices& prices) : Payroll(horizon, prices, {}, false) {}

  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] double scheduled_per_agent(std::size_t period) const { return factors_[period]; }
  /// Of one agent on the phones for the period.
  [[nodiscard]] double wage(std::size_t period) const;
  [[nodiscard]] int fewest_agents(std::size_t period) const;

  /// Adds a period with these agents to `costing`. `cost` is that period's own.
  void add(Costing& costing, std::size_t period, PeriodCost& cost, double agents) const;
  /// The period's share of all the calls.
  [[nodiscard]] double weight(std::size_t period) const;

 private:
  const Horizon& horizon_;
  Prices prices_;
  std::vector<double> factors_;
  int min_agents_;
  bool is_per_scheduled_hour_;
  double calls_ = 0;
};

/// Of a plan with these agents on the phones.
Costing cost_of(const Horizon& horizon, const Payroll& payroll, std::span<const double> agents);

CostCurve cost_curve(const Horizon& horizon, const Payroll& payroll, const Progress& progress = {});

}  // namespace busyness
