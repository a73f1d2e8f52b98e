#pragma once

#include "core/staffing/plans/horizon.hpp"

namespace busyness {

/// One day's error as it might turn out: a D for the whole day, which is wild or ordinary, and a W for each period.
class DayDemand {
 public:
  /// `day_variance` is the horizon's for that day.
  DayDemand(const Horizon& horizon, DayRange day, double day_variance, Random& random);

  /// The period's true arrival rate.
  [[nodiscard]] double draw_rate(const Period& period, Random& random) const;

 private:
  Tail wildness_;  ///< the horizon's tail on a wild day, and none on an ordinary one
  double variance_, factor_;
};

}  // namespace busyness
