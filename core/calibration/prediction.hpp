#pragma once

#include "core/calibration/abandon_rule.hpp"
#include "core/calibration/sampling_noise.hpp"

namespace busyness {

/// The two numbers that calibration is about.
struct Behaviour {
  double extra_seconds, patience_seconds;
};

/// How a centre's report was made.
struct Reporting {
  double period_seconds, target_seconds;
  AbandonRule abandon_rule;
  double short_abandon_seconds;
  SamplingNoise noise;
};

/// What Erlang A expects the report to show, given each period's calls, handle time and agents. It gives the figures
/// that the periods have, but the speed of answer only where they have no service level.
Service predicted_service(DeliveredPeriods periods, const Behaviour& behaviour, const Reporting& reporting);

/// Erlang C as planners use it, with each period's calls as its rate.
Service erlang_c_service(DeliveredPeriods periods, const Reporting& reporting);

}  // namespace busyness
