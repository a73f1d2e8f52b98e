#include "core/forecaster/handle_times.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr double half_life_days = 28;
/// One call's length strays by about its mean, and a time of day's mean by about a tenth: 1 / 0.1² calls outweigh it.
constexpr double prior_calls = 100;
/// A period's mean that is this many standard deviations above its time of day's median is a line left open.
constexpr double outlier_deviations = 6;
/// What a period's mean strays by, however many calls it has.
constexpr double period_deviation = 0.15;

struct Timed {
  int day;
  double calls, seconds;
};

std::vector<std::vector<Timed>> timed_periods(const DailyHistory& daily) {
  const History& history = daily.history();
  std::vector<std::vector<Timed>> slots(daily.slots());
  for (std::size_t i = 0; i < history.handle_seconds.size(); ++i) {
    const Timed period{day_of(history.start[i]), history.actual[i], history.handle_seconds[i]};
    if (std::isnan(period.seconds)) continue;
    require_between(period.seconds, 0, 1e9, "handleSeconds");
    if (period.calls > 0 && period.seconds > 0 && !daily.is_excluded(period.day))
      slots[daily.slot_of(history.start[i])].push_back(period);
  }
  return slots;
}

}  // namespace

DayRow forecast_handle_seconds(const DailyHistory& daily) {
  const auto slots = timed_periods(daily);
  int last_day = daily.first_day();
  for (const auto& periods : slots) last_day = periods.empty() ? last_day : std::max(last_day, periods.back().day);

  DayRow calls(slots.size());
  DayRow seconds(slots.size());
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    std::vector<double> lengths;
    for (const Timed& period : slots[slot]) lengths.push_back(period.seconds);
    const double usual = median(std::move(lengths));
    for (const Timed& period : slots[slot]) {
      const double weight = period.calls * std::exp2((period.day - last_day) / half_life_days);
      const double longest = usual * (1 + outlier_deviations * std::sqrt(square(period_deviation) + 1 / period.calls));
      calls[slot] += weight;
      seconds[slot] += weight * std::min(period.seconds, longest);
    }
  }
  const double overall = known_total(calls) > 0 ? known_total(seconds) / known_total(calls) : unknown;
  for (std::size_t slot = 0; slot < slots.size(); ++slot)
    seconds[slot] = (seconds[slot] + prior_calls * overall) / (calls[slot] + prior_calls);
  return seconds;
}

}  // namespace busyness
