#include "core/staffing/deferred/backlog_shape.hpp"

#include <algorithm>
#include <cmath>

namespace busyness {
namespace {

/// The horizon is laid out this many times and the middle one is kept, so that its end fits its beginning.
constexpr std::size_t cycles = 3;

/// The slopes of a string pulled tight from (0, 0) to the last of `most`, between two rising curves. Of all the curves
/// between them it has the lowest peak slope, and the least sum of squares.
std::vector<double> taut_slopes(const std::vector<double>& least, const std::vector<double>& most) {
  std::vector<double> slopes;
  const std::size_t last = most.size() - 1;
  for (double height = 0; slopes.size() < last;) {
    const std::size_t from = slopes.size();
    double lowest = -infinity, highest = infinity;
    std::size_t lowest_at = from, highest_at = from, at = from + 1;
    bool is_held_down = true;
    for (; at <= last; ++at) {
      const auto run = static_cast<double>(at - from);
      const double low = ((at == last ? most : least)[at] - height) / run, high = (most[at] - height) / run;
      is_held_down = high >= lowest;
      if (!is_held_down || low > highest) break;
      if (low >= lowest) lowest = low, lowest_at = at;
      if (high <= highest) highest = high, highest_at = at;
    }
    const double slope = is_held_down ? highest : lowest;
    slopes.resize(is_held_down ? highest_at : lowest_at, std::max(slope, 0.0));
    height += slope * static_cast<double>(slopes.size() - from);
  }
  return slopes;
}

}  // namespace

std::vector<double> level_workload(const Horizon& horizon, const DueTimes& due, double share) {
  const std::size_t count = horizon.periods.size();
  // Only open periods can do work, so the curves have a point for the end of each of those.
  std::vector<std::size_t> open_before{0};
  for (std::size_t j = 0; j < cycles * count; ++j)
    open_before.push_back(open_before.back() + (horizon.can_work(j % count) ? 1 : 0));
  std::vector<double> least(open_before.back() + 1), most(least.size());
  double arrived = 0;
  for (std::size_t j = 0; j < cycles * count; ++j) {
    const std::size_t i = j % count;
    arrived += horizon.items(i) * horizon.periods[i].handle_time();
    if (horizon.can_work(i)) most[open_before[j + 1]] = arrived;
    const auto due_by = j - i + static_cast<std::size_t>(std::ceil(due.of(i, 1, share) - 1e-9));
    if (due_by < open_before.size()) least[open_before[due_by]] = arrived;
  }
  for (std::size_t k = 1; k < least.size(); ++k) least[k] = std::min(std::max(least[k], least[k - 1]), most[k]);

  const std::vector<double> slopes = taut_slopes(least, most);
  std::vector<double> agents(count);
  for (std::size_t i = 0; i < count; ++i) agents[i] = horizon.can_work(i) ? slopes[open_before[count + i]] : 0;
  return agents;
}

}  // namespace busyness
