#include "core/forecast_error/diagnosis.hpp"

#include <algorithm>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/likelihood.hpp"

namespace busyness {
namespace {

constexpr int fewest_days = 5;

std::vector<HeatCell> heat_map(std::span<const Observation> periods, double overall) {
  std::vector<std::vector<Observation>> hours(7 * 24);
  for (const Observation& period : periods) hours[minute_of_week(period.start) / 60].push_back(period);
  std::vector<std::vector<Observation>> positive(hours.size());
  std::transform(hours.begin(), hours.end(), positive.begin(), with_positive_forecasts);
  const std::vector<double> alphas = pooled_alphas(positive, overall);
  std::vector<HeatCell> cells;
  for (int hour = 0; hour < std::ssize(hours); ++hour) {
    if (positive[hour].empty()) continue;
    const Day as_one(hours[hour]);
    cells.push_back(
        {hour / 24, hour % 24, static_cast<int>(as_one.size()), bias_ratio({&as_one, 1}).value, alphas[hour]});
  }
  return cells;
}

}  // namespace

Diagnosis diagnose(const Series& series, const Selection& selection, bool correct_bias) {
  const std::vector<Observation> with_excluded = with_zero_forecasts(series, {selection.min_forecast});
  std::vector<UnusualDay> unusual = unusual_days(split_into_days(with_excluded, fewest_days));

  std::vector<Observation> periods = with_zero_forecasts(series, selection);
  const std::vector<Day> days = split_into_days(periods, fewest_days);
  const Estimate bias = bias_ratio(days);
  const double scale = correct_bias ? std::max(bias.value, 0.01) : 1;
  // The parts are of the noise. A steady bias would otherwise pass for a day factor.
  const ErrorParts parts = error_parts(days, std::max(bias.value, 0.01));
  const Wape error = wape(periods, scale);
  for (Observation& period : periods) period.forecast *= scale;
  const std::vector<Observation> positive = with_positive_forecasts(periods);
  const double alpha = Likelihood(positive).best_alpha();
  const auto rule = [&](AlphaBy by) { return planning_rule(positive, by, alpha); };
  return {static_cast<int>(days.size()),
          bias,
          scale,
          alpha,
          parts,
          error,
          {rule(AlphaBy::constant), rule(AlphaBy::volume), rule(AlphaBy::time_of_day)},
          heat_map(periods, alpha),
          std::move(unusual)};
}

}  // namespace busyness
