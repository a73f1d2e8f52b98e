#pragma once

#include <vector>

#include "core/forecaster/ensemble/ensemble.hpp"

namespace busyness {

/// A coming day that will be like an earlier one, such as last year's sale.
struct LikeDay {
  int day, like;
};

struct ScaledDays {
  int day, days;
  double factor;
};

/// What the planner knows of coming days. Marks on other days are ignored, so that old ones can be left in place.
struct Marks {
  std::vector<int> closed_days{};
  std::vector<LikeDay> like_days{};
  std::vector<ScaledDays> scaled_days{};
  std::vector<GivenEffect> holiday_effects{};

  /// Refuses marks that are out of range or contradict each other.
  void check() const;

  [[nodiscard]] bool is_closed(int day) const;
  /// Null if the day is not marked so.
  [[nodiscard]] const LikeDay* like(int day) const;
  /// Overlapping factors multiply.
  [[nodiscard]] double factor(int day) const;
};

/// The earlier day's hours, shape and calls, grown as the weeks around it have grown since. Closed slots have 0.
DayRow forecast_like(const DailyHistory& daily, const Ensemble& ensemble, LikeDay mark);

}  // namespace busyness
