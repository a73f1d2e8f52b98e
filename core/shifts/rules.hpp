#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/calendar/calendar.hpp"
#include "core/staffing/plans/horizon.hpp"

namespace busyness::shifts {

inline constexpr int most_people = 1'000'000;

/// It starts from `earliest` to `latest` minutes after its shift does.
struct BreakRule {
  double minutes, earliest, latest;
  bool is_paid = false;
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

  [[nodiscard]] bool has_fixed_people() const { return !people.empty(); }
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
