#include "core/forecaster/ensemble/yearly_anomalies.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/calendar/holiday_calendar.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// A median over a quarter is not moved by an anomaly of up to a month, and follows a lasting step.
constexpr int half_quarter = 45, least_run_up = 18;
constexpr int years_remembered = 3;
/// One year alone is evidence only in December and January, where the date is the likely cause.
constexpr int days_before_christmas = 23, days_after_new_year = 29;
/// In standard errors, in those months and in the others. An anomaly repeats in part from here, and wholly from one
/// more.
constexpr double clear_winter_anomaly = 2, clear_anomaly = 2.5;
/// One year's anomaly may be chance, and must be far clearer unless it is the lull that December is known to bring.
constexpr double clear_single_anomaly = 4;

}  // namespace

double YearlyAnomalies::level(int day) const {
  return day >= first_day_ && day - first_day_ < std::ssize(levels_) ? levels_[day - first_day_] : unknown;
}

double YearlyAnomalies::level_around(int day) const {
  std::vector<double> nearest{level(day)};
  for (const int step : {-1, 1}) {
    for (int away = 1, found = 0; away <= days_to_settle && found < 2; ++away) {
      if (std::isnan(level(day + step * away))) continue;
      nearest.push_back(level(day + step * away));
      ++found;
    }
  }
  const bool has_both_sides = std::ssize(nearest) - (std::isnan(nearest.front()) ? 1 : 0) >= 4;
  return has_both_sides ? median(std::move(nearest)) : unknown;
}

void YearlyAnomalies::learn(double level) {
  levels_.push_back(level);
  const auto middle = std::ssize(levels_) - 1 - half_quarter;
  if (middle < 0) return;
  const auto from = levels_.begin() + std::max<std::ptrdiff_t>(middle - half_quarter, 0);
  // Near the history's start an anomaly fills most of what is known, and would pass for the usual level.
  const auto is_known = [](double each) { return !std::isnan(each); };
  const bool has_run_up = levels_.begin() + middle - std::find_if(from, levels_.end(), is_known) >= least_run_up;
  const double around = level_around(first_day_ + static_cast<int>(middle));
  anomalies_.push_back(has_run_up ? around - median({from, levels_.end()}) : unknown);
  if (middle % half_quarter != 0) return;
  std::vector<double> sizes(anomalies_.end() - std::min<std::ptrdiff_t>(middle + 1, 730), anomalies_.end());
  for (double& size : sizes) size = std::abs(size);
  deviation_ = deviations_per_mad * median(std::move(sizes));
}

double YearlyAnomalies::anomaly(int day) const {
  const CivilDate date = civil_date(day);
  double sum = 0, least = infinity, most = -infinity;
  int years = 0;
  for (int back = 1; back <= years_remembered; ++back) {
    const int then = day_from({date.year - back, date.month, 1}).value_or(0) + date.day - 1;
    const int index = then - first_day_;
    if (index < 0 || index >= std::ssize(anomalies_) || std::isnan(anomalies_[index])) continue;
    sum += anomalies_[index];
    least = std::min(least, anomalies_[index]);
    most = std::max(most, anomalies_[index]);
    ++years;
  }
  if (years == 0 || least * most <= 0 || std::isnan(deviation_)) return 0;
  const bool is_winter = is_turn_of_year(day, days_before_christmas, days_after_new_year);
  if (years == 1 && !is_winter) return 0;
  // One wild year must not carry the others.
  const double size = std::min(std::abs(sum) / years, 2 * std::min(std::abs(least), std::abs(most)));
  const double errors = size * std::sqrt(years) / deviation_;
  const bool is_single = years == 1 && !(sum < 0 && is_turn_of_year(day, days_before_christmas));
  const double clear = is_single ? clear_single_anomaly : is_winter ? clear_winter_anomaly : clear_anomaly;
  return std::copysign(size * as_share(errors - clear), sum);
}

}  // namespace busyness
