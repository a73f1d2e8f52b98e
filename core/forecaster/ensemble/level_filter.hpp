#pragma once

#include <array>

#include "core/forecaster/ensemble/calendar_terms.hpp"

namespace busyness {

/// One Kalman filter's model of how days change. The variances are of one day's step in each part of the state, as
/// shares of the history's own noise.
struct FilterSettings {
  double level_variance, trend_variance, weekday_variance;
  double transient_variance;  ///< of an AR(1) term, for a few busy or quiet days that do not last
  double transient_kept;      ///< what is left of that term a day later
  /// Outliers in a row, on one side, that mark a lasting shift: of all weekdays, or of one.
  int days_to_shift, weeks_to_shift;
  bool has_monthly_season, has_yearly_season;
};

struct ObservedDay {
  double level;
  double exposure;  ///< the calls that a level of 1 would have brought in the periods that were seen
  double coverage;  ///< their share of the day
};

/// A Kalman filter for the logarithm of a day's level: level + trend + transient + weekday + the calendar's terms.
class LevelFilter {
 public:
  LevelFilter(const FilterSettings& settings, double first_level);

  /// Moves on to the next day.
  void advance();
  void learn(const CalendarTerms& terms, const ObservedDay& day);

  /// Of today, before it is learnt: the logarithm of its calls over those expected, less what noise could explain.
  [[nodiscard]] double outlier(const CalendarTerms& terms, const ObservedDay& day) const;
  [[nodiscard]] double level(const CalendarTerms& terms, int lead) const;
  /// The variance of today's log ratio to its forecast, where that is so many calls.
  [[nodiscard]] double miss_variance(const CalendarTerms& terms, double calls) const;
  /// What the trend adds to the level's logarithm by then.
  [[nodiscard]] double trend(int lead) const;
  /// Today's transient, as a logarithm.
  [[nodiscard]] double transient() const { return state_[transient_at]; }
  /// With no transient and no term of the calendar.
  [[nodiscard]] double usual_level(int weekday) const;

 private:
  static constexpr int level_at = 0, trend_at = 1, transient_at = 2, weekdays_at = 3, terms_at = weekdays_at + 7;
  static constexpr int size = terms_at + CalendarTerms::count;
  using State = std::array<double, size>;

  struct Innovation {
    double ratio, log_ratio;  ///< of the calls to those expected
    double noise;             ///< the ratio's variance if the state were right
    double deviations;
  };

  [[nodiscard]] State loadings(const CalendarTerms& terms, int lead) const;
  [[nodiscard]] double log_level(const CalendarTerms& terms, int lead) const;
  [[nodiscard]] double& variance(int at) { return covariance_[at * size + at]; }
  /// The variance of the state's own estimate of a day.
  [[nodiscard]] double state_variance(const State& loading) const;
  [[nodiscard]] Innovation innovation_of(const CalendarTerms& terms, const ObservedDay& day) const;
  void learn_noise(int weekday, double deviations);
  /// Whether this day marks a lasting shift. If so, the state is loosened to take it.
  bool allow_for_shift(int weekday, const Innovation& innovation);
  void update(const State& loading, const Innovation& innovation, double robust_weight);

  FilterSettings settings_;
  State state_{};
  std::array<double, size * size> covariance_{};
  double noise_, highest_level_, days_seen_ = 0;
  std::array<double, 7> weekday_noise_{1, 1, 1, 1, 1, 1, 1};
  /// How many days running were far out on the same side: negative for quiet ones.
  int outlier_run_ = 0;
  std::array<int, 7> weekday_outlier_run_{};
  std::array<int, 7> weekdays_seen_{};
};

}  // namespace busyness
