#include "core/compat/released_names.hpp"

#include "core/staffing/costs/on_call.hpp"

namespace busyness {

std::string spell(double value) { return format_number(value); }

std::string spell_start(double start) { return format_start(start); }

Backtest backtest(const Series& series, const Selection& selection, bool correct_bias) {
  return backtest(series, selection, correct_bias, std::nullopt);
}

History spread_total(double total, Span span, int day, const std::optional<History>& pattern) {
  return spread_total({total, span, day, pattern ? &*pattern : nullptr});
}

std::vector<int> staff_to_day_level(std::span<LongRuns> periods, std::span<const int> floors, Measure measure,
                                    double level) {
  std::vector<Delivery> deliveries;
  for (const LongRuns& runs : periods) deliveries.emplace_back(runs.period());
  return staff_to_day_level(deliveries, floors, measure, level);
}

RestOfDay update_today(const Horizon& today, std::span<const double> actual, std::span<const double> agents,
                       const PlanGoal& goal) {
  return update_today(today, {actual, agents}, goal);
}

CostCurve cost_curve(const Horizon& horizon, const Prices& prices, const Progress& progress) {
  return cost_curve(horizon, Payroll(horizon, prices), progress);
}

FlexiblePlan flexible_plan(const Horizon& horizon, const Prices& prices, const Flexibility& flexibility,
                           const Progress& progress) {
  return on_call_plan(horizon, Payroll(horizon, prices), flexibility, progress);
}

}  // namespace busyness
