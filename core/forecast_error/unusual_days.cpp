#include "core/forecast_error/unusual_days.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr double far_out = 3.5;

/// The log of actual over forecast, and its variance from chance alone.
struct Miss {
  double size, chance_variance;

  Miss(double forecast, double actual)
      : size(std::log((actual + 0.5) / (forecast + 0.5))), chance_variance(1 / (forecast + 0.5)) {}
};

struct Spread {
  double centre, variance;  ///< beyond chance

  explicit Spread(const std::vector<Miss>& misses) {
    std::vector<double> values(misses.size());
    std::transform(misses.begin(), misses.end(), values.begin(), [](const Miss& miss) { return miss.size; });
    centre = median(values);
    for (std::size_t i = 0; i < misses.size(); ++i) {
      values[i] = square(deviations_per_mad * (misses[i].size - centre)) - misses[i].chance_variance;
    }
    variance = std::max(median(values), 0.0);
  }
};

}  // namespace

std::vector<UnusualDay> unusual_days(std::span<const Day> days) {
  std::vector<UnusualDay> totals;
  std::vector<Miss> day_misses;
  std::vector<Miss> period_misses;
  for (const Day day : days) {
    UnusualDay& total = totals.emplace_back(UnusualDay{day_of(day.front().start), Anomaly::quiet, 0, 0});
    for (const Observation& period : day) {
      total.forecast += period.forecast;
      total.actual += period.actual;
      if (period.forecast >= 10) period_misses.emplace_back(period.forecast, period.actual);
    }
    day_misses.emplace_back(total.forecast, total.actual);
  }
  const Spread usual(day_misses);
  const double period_alpha = period_misses.empty() ? 1 : 1 / Spread(period_misses).variance;

  std::vector<UnusualDay> found;
  for (std::size_t i = 0; i < days.size(); ++i) {
    // Measured against the rest of its own day, so that a holiday is not also an outage.
    const double level = totals[i].actual / totals[i].forecast;
    const bool has_outage = std::any_of(days[i].begin(), days[i].end(), [&](const Observation& period) {
      const double expected = level * period.forecast;
      return expected >= 10 && period.actual < 0.15 * expected &&
             CountLaw{expected, period_alpha}.cdf(std::floor(period.actual)) < 1e-6;
    });
    const double z = (day_misses[i].size - usual.centre) / std::sqrt(usual.variance + day_misses[i].chance_variance);
    if (!has_outage && std::abs(z) < far_out) continue;
    totals[i].kind = has_outage ? Anomaly::outage : z > 0 ? Anomaly::busy : Anomaly::quiet;
    found.push_back(totals[i]);
  }
  return found;
}

}  // namespace busyness
