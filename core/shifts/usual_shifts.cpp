#include "core/shifts/usual_shifts.hpp"

#include <algorithm>
#include <cmath>

#include "core/shifts/timeline.hpp"

namespace busyness::shifts {
namespace {

/// In minutes. A day under `shortest_full_time` is left to part-timers, and needs no lunch.
constexpr double full_time = 480, shortest_full_time = 360, part_time = 240, shortest_part_time = 120;
constexpr double lunch = 30, lunch_leeway = 60;
constexpr double part_time_share = 0.25;

ShiftKind full_time_shift(double most_minutes, double period) {
  // A lunch of one whole period would be too long where periods are over an hour.
  const double rest = period <= 60 ? period * periods_touched(lunch, period) : 0;
  ShiftKind kind{"Full-time", std::min(period * std::max(std::round(full_time / period), 1.0) + rest, most_minutes)};
  const double middle = (kind.minutes - rest) / 2;
  if (rest > 0) {
    kind.breaks.push_back({rest, period * std::floor((middle - lunch_leeway) / period),
                           period * periods_touched(middle + lunch_leeway, period)});
  }
  return kind;
}

}  // namespace

std::vector<ShiftKind> usual_shifts(const Horizon& horizon) {
  const double period = horizon.period_minutes;
  const Timeline timeline(horizon, {{{"", period}}});
  double shortest = infinity, longest = timeline.blocks.empty() ? infinity : 0;
  for (const Block& block : timeline.blocks) {
    for (const Run& run : block) {
      shortest = std::min(shortest, period * static_cast<double>(run.slots.size()));
      longest = std::max(longest, period * static_cast<double>(run.slots.size()));
    }
  }

  std::vector<ShiftKind> kinds;
  const bool is_always_long = shortest >= shortest_full_time;
  if (longest >= shortest_full_time) kinds.push_back(full_time_shift(is_always_long ? shortest : longest, period));
  const double usual_part = period * std::max(std::round(part_time / period), 1.0);
  if (!kinds.empty() && usual_part >= kinds.front().minutes) return kinds;

  ShiftKind part{"Part-time", std::min(usual_part, shortest >= shortest_part_time ? shortest : longest)};
  if (is_always_long) part.max_share = part_time_share;
  kinds.push_back(part);
  // Priced as a part-time shift, so that it is not used to trim the longer days.
  if (shortest < part.minutes) kinds.push_back({.name = "Short", .minutes = shortest, .cost = part.paid_hours()});
  return kinds;
}

}  // namespace busyness::shifts
