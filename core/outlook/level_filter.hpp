#pragma once

#include <array>

#include "core/outlook/day_terms.hpp"

namespace busyness {

/// What a filter believes about how days change. The variances are a day's, as shares of the history's own noise.
struct Temperament {
  double level_variance, trend_variance, weekday_variance;
  double swing_variance, swing_kept;  ///< of a busy or quiet spell that dies away, and what is left of it a day later
  /// Far-out days on one side, running, that mark a lasting shift: of all weekdays, or of one.
  int days_to_shift, weeks_to_shift;
  bool knows_month, knows_year;
};

struct SeenDay {
  double level;
  double exposure;  ///< the calls that a level of 1 would have brought in the periods that were seen
  double coverage;  ///< their share of the day
};

/// A Kalman filter for the logarithm of a day's level: level + trend + swing + weekday + the calendar's terms.
class LevelFilter {
 public:
  LevelFilter(const Temperament& temperament, double first_level);

  /// Moves on to the next day.
  void advance();
  void learn(const DayTerms& terms, const SeenDay& day);

  /// Of today, before it is learnt: the logarithm of its calls over those expected, less what noise could explain.
  [[nodiscard]] double oddity(const DayTerms& terms, const SeenDay& day) const;
  [[nodiscard]] double level(const DayTerms& terms, int lead) const;
  /// With no swing and no term of the calendar.
  [[nodiscard]] double usual_level(int weekday) const;

 private:
  static constexpr int level_at = 0, trend_at = 1, swing_at = 2, weekdays_at = 3, terms_at = weekdays_at + 7;
  static constexpr int size = terms_at + DayTerms::count;
  using State = std::array<double, size>;

  struct Miss {
    double ratio, log_ratio;  ///< of the calls to those expected
    double noise;             ///< the ratio's variance if the state were right
    double deviations;
  };

  [[nodiscard]] State loadings(const DayTerms& terms, int lead) const;
  [[nodiscard]] double log_level(const DayTerms& terms, int lead) const;
  [[nodiscard]] double& variance(int at) { return covariance_[at * size + at]; }
  /// The variance of the state's own estimate of a day.
  [[nodiscard]] double doubt(const State& loading) const;
  [[nodiscard]] Miss miss_of(const DayTerms& terms, const SeenDay& day) const;
  void learn_noise(int weekday, double deviations);
  /// Whether this day marks a lasting shift. If so, the state is loosened to take it.
  bool allow_for_shift(int weekday, const Miss& miss);
  void update(const State& loading, const Miss& miss, double trust);

  Temperament temperament_;
  State state_{};
  std::array<double, size * size> covariance_{};
  double noise_, highest_level_, days_seen_ = 0;
  std::array<double, 7> weekday_noise_{1, 1, 1, 1, 1, 1, 1};
  /// How many days running were far out on the same side: negative for quiet ones.
  int far_run_ = 0;
  std::array<int, 7> weekday_far_run_{};
  std::array<int, 7> sightings_{};
};

}  // namespace busyness
