#pragma once

#include <array>
#include <vector>

#include "core/forecast_error/alpha_rule.hpp"
#include "core/forecast_error/error_parts.hpp"
#include "core/forecast_error/unusual_days.hpp"

namespace busyness {

/// One hour of the week.
struct HeatCell {
  int weekday, hour, periods;
  double ratio;  ///< actual over forecast calls
  double alpha;  ///< pulled toward the overall value
};

/// What lies behind a forecast's error. All but `bias` is about the corrected forecast, if correction was asked for.
struct Diagnosis {
  int days;
  Estimate bias;
  double scale;  ///< applied to the forecast: the bias, or 1
  double alpha;
  ErrorParts parts;
  Wape wape;
  std::array<AlphaRule, 3> planning_rules;  ///< one for each AlphaBy
  std::vector<HeatCell> heat;
  std::vector<UnusualDay> unusual;  ///< excluded ones too
};

Diagnosis diagnose(const Series& series, const Selection& selection = {}, bool correct_bias = false);

}  // namespace busyness
