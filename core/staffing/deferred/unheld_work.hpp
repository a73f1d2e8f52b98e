#pragma once

#include <span>
#include <vector>

#include "core/staffing/plans/horizon.hpp"

namespace busyness {

/// Forecast work beyond all the hours that a horizon has. The next horizon's people could start it in time, but only by
/// leaving more of their own, and so on without end. So it counts as late, and it is the last to arrive.
struct UnheldWork {
  /// Where `known` has a period's items, and not NaN, those are its work. The excess is never more than the forecast's.
  UnheldWork(const Horizon& horizon, std::span<const double> agents, std::span<const double> known = {});

  [[nodiscard]] bool any() const { return work_hours > agent_hours * (1 + 1e-9); }

  double work_hours = 0, agent_hours = 0;  ///< the second without those who are absent
  std::vector<double> shares;              ///< of each period's arrivals
};

}  // namespace busyness
