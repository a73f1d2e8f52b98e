#include "core/performance/effort.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/performance/simulation.hpp"

namespace busyness {
namespace {

/// In calls of the fast simulator, which takes about 10 ns for each: half a second, and a second.
constexpr double quick_work = 5e7, thorough_work = 1e8;
/// Past the larger, a chance is already good to half a point.
constexpr double fewest_blocks = 2, most_blocks = 400;

}  // namespace

bool simulates_long_run(const Period& period, std::optional<bool> asked) {
  if (asked == false && is_simulated_only(period))
    refuse_argument("method",
                    "must be \"simulation\" with retries, a backlog or handle times that are not exponential");
  return asked.value_or(is_simulated_only(period));
}

Effort effort_for(const Period& period) {
  // A search for agents starts without any, and will try about as many as the load.
  const int agents = std::max(period.queue.agents, static_cast<int>(std::min<double>(period.load(), most_agents)));
  const double block_cost = periods_per_block * simulation_cost(period.with_agents(agents));
  const auto periods = [&](double work) {
    return periods_per_block * static_cast<int>(std::clamp(std::round(work / block_cost), fewest_blocks, most_blocks));
  };
  return {periods(quick_work), periods(thorough_work)};
}

}  // namespace busyness
