#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/staffing/plans/plan.hpp"

namespace busyness {

/// The periods after the last one with a known actual.
struct RestOfDay {
  std::size_t first = 0;
  double factor = 1;  ///< today's calls against the forecast, as best they can be judged
  std::vector<double> forecast{};
  Plan plan{};
  std::vector<int> change{};     ///< agents to add, or to release if negative
  double service_unchanged = 0;  ///< over the rest of the day, if nobody is added or released
  double service_changed = 0;    ///< if the change is made
  double service_if_only_added = 0;
  double added_hours = 0, released_hours = 0;  ///< counted as the change is
};

/// What is known of a day that is under way.
struct DaySoFar {
  std::span<const double> actual;  ///< NaN where it is not known; may be empty
  std::span<const double> people;  ///< on the roster
  bool is_scheduled = false;       ///< `people`, and so the change, are counted before shrinkage comes off
  /// The time of day. Periods that have ended by then are past, whether or not their calls are known.
  std::optional<double> minute{};
  /// Calls so far over their forecast, for the past periods that have no actual of their own.
  std::optional<double> ratio{};
  double fade_per_hour = 1;  ///< what is left of a period's weight after an hour
};

/// `today` is a horizon of one day.
RestOfDay update_today(const Horizon& today, const DaySoFar& so_far, const PlanGoal& goal);

}  // namespace busyness
