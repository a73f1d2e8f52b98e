#include "core/staffing/period/search.hpp"

#include <algorithm>
#include <cmath>

namespace busyness {

std::optional<int> fewest_agents(const std::function<double(int)>& margin, const SearchStart& start) {
  constexpr int secant_steps = 6;
  int fails = start.lowest - 1;
  int passes = start.highest + 1;
  double next = start.guess;
  double slope = start.agents_per_margin;
  double last_margin = 0;
  for (int step = 0, last = 0; passes - fails > 1; ++step) {
    const int agents = static_cast<int>(std::clamp<double>(std::ceil(next), fails + 1, passes - 1));
    const double found = margin(agents);
    (found >= 0 ? passes : fails) = agents;
    if (step > 0) {
      const double secant = (agents - last) / (found - last_margin);
      slope = secant > 0 ? std::min(secant, 8 * slope) : 2 * slope;
    }
    next = agents - found * slope;
    if (step >= secant_steps) next = passes > start.highest ? 2.0 * fails : (fails + passes) / 2.0;
    last = agents;
    last_margin = found;
  }
  return passes <= start.highest ? std::optional(passes) : std::nullopt;
}

}  // namespace busyness
