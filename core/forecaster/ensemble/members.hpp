#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/forecaster/ensemble/four_week_mean.hpp"
#include "core/forecaster/ensemble/holiday_effects.hpp"
#include "core/forecaster/ensemble/level_filter.hpp"
#include "core/forecaster/ensemble/open_times.hpp"
#include "core/forecaster/ensemble/profiles.hpp"
#include "core/forecaster/ensemble/yearly_anomalies.hpp"
#include "core/numerics/special.hpp"

namespace busyness {

inline constexpr std::array<std::string_view, 7> total_member_names{
    "Four-week mean",          "Steady level", "Drifting level", "Latest level", "Trend",
    "Level and weekday alone", "Time of year"};
inline constexpr std::array<std::string_view, 1 + Profiles::shape_count> shape_member_names{
    "Four-week mean",    "Same weekday, long run",     "Same weekday, recent weeks",
    "Similar weekdays",  "Similar weekdays, smoothed", "Recent weeks' drift",
    "Latest days' drift"};

/// What each member says of one day. The four-week mean is the first of each kind.
struct MemberForecasts {
  using Shares = std::array<double, shape_member_names.size()>;

  std::array<double, total_member_names.size()> totals{};
  std::vector<std::size_t> open_slots{};  ///< none on a closed day
  std::vector<Shares> shares{};           ///< of the day's calls, for each open slot
  DayRow four_week_mean{};                ///< as `baseline` has it, closed slots too
  double free_mean_total = 0;             ///< the first total, before it is held near the filters'
  bool is_holiday = false;                ///< with an effect
};

/// What is known of the coming days, beyond their dates.
struct Foresight {
  std::span<const int> closed_days{};
  std::span<const GivenEffect> holiday_effects{};
  bool ignores_holidays = false;
};

/// The forecasts that are blended. They learn a day at a time, so none can see a later day.
class Members {
 public:
  /// Both must outlive them.
  Members(const DailyHistory& daily, const HolidayCalendar& holidays);

  /// The last day that was learnt.
  [[nodiscard]] int today() const { return today_; }
  void learn_next_day();

  [[nodiscard]] bool is_open(int weekday) const { return open_times_.is_open(weekday); }
  /// Whether it has so many calls that a day with none must have been closed.
  [[nodiscard]] bool is_busy(int weekday) const { return week_[weekday] >= calls_that_prove_closure; }
  /// The member whose total stands in for this one's. It is another only while the time of year is not yet known.
  [[nodiscard]] std::size_t stand_in_for(std::size_t member) const;
  [[nodiscard]] MemberForecasts member_forecasts(int day, const Foresight& foresight) const;
  /// What a member's trend adds to the logarithm of its total by then.
  [[nodiscard]] double trend(std::size_t member, int lead) const;
  [[nodiscard]] bool knows_year() const;

  [[nodiscard]] std::optional<Occasion> occasion(int day) const { return holidays_.occasion(day); }
  [[nodiscard]] HolidayEffect effect(Occasion occasion, int day, const Foresight& foresight) const;
  /// Whether a day that is in no list has had no calls on its date in earlier years.
  [[nodiscard]] bool closes_every_year(int day) const;
  /// The days so far that a holiday made odd, in order.
  [[nodiscard]] const std::vector<int>& odd_holidays() const { return odd_holidays_; }

 private:
  /// All but the totals, which is the same for every coming day of a weekday.
  struct WeekdayView {
    MemberForecasts member_forecasts;
    double exposure = 0;  ///< calls for each unit of level
  };

  /// What today leaves for later days' calendars.
  struct Memory {
    bool was_closed = false;
    double outlier = 0, log_level = unknown;
  };
  /// What today would have been with no holiday.
  struct Expected {
    CalendarTerms terms;
    double anomaly;  ///< a factor
    double level;
    double log_level;  ///< with the weekday and the calendar's terms taken out
  };

  [[nodiscard]] Expected expected_today() const;
  [[nodiscard]] bool follows_record(int day) const;
  [[nodiscard]] std::optional<Sighting> sighting_of(DayRow calls, const Expected& expected) const;
  Memory learn_day(const DayRow& calls);
  Memory learn_calls(DayRow calls, const Expected& expected, double factor);
  void teach_filters(const Expected& expected, const ObservedDay& seen, bool is_quiet);
  void settle(int day);
  [[nodiscard]] CalendarTerms coming_terms(int day, const Foresight& foresight) const;
  [[nodiscard]] double share_left_by_silence() const;
  [[nodiscard]] double exposure(int weekday) const;
  [[nodiscard]] WeekdayView view(int weekday) const;

  const DailyHistory& daily_;
  int today_;
  OpenTimes open_times_;
  FourWeekMean four_weeks_, ordinary_weeks_;  ///< of every day, and with holidays and anomalies taken out
  Profiles profiles_;
  CalendarEffects calendar_;
  const HolidayCalendar& holiday_calendar_;
  HolidayEffects holidays_;
  std::vector<int> odd_holidays_;
  YearlyAnomalies anomalies_;
  std::vector<LevelFilter> filters_;
  std::array<double, 7> week_{};
  mutable std::array<std::optional<WeekdayView>, 7> views_;  ///< today's, made on demand
};

}  // namespace busyness
