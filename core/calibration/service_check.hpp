#pragma once

#include <array>
#include <vector>

#include "core/calibration/behaviour_fit.hpp"

namespace busyness {

enum class Predictor { calibrated, uncalibrated, erlang_c };
inline constexpr std::array predictors{Predictor::calibrated, Predictor::uncalibrated, Predictor::erlang_c};

/// What was delivered over some periods, and what each predictor expected.
struct ServiceComparison {
  double calls;
  Service delivered;
  std::array<Service, predictors.size()> predicted;

  [[nodiscard]] const Service& by(Predictor predictor) const { return predicted[static_cast<std::size_t>(predictor)]; }
};

struct ComparedDay : ServiceComparison {
  int day;
  bool is_judged;  ///< predicted from earlier days alone; or else one of the days that the first fit was made to
};

struct ServiceCheck {
  std::vector<ComparedDay> days{};
  int judged_days = 0;
  ServiceComparison overall{};                          ///< of the judged days
  std::array<Service, predictors.size()> day_errors{};  ///< the mean size of a judged day's error, weighted by calls
  Behaviour last_fit{};

  [[nodiscard]] std::span<const ComparedDay> judged() const { return std::span(days).last(judged_days); }
};

/// Judges the later half of the days, in steps, each time with a fit to the days before them alone.
/// With fewer than two days there is nothing to judge.
ServiceCheck check_service(DeliveredPeriods periods, Reporting reporting, double assumed_patience);

}  // namespace busyness
