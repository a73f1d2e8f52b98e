#include "core/calibration/sampling_noise.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {

double SamplingNoise::of_handle_time(const DeliveredPeriod& period) const {
  const double answered = period.calls * (std::isnan(period.service.abandoned) ? 1 : 1 - period.service.abandoned);
  return period.has_own_handle_time ? handle_time / std::max(answered, 1.0) : 0;
}

SamplingNoise sampling_noise(DeliveredPeriods periods, double period_seconds) {
  RatioEstimate calls, handle_time, following;
  for (std::size_t i = 1; i + 1 < periods.size(); ++i) {
    const DeliveredPeriod& before = periods[i - 1];
    const DeliveredPeriod& period = periods[i];
    const DeliveredPeriod& after = periods[i + 1];
    if (after.start - before.start > 2.01 * 1000 * period_seconds) continue;
    const auto swing = [&](double DeliveredPeriod::*figure) {
      return std::log(period.*figure / std::sqrt(before.*figure * after.*figure));
    };
    const double by_chance = 1 / period.calls + (1 / before.calls + 1 / after.calls) / 4;
    const double in_calls = swing(&DeliveredPeriod::calls);
    calls.add(square(in_calls) / by_chance, 1);
    following.add(in_calls * swing(&DeliveredPeriod::agents) / by_chance, square(in_calls) / by_chance);
    if (period.has_own_handle_time) handle_time.add(square(swing(&DeliveredPeriod::handle_seconds)) / by_chance, 1);
  }
  // Swings beyond chance are real changes in demand. Agents may have been planned for those, so they count first.
  const double size = calls.value();
  const double followed = size > 1 ? as_share(size * following.value() - (size - 1)) : as_share(following.value());
  const double left = square(1 - followed);
  return {left * as_share(calls.value()), left * as_share(handle_time.value())};
}

}  // namespace busyness
