#pragma once

#include <vector>

#include "core/staffing/plans/horizon.hpp"

namespace busyness {

/// When deferred work falls due. A position is a period's index plus the part of it that has passed. The horizon is
/// taken to repeat, so the positions go on past its end, and its last items are finished by the next one's people.
class DueTimes {
 public:
  explicit DueTimes(const Horizon& horizon);

  /// The position by which an item must be started if it arrives `along` period i. With a `share` under 1, the one by
  /// which that share of its time has run out.
  [[nodiscard]] double of(std::size_t i, double along, double share = 1) const;

  double target = 0;  ///< in periods

 private:
  /// The time that counts towards the target, in periods: before each period, and in it.
  std::vector<double> before_, within_;
  double cycle_ = 0;
};

}  // namespace busyness
