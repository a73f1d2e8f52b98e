#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/history/history.hpp"
#include "core/staffing/plans/plan.hpp"
#include "core/staffing/plans/reported.hpp"

/// A plan that was kept, beside what then happened.
namespace busyness {

/// Signed shares of service, which lead from the promise to what was delivered. Each is absent without its data.
struct ServiceGap {
  double volume = 0;
  std::optional<double> handle_time{}, staffing{}, rest{};
};

/// Over the plan's open periods whose calls are wholly known.
struct Review {
  int periods = 0;
  double forecast = 0, actual = 0;
  double low = 0, high = 0;  ///< the range that holds the calls nine times in ten
  double promised = 0;
  double expected = 0;  ///< of the plan's agents, with the calls and handle times that came
  std::optional<double> delivered{};
  ServiceGap gap{};

  [[nodiscard]] bool is_within_range() const { return low <= actual && actual <= high; }
};

struct DayReview : Review {
  int day = 0;
};

struct PlanReview {
  std::vector<DayReview> days;  ///< that have any such periods
  /// Its `actual` includes `calls_when_closed`. Its service is that of the open periods.
  std::optional<Review> whole;
  double calls_when_closed = 0;
};

/// `agents` are the plan's, on the phones. With `are_scheduled`, shrinkage has yet to come off the history's own.
PlanReview review_plan(const Horizon& horizon, const PlanGoal& goal, std::span<const double> agents,
                       const History& history, bool are_scheduled, std::optional<PlannedSpan> span);

}  // namespace busyness
