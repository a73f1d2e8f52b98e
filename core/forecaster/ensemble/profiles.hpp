#pragma once

#include <array>
#include <vector>

#include "core/forecaster/daily_history.hpp"

namespace busyness {

/// A day's calls as a level times its weekday's profile. The level is not changed by periods that are missing, so
/// neither a gap nor new opening hours looks like a change in demand.
struct DayReading {
  DayRow calls;         ///< unknown in an outage
  double level = 0;     ///< in calls a day, at the hours that the weekday first had
  double exposure = 0;  ///< the profile's sum over the periods that gave the level; 0 if there were too few
};

/// How each weekday's calls spread over the day, by several estimates.
class Profiles {
 public:
  enum Shape { long_run, recent_weeks, like_weekdays, smoothed, recent_days, latest_days, shape_count };

  /// Each slot's minute of the day.
  explicit Profiles(std::vector<int> minutes);

  /// `expected_level` stands in where the day's own cannot be told.
  [[nodiscard]] DayReading read(int weekday, DayRow calls, double expected_level) const;
  void learn(int weekday, const DayReading& day);

  /// Calls for each unit of level.
  [[nodiscard]] const DayRow& profile(int weekday) const { return weekdays_[weekday].slow.mean; }
  /// In no particular scale. Unknown at times that no weekday has had.
  [[nodiscard]] std::array<DayRow, shape_count> shapes(int weekday) const;

 private:
  /// A mean for each slot, in which older days count for less.
  struct FadingMean {
    DayRow mean, weight;

    explicit FadingMean(std::size_t slots = 0);
    void add(const DayRow& values, double robust_weight, double kept);
  };
  struct Weekday {
    FadingMean slow, fast;
    double days = 0;
    double scatter = 0;        ///< the usual distance of one day from the profile
    std::vector<int> outages;  ///< weeks running, for each slot
  };
  /// Recent shares over all weekdays, beside those that the profiles expected.
  struct Drift {
    FadingMean seen, expected;
  };

  [[nodiscard]] DayRow pooled(int weekday) const;
  [[nodiscard]] DayRow smooth(const DayRow& values) const;
  void learn_drift(DayRow seen, DayRow expected, double robust_weight);

  std::vector<int> minutes_;
  std::array<Weekday, 7> weekdays_;
  Drift slow_drift_, fast_drift_;
};

}  // namespace busyness
