#include "core/forecaster/fade.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/day_factor.hpp"
#include "core/forecast_error/error_parts.hpp"
#include "core/forecaster/lead_error.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr std::array fades{0.85, 0.7, 0.55, 0.4};
constexpr int fewest_days = 10;
constexpr std::size_t most_days = 182;
/// In standard errors.
constexpr double clear_gain = 2;
constexpr double ms_per_hour = 60 * ms_per_minute;

/// The calls by which the rest of the day is missed, summed over a fresh look each hour.
double missed_calls(Day day, BusynessParts parts, double fade) {
  double missed = 0;
  double last_look = day.front().start;
  for (std::size_t next = 1; next < day.size(); ++next) {
    if (day[next].start - last_look < ms_per_hour) continue;
    last_look = day[next].start;
    DayBelief belief(parts.day_variance);
    for (const Observation& seen : day.first(next)) {
      const double kept = std::pow(fade, (day[next - 1].start - seen.start) / ms_per_hour);
      belief.observe_faded(seen.forecast, seen.actual, parts.period_variance, kept);
    }
    const double factor = belief.mean();
    for (const Observation& later : day.subspan(next)) missed += std::abs(later.actual - factor * later.forecast);
  }
  return missed;
}

}  // namespace

double choose_fade(std::span<const Observation> periods) {
  const std::vector<Day> all_days = split_into_days(periods, 0);
  if (std::ssize(all_days) < fewest_days) return 1;
  const auto days = std::span(all_days).last(std::min(all_days.size(), most_days));
  const double alpha = planning_alpha({days.front().data(), periods.data() + periods.size()});
  const BusynessParts parts = BusynessParts::of(alpha, error_parts(days, 1).day_share() / alpha);

  std::array<RatioEstimate, fades.size()> gains;
  for (const Day day : days) {
    const double unfaded = missed_calls(day, parts, 1);
    for (std::size_t i = 0; i < fades.size(); ++i) gains[i].add(unfaded - missed_calls(day, parts, fades[i]), unfaded);
  }
  double best = 1;
  double best_gain = 0;
  for (std::size_t i = 0; i < fades.size(); ++i) {
    if (gains[i].value() <= std::max(best_gain, clear_gain * gains[i].error())) continue;
    best = fades[i];
    best_gain = gains[i].value();
  }
  return best;
}

}  // namespace busyness
