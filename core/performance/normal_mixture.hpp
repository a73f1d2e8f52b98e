#pragma once

#include <span>

#include "core/performance/period.hpp"
#include "core/performance/share_law.hpp"
#include "core/performance/simulation.hpp"

namespace busyness {

/// The paper's Section 4. The law is not truncated to [0, 1]. The two variances are Remark 4.3's.
struct NormalMixture {
  ShareLaw law;
  double forecast_variance;  ///< includes the effect of absence
  double process_variance;
  bool simulated;  ///< whether f and σ² had to be estimated
};

/// The distribution function is accurate to 1e-5 at the `precise` points and to 1e-3 at the `rough` ones.
/// `sampling` is used only where f and σ² have no formula.
NormalMixture normal_mixture(const Period& period, Measure measure, std::span<const double> precise,
                             std::span<const double> rough = {}, const Sampling& sampling = {});

}  // namespace busyness
