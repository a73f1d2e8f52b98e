#pragma once

#include <functional>
#include <vector>

#include "core/staffing/period/staff.hpp"

namespace busyness {

/// One part of a goal: a share that rises with agents and falls with calls, and must reach `needed`.
struct Requirement {
  Binding name;
  double needed;
  std::function<double(Delivery&, int)> achieved;
};

/// In the order in which they are named as binding.
std::vector<Requirement> requirements(const Goal& goal);

}  // namespace busyness
