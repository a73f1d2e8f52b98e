#pragma once

#include <optional>
#include <vector>

#include "core/staffing/plans/steps.hpp"

/// Deferred work that is the same every day, with the same agents all day: the quick question about email.
namespace busyness {

/// The days that are followed: a working quarter. A backlog takes weeks to show that a team only just keeps up.
inline constexpr int daily_work_days = 60;

struct DailyWork {
  /// Its period is the day's opening hours, and its error that of the day's total. The target is in open hours.
  Scenario day;
  double backlog = 0;
  std::optional<int> agents{};  ///< the planner's own
};

struct DailyDelivery {
  int agents;
  double service, occupancy;
  std::vector<Backlog> backlog;  ///< as each day ends
};

struct DailyStaffing {
  DailyDelivery needed;
  int scheduled;
  std::vector<StepTaken> steps;
  std::vector<DailyDelivery> nearby;  ///< for a table, with the needed agents and the planner's own among them
  std::optional<double> capacity;     ///< the items a day that the planner's own agents can take
};

/// The fewest agents who keep up with the work, and whose share on time over all the days reaches the goal's level.
DailyStaffing staff_daily_work(const DailyWork& work, const Goal& goal);

}  // namespace busyness
