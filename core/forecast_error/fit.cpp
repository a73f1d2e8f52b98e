#include "core/forecast_error/fit.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/forecast_error/likelihood.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

double z_value(double forecast, double actual) { return (actual - forecast) / std::sqrt(forecast); }

struct ZSums {
  double count = 0, forecasts = 0, z = 0, z_squared = 0, z_size = 0;

  void add(const Observation& period) {
    const double value = z_value(period.forecast, period.actual);
    ++count;
    forecasts += period.forecast;
    z += value;
    z_squared += value * value;
    z_size += std::abs(value);
  }

  /// The paper's method of moments. Infinite without excess variance.
  [[nodiscard]] double alpha() const {
    const double variance = (z_squared - z * z / count) / (count - 1);
    return variance > 1 ? forecasts / count / (variance - 1) : infinity;
  }
};

std::vector<WeeklySlot> weekly_slots(std::span<const Observation> periods) {
  if (std::isnan(periods.front().start)) return {};
  std::vector<ZSums> by_minute(7 * minutes_per_day);
  for (const Observation& period : periods) by_minute[minute_of_week(period.start)].add(period);
  const double critical = normal_quantile(0.995);
  std::vector<WeeklySlot> slots;
  for (int minute = 0; minute < std::ssize(by_minute); ++minute) {
    const ZSums& sums = by_minute[minute];
    if (sums.count < 2) continue;
    const double s = sums.z / std::sqrt(sums.count);
    slots.push_back({minute, static_cast<int>(sums.count), s, std::abs(s) > critical, sums.alpha()});
  }
  return slots;
}

std::vector<ZBin> z_histogram(std::span<const Observation> periods, const ZSums& sums) {
  constexpr int half = 24;
  const double width = 0.25 * std::max(std::round(0.8 * sums.z_size / sums.count), 1.0);
  std::vector<ZBin> bins;
  for (int i = -half; i < half; ++i)
    bins.push_back({i * width, (i + 1) * width, 0, normal_cdf((i + 1) * width) - normal_cdf(i * width)});
  for (const Observation& period : periods) {
    const double position = std::clamp(z_value(period.forecast, period.actual) / width + half, 0.0, 2.0 * half - 1);
    ++bins[static_cast<int>(position)].share;
  }
  for (ZBin& bin : bins) bin.share /= sums.count;
  return bins;
}

std::vector<CallRange> call_ranges(std::span<const Observation> periods, double alpha) {
  constexpr int steps = 24;
  const auto [least, most] = std::minmax_element(periods.begin(), periods.end(),
                                                 [](const auto& a, const auto& b) { return a.forecast < b.forecast; });
  const auto range = [](const CountLaw& law) { return std::array{law.quantile(0.05), law.quantile(0.95)}; };
  std::vector<CallRange> ranges;
  for (int i = 0; i <= steps; ++i) {
    const double forecast = std::lerp(least->forecast, most->forecast, static_cast<double>(i) / steps);
    ranges.push_back({forecast, range({forecast, infinity}), range({forecast, alpha})});
  }
  return ranges;
}

}  // namespace

Fit fit(const Series& series, const Selection& selection) {
  LeftOut left_out;
  const std::vector<Observation> periods = observations(series, selection, &left_out);
  if (periods.size() < 2) {
    throw Refusal("too-little-data",
                  "A fit needs at least 2 periods with a forecast and an actual count, and there are " +
                      std::to_string(periods.size()) +
                      (left_out.below_minimum > 0 ? " above the minimum forecast." : "."));
  }
  ZSums sums;
  for (const Observation& period : periods) sums.add(period);
  const Likelihood likelihood(periods);
  const double alpha = likelihood.best_alpha();
  return {alpha,    sums.alpha(),          likelihood.interval(alpha), static_cast<int>(periods.size()),
          left_out, weekly_slots(periods), z_histogram(periods, sums), call_ranges(periods, alpha)};
}

std::vector<double> z_values(const Series& series) {
  std::vector<double> values(series.forecast.size());
  std::transform(series.forecast.begin(), series.forecast.end(), series.actual.begin(), values.begin(),
                 [](double forecast, double actual) { return forecast > 0 ? z_value(forecast, actual) : unknown; });
  return values;
}

}  // namespace busyness
