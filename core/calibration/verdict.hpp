#pragma once

#include "core/calibration/calibration.hpp"

namespace busyness {

struct Finding {
  CalibrationVerdict verdict;
  Objection objection = Objection::none;
  std::optional<Predictor> best{};  ///< on later days, of those that can be believed
};

Objection objection_to_patience(double patience_seconds);

/// Whether a fit to the whole history can be believed, and whether such fits predicted later days well.
Finding verdict_on_fit(const BehaviourFit& fit, double handle_seconds, const ServiceCheck& check);

}  // namespace busyness
