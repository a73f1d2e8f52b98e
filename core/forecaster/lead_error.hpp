#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/forecast_error/series.hpp"
#include "core/forecaster/ensemble/ensemble.hpp"

namespace busyness {

/// The open periods of past days that have an actual, beside their forecast.
std::vector<Observation> observed_periods(const DailyHistory& daily, std::span<const DayForecast> past_forecasts);

/// The α that expects to miss by as many calls as these forecasts did. Infinite if there are none.
double planning_alpha(std::span<const Observation> periods);

/// The share of outcomes that a range should hold.
inline constexpr double range_coverage = 0.9;

/// Where the history cannot tell, the level is assumed to wander by 2% a week, which is 10% in half a year.
inline constexpr double assumed_wander = 0.02 * 0.02 / 7;

/// Two working weeks give five days on which to try a forecast, less any holidays.
inline constexpr int fewest_scored_days = 3;

/// How far forecasts stray at one lead. Variances are of the true rate over the forecast one, so 1/α.
struct Uncertainty {
  double period_variance = 0;
  double day_variance = 0;        ///< of a day's total
  double week_correlation = 0;    ///< between the errors of two days in a week
  double degrees_of_freedom = 0;  ///< how many independent errors these rest on
  bool is_measured = false;       ///< or else assumed, from shorter leads or too few days
  /// How much wider than the variances imply a range had to be, to hold as many past outcomes as it promises.
  double period_widening = 1, day_widening = 1;

  /// Of a period.
  [[nodiscard]] double alpha() const;
};

struct LeadError {
  int lead = 0, days = 0;
  std::optional<double> wape{}, four_week_wape{};  ///< on the same periods
  Uncertainty uncertainty{};
};

/// The error at each tried lead, and so at any lead. It never falls as the lead grows.
class ErrorByLead {
 public:
  /// Leads come in rising order.
  void add(const DailyHistory& daily, int lead, std::span<const DayForecast> past_forecasts);

  /// Beyond the tried leads. The level is taken to wander no faster than `fastest_wander` a day, if that is known.
  void add_untried(int lead, std::optional<double> fastest_wander);

  [[nodiscard]] const std::vector<LeadError>& leads() const { return leads_; }
  [[nodiscard]] Uncertainty at(int lead) const;

 private:
  [[nodiscard]] Uncertainty extrapolated(int lead, std::optional<double> fastest_wander = {}) const;

  std::vector<LeadError> leads_;
};

}  // namespace busyness
