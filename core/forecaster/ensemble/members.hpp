#pragma once

#include <array>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/forecaster/ensemble/four_week_mean.hpp"
#include "core/forecaster/ensemble/level_filter.hpp"
#include "core/forecaster/ensemble/open_times.hpp"
#include "core/forecaster/ensemble/profiles.hpp"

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
};

/// The forecasts that are blended. They learn a day at a time, so none can see a later day.
class Members {
 public:
  /// `daily` must outlive them.
  explicit Members(const DailyHistory& daily);

  /// The last day that was learnt.
  [[nodiscard]] int today() const { return today_; }
  void learn_next_day();

  [[nodiscard]] bool is_open(int weekday) const { return open_times_.is_open(weekday); }
  /// The member whose total stands in for this one's. It is another only while the time of year is not yet known.
  [[nodiscard]] std::size_t stand_in_for(std::size_t member) const;
  /// `closed_days` are coming days that are known to be closed.
  [[nodiscard]] MemberForecasts member_forecasts(int day, std::span<const int> closed_days) const;

 private:
  /// All but the totals, which is the same for every coming day of a weekday.
  struct WeekdayView {
    MemberForecasts member_forecasts;
    double exposure = 0;  ///< calls for each unit of level
  };

  void learn_calls(DayRow calls);
  [[nodiscard]] double exposure(int weekday) const;
  [[nodiscard]] WeekdayView view(int weekday) const;

  const DailyHistory& daily_;
  int today_;
  OpenTimes open_times_;
  FourWeekMean four_weeks_;
  Profiles profiles_;
  CalendarEffects calendar_;
  std::vector<LevelFilter> filters_;
  std::array<double, 7> week_{};
  mutable std::array<std::optional<WeekdayView>, 7> views_;  ///< today's, made on demand
};

}  // namespace busyness
