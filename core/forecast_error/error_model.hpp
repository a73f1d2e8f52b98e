#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/forecast_error/alpha_rule.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/forecast_error/error_parts.hpp"
#include "core/forecast_error/tail_fit.hpp"

namespace busyness {

/// The paper's one gamma law, or a mixture of two that has a fat tail.
enum class ErrorLaw { gamma, mixture };

/// A forecast's error, as plans take it.
struct ErrorModel {
  AlphaRule alpha{};  ///< of the ordinary periods, by their scaled forecast
  Tail tail{};
  double day_share = 0;
  double scale = 1;  ///< for the forecast
  /// The one α that, with the tail, expects to miss by as many calls as the rule does.
  double typical_alpha = 0;

  [[nodiscard]] ErrorLaw law() const { return tail.any() ? ErrorLaw::mixture : ErrorLaw::gamma; }
  [[nodiscard]] CountLaw period_law(const Observation& period) const {
    return {scale * period.forecast, alpha.alpha(scale * period.forecast, period.start), tail};
  }
};

/// Every model of one stretch of days. What they have in common is worked out once.
class ErrorFits {
 public:
  /// The days must outlive this.
  ErrorFits(std::span<const Day> days, bool correct_bias);

  [[nodiscard]] double scale() const { return scale_; }
  /// Quick, and enough for ranges of calls: it has no typical α, nor a day share unless it has a tail.
  [[nodiscard]] ErrorModel model(ErrorLaw law, AlphaBy by) const;
  [[nodiscard]] ErrorModel planning_model(ErrorLaw law, AlphaBy by) const;
  /// Of a period whose forecast is 0, which no busyness can scale: the calls that came in such periods before.
  [[nodiscard]] const CountLaw& law_at_zero() const { return law_at_zero_; }
  /// Of a day's total calls.
  [[nodiscard]] CountLaw day_law(const ErrorModel& model, Day day) const;

 private:
  std::span<const Day> days_;
  double scale_;
  std::vector<Observation> periods_;  ///< with their forecasts scaled
  double likeliest_alpha_;
  ErrorParts parts_;
  CountLaw law_at_zero_;
  mutable std::optional<TailLikelihood> tails_;  ///< made when it is first needed
};

double total_forecast(Day day, double scale);

}  // namespace busyness
