#pragma once

#include "core/staffing/period/staff.hpp"

namespace busyness {

/// The staffing is that at `calls`, and its `binding` is the goal that more calls would fail.
struct Capacity {
  double calls = 0;
  Staffing staffing{};
};

/// The largest forecast with which these agents meet the goal. The period's own calls are ignored.
Capacity capacity(const Period& period, int agents, const Goal& goal, const Sampling& sampling = {});

}  // namespace busyness
