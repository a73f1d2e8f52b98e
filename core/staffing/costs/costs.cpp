#include "core/staffing/costs/costs.hpp"

#include <array>

#include "core/staffing/costs/payroll.hpp"
#include "core/staffing/period/staff.hpp"

namespace busyness {
namespace {

constexpr std::array curve_levels{0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.99};

}  // namespace

CostCurve cost_curve(const Horizon& horizon, const Payroll& payroll, const Progress& progress) {
  CostCurve curve;
  for (const double level : curve_levels) curve.points.push_back({level, {}});
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    PeriodCost cost(horizon.periods[i], payroll.prices());
    const int fewest = payroll.fewest_agents(i);
    Delivery delivery(horizon.periods[i]);
    for (CostCurve::Point& point : curve.points)
      payroll.add(point.costing, i, cost, staff(delivery, {.level = point.level, .min_agents = fewest}).agents);
    curve.cheapest_agents.push_back(cost.cheapest(payroll.wage(i), fewest).agents);
    payroll.add(curve.cheapest, i, cost, curve.cheapest_agents.back());
    tell(progress, i + 1, horizon.periods.size());
  }
  return curve;
}

}  // namespace busyness
