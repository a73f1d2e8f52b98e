#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/calendar/calendar.hpp"
#include "core/staffing/plans/horizon.hpp"

namespace busyness::shifts {

inline constexpr int most_people = 1'000'000;
/// Far more than a contract has, and few enough to try the breaks in every order.
inline constexpr std::size_t most_kinds = 24, most_breaks = 6;
inline constexpr int days_in_week = 7, usual_days_worked = 5;

/// It starts from `earliest` to `latest` minutes after its shift does.
struct BreakRule {
  double minutes, earliest, latest;
  bool is_paid = false;
};

/// So many people, who each work exactly `days` days a week, or every open day of a week that has fewer.
struct Team {
  int people = 0;
  int days = usual_days_worked;
};

struct ShiftKind {
  std::string name;
  double minutes;  ///< from start to end, breaks included
  std::vector<BreakRule> breaks{};
  /// In minutes from midnight. A window that ends before it begins runs through midnight.
  double earliest_start = 0, latest_start = minutes_per_day;
  std::optional<double> cost{};       ///< of one shift, in place of its paid hours
  std::optional<double> max_share{};  ///< of the people who start on a day
  std::optional<int> max_people{};    ///< who start on a day
  std::optional<Team> team{};
  /// The kind whose people work this one in place of their own, on days that are open for just this long.
  std::optional<std::size_t> short_day_for{};

  /// What is left of it on a day that is open for fewer minutes.
  [[nodiscard]] ShiftKind cut_to(double open_minutes) const;
  [[nodiscard]] int days_worked() const { return team ? team->days : usual_days_worked; }
  [[nodiscard]] double working_minutes() const;
  [[nodiscard]] double paid_hours() const;
  [[nodiscard]] double price() const { return cost.value_or(paid_hours()); }
  [[nodiscard]] bool may_start_at(double time) const;
};

struct ShiftRules {
  std::vector<ShiftKind> kinds;
  std::optional<int> seats{};    ///< for those at work and not on a break, at any moment
  std::vector<double> people{};  ///< who start on each of the horizon's days. Empty leaves the number free.
  bool days_off_together = false;
  /// Whether a shift that runs past the horizon's end covers its beginning. By default whole weeks do.
  std::optional<bool> wrap{};
  double time_limit_seconds = 25;

  bool wants_lines = false;
  std::optional<double> rest_hours{};  ///< between one person's shifts
  /// Whether a shift is cut to the opening hours of a day that is too short for it. By default it is for named people.
  std::optional<bool> cut_to_fit{};
  /// Whether a team holds each period's own goal, or as large a share of its agents as it can, before all else.
  bool keeps_floor = false;

  // These are preferences, which give way to the goal.
  std::optional<double> start_every_minutes{};
  bool avoids_night_starts = false;
  double tidy_share = 0;  ///< of the cost, that may be spent on having fewer people and fewer start times

  [[nodiscard]] bool has_fixed_people() const { return !people.empty(); }
  [[nodiscard]] bool has_team() const;
  /// With the people given, the shifts are chosen for their service and not for their cost.
  [[nodiscard]] bool seeks_service() const { return has_fixed_people() || has_team(); }
  /// Whether the shifts must be shared out among people, and not only counted.
  [[nodiscard]] bool follows_people() const { return wants_lines || rest_hours || has_team(); }
  [[nodiscard]] bool cuts_to_fit() const { return cut_to_fit.value_or(wants_lines || has_team()); }
  [[nodiscard]] double rest_minutes() const;
  /// The kind whose people work shifts of this one.
  [[nodiscard]] std::size_t worked_by(std::size_t kind) const { return kinds[kind].short_day_for.value_or(kind); }
};

/// The lowest price of a minute at work.
double cheapest_minute(const ShiftRules& rules);

void check_rules(const ShiftRules& rules, const Horizon& horizon);

struct Break {
  double start, end;
};

/// Some people with the same times, which are in the manner of a History's starts.
struct Shift {
  std::size_t kind;
  double start, end;
  std::vector<Break> breaks;
  int people;
};

}  // namespace busyness::shifts
