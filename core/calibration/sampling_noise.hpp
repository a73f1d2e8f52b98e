#pragma once

#include "core/calibration/delivered.hpp"

namespace busyness {

/// How far chance moves the load on each agent in a report. A period's count of calls is not its arrival rate, nor is
/// its mean handle time the true one. Each figure is 1 for Poisson calls and exponential handle times, met by agents
/// whose number was set beforehand.
struct SamplingNoise {
  double calls = 0, handle_time = 0;

  /// The variance of the reported calls over the true rate.
  [[nodiscard]] double of_calls(const DeliveredPeriod& period) const { return calls / period.calls; }
  /// The variance of the reported handle time over the true one.
  [[nodiscard]] double of_handle_time(const DeliveredPeriod& period) const;
};

/// From how each period stands out from its two neighbours. Averaged or assumed figures swing less, and agents who
/// come and go with the calls take up part of each swing.
SamplingNoise sampling_noise(DeliveredPeriods periods, double period_seconds);

}  // namespace busyness
