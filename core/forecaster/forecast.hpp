#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/calendar/clock_change.hpp"
#include "core/forecast_error/doubt.hpp"
#include "core/forecaster/changes.hpp"
#include "core/forecaster/marks.hpp"
#include "core/forecaster/opening_hours.hpp"
#include "core/forecaster/ranges.hpp"
#include "core/history/history.hpp"

namespace busyness {

/// Eighteen months.
inline constexpr int most_days_ahead = 550;

struct ForecastOptions {
  int days_ahead = 7;
  std::vector<int> excluded_days{};  ///< neither learnt from nor judged
  Marks marks{};
  bool blend = false;               ///< with the history's own forecast of the coming periods
  std::vector<Holiday> holidays{};  ///< past and coming
  std::optional<double> growth{};   ///< a year, as a logarithm, in place of what the history shows
  std::vector<ClockChange> clock_changes{};
  /// What weekly or monthly totals are spread by, as in `Spreading`.
  const History* pattern = nullptr;
  std::optional<OpeningHours> hours{};
  /// The export's last day. A queue whose rows end a week or more before it has had no calls since.
  std::optional<int> exported_through{};
};

struct ComingDay {
  int day, lead;
  UncertainTotal total{};
  Range range{};
  std::optional<double> weight_of_ours{};  ///< if it was blended
  double added_variance = 0;               ///< of its periods, over that of a hindcast at the usual lead
};

/// Monday to Sunday, or the part of that which was asked for.
struct ComingWeek {
  int first_day, days, open_days = 0;
  double total = 0;
  Range range{};
  bool is_measured = true;
  double variance = 0;  ///< of its true rate over the forecast one
};

/// A coming holiday, or a day beside one that it changes.
struct ComingHoliday {
  int day;
  std::string name;
  Relation relation;
  HolidayEffect effect;
};

/// Logarithms, for a year.
struct Growth {
  std::optional<double> found{}, given{};
};

struct RecentDay {
  int day;
  double total;
  bool is_excluded;
};

struct MemberWeight {
  std::string_view name;
  double weight;
};

struct Forecast {
  History coming{};                            ///< the open periods alone
  std::vector<double> alpha{}, low{}, high{};  ///< for each of them
  std::vector<ComingDay> days{};               ///< the open ones
  std::vector<ComingWeek> weeks{};
  std::vector<RecentDay> recent{};
  std::vector<Change> changes{};
  std::vector<ComingHoliday> holidays{};
  Growth growth{};
  std::vector<Doubt> doubts{};
  std::vector<LeadError> leads{};
  /// These are of forecasts a week ahead, or a day ahead in a history too short for that.
  std::vector<MemberWeight> total_weights{}, shape_weights{};
  double day_share = 0, fade_per_hour = 1;
};

/// Forecasts the calendar days after the last actual.
Forecast forecast_ahead(const History& history, const ForecastOptions& options = {});

}  // namespace busyness
