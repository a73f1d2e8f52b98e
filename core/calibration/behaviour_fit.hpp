#pragma once

#include "core/calibration/prediction.hpp"

namespace busyness {

struct BehaviourFit : Behaviour {
  bool has_patience;  ///< or else the periods could not show it, and the assumed one was kept
};

/// The lost time and patience with which the model gives the periods' overall abandonment and service level, or
/// speed of answer if they have no service level. With one figure alone, the assumed patience is kept if it can be.
/// A little less than no lost time is taken as none. The search starts from `guess`.
BehaviourFit fit_behaviour(DeliveredPeriods periods, const Reporting& reporting, double assumed_patience,
                           const Behaviour& guess);

/// Time spent waiting over calls abandoned, which needs no model of the agents. NaN without both figures.
double patience_from_waits(DeliveredPeriods periods);

/// Weighted by calls.
double mean_handle_seconds(DeliveredPeriods periods);

}  // namespace busyness
