#pragma once

#include <functional>
#include <optional>

namespace busyness {

struct SearchStart {
  int lowest, highest;
  double guess;
  double agents_per_margin;  ///< roughly how many agents raise the margin by 1
};

/// The fewest agents in range whose margin is 0 or more, or nothing if none is. The margin must rise with agents.
/// The closer it is to a straight line, the fewer evaluations are needed; two is the least.
std::optional<int> fewest_agents(const std::function<double(int)>& margin, const SearchStart& start);

}  // namespace busyness
