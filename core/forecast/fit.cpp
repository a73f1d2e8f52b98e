#include "core/forecast/fit.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/forecast/count_law.hpp"
#include "core/forecast/likelihood.hpp"
#include "core/history/calendar.hpp"
#include "core/numerics/special.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

std::vector<WeeklySlot> weekly_slots(std::span<const Observation> periods) {
  if (std::isnan(periods.front().start)) return {};
  std::vector<std::vector<int>> members(7 * minutes_per_day);
  for (int i = 0; i < std::ssize(periods); ++i) members[minute_of_week(periods[i].start)].push_back(i);
  const double critical = normal_quantile(0.995);
  std::vector<WeeklySlot> slots;
  std::vector<Observation> weeks;
  for (int minute = 0; minute < std::ssize(members); ++minute) {
    if (members[minute].size() < 2) continue;
    weeks.clear();
    double sum = 0;
    for (const int i : members[minute]) {
      weeks.push_back(periods[i]);
      sum += z_value(periods[i].forecast, periods[i].actual);
    }
    const double s = sum / std::sqrt(weeks.size());
    slots.push_back({minute, static_cast<int>(weeks.size()), s, std::abs(s) > critical, alpha_by_moments(weeks)});
  }
  return slots;
}

std::vector<ZBin> z_histogram(std::span<const Observation> periods) {
  constexpr int half = 24;
  const auto count = static_cast<double>(periods.size());
  double typical = 0;
  for (const Observation& period : periods) typical += std::abs(z_value(period.forecast, period.actual)) / count;
  const double width = 0.25 * std::max(std::round(0.8 * typical), 1.0);
  std::vector<ZBin> bins;
  for (int i = -half; i < half; ++i)
    bins.push_back({i * width, (i + 1) * width, 0, normal_cdf((i + 1) * width) - normal_cdf(i * width)});
  for (const Observation& period : periods) {
    const double position = std::clamp(z_value(period.forecast, period.actual) / width + half, 0.0, 2.0 * half - 1);
    ++bins[static_cast<int>(position)].share;
  }
  for (ZBin& bin : bins) bin.share /= count;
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
  const Likelihood likelihood(periods);
  const double alpha = likelihood.best_alpha();
  return {alpha,    alpha_by_moments(periods), likelihood.interval(alpha), static_cast<int>(periods.size()),
          left_out, weekly_slots(periods),     z_histogram(periods),       call_ranges(periods, alpha)};
}

std::vector<double> z_values(const Series& series) {
  std::vector<double> values(series.forecast.size());
  std::transform(series.forecast.begin(), series.forecast.end(), series.actual.begin(), values.begin(),
                 [](double forecast, double actual) { return forecast > 0 ? z_value(forecast, actual) : unknown; });
  return values;
}

}  // namespace busyness
