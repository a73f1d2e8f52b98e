#include "core/hiring/need_curve.hpp"

#include <cmath>
#include <utility>

#include "core/staffing/plans/erlang_match.hpp"
#include "core/staffing/plans/totals.hpp"

namespace busyness::hiring {
namespace {

/// From one scale of the typical week to the next. Closer ones gain less than rounding to whole agents moves a week.
constexpr double rung_ratio = 1.3;
/// An outlook is never quieter than this share of the forecast, which keeps the ladder short.
constexpr double least_factor = 0.05;

}  // namespace

double WeekToPlan::fte_in_full() const {
  if (input.forecast.empty()) return 0;
  HorizonInput matched = input;
  // To the tenth of a second, as a plan states it.
  if (goal.matches_erlang_c) matched.common.extra_seconds = std::round(10 * match_erlang_c(Horizon(input), goal)) / 10;
  return plan(Horizon(matched), goal).totals.needed_fte;
}

Workload::Workload(const WeekToPlan& week) {
  const Horizon horizon(week.input);
  const std::vector<double> factors = scheduling_factors(horizon, week.goal);
  double loads = 0, roots = 0, scheduled = 0;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    const double load = horizon.periods[i].load();
    loads += load;
    roots += std::sqrt(load);
    scheduled += load * factors[i];
  }
  if (loads == 0) return;
  fte = scheduled * horizon.hours() / hours_of_one_agent(horizon, week.goal);
  thinness = roots / loads;
}

NeedCurve::NeedCurve(WeekToPlan typical) : typical_(std::move(typical)), workload_(typical_) {}

double NeedCurve::fte(const Workload& week, double factor) {
  if (week.fte == 0 || workload_.fte == 0) return 0;
  factor = std::max(factor, least_factor);
  // The scale at which the typical week is as thin as this one.
  const double scale = factor * square(workload_.thinness / week.thinness);
  const double below = std::floor(std::log(scale) / std::log(rung_ratio));
  const double way = (1 - std::sqrt(std::pow(rung_ratio, below) / scale)) / (1 - std::sqrt(1 / rung_ratio));
  const int rung = static_cast<int>(below);
  return factor * week.fte * std::lerp(markup(rung), markup(rung + 1), way);
}

double NeedCurve::markup(int rung) {
  if (const auto known = markups_.find(rung); known != markups_.end()) return known->second;
  const double scale = std::pow(rung_ratio, rung);
  WeekToPlan scaled = typical_;
  for (double& calls : scaled.input.forecast) calls *= scale;
  return markups_[rung] = scaled.fte_in_full() / (scale * workload_.fte);
}

}  // namespace busyness::hiring
