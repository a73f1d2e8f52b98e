#pragma once

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/backtest.hpp"
#include "core/forecast_error/unusual_days.hpp"
#include "core/forecaster/spread.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/costs/costs.hpp"
#include "core/staffing/plans/day_level.hpp"
#include "core/staffing/plans/today.hpp"

/// Declarations that a release installed and that the core itself no longer uses. Each forwarding header includes this.
namespace busyness {

using Oddity = Anomaly;

std::string spell(double value);
std::string spell_start(double start);

Backtest backtest(const Series& series, const Selection& selection = {}, bool correct_bias = false);
History spread_total(double total, Span span, int day, const std::optional<History>& pattern = {});

std::vector<int> staff_to_day_level(std::span<LongRuns> periods, std::span<const int> floors, Measure measure,
                                    double level);
RestOfDay update_today(const Horizon& today, std::span<const double> actual, std::span<const double> agents,
                       const PlanGoal& goal);
CostCurve cost_curve(const Horizon& horizon, const Prices& prices, const Progress& progress = {});
FlexiblePlan flexible_plan(const Horizon& horizon, const Prices& prices, const Flexibility& flexibility,
                           const Progress& progress = {});

}  // namespace busyness
