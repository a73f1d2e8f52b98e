#include "core/staffing/deferred/due_times.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"

namespace busyness {
namespace {

/// Five days or more are a working week, which comes round again after seven.
double days_until_repeat(const Horizon& horizon) {
  const double days = day_of(horizon.start.back()) - day_of(horizon.start.front()) + 1;
  return days >= 5 ? 7 * std::ceil(days / 7) : days;
}

}  // namespace

DueTimes::DueTimes(const Horizon& horizon) {
  const bool is_by_clock = horizon.deadline == Deadline::clock_hours;
  const double period_ms = horizon.period_minutes * ms_per_minute;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    before_.push_back(is_by_clock ? std::max((horizon.start_of(i) - horizon.start_of(0)) / period_ms, cycle_) : cycle_);
    within_.push_back(is_by_clock || horizon.can_work(i) ? 1 : 0);
    cycle_ = before_.back() + within_.back();
    target = horizon.periods[i].target();
  }
  if (is_by_clock && !horizon.start.empty())
    cycle_ = std::max(cycle_, days_until_repeat(horizon) * ms_per_day / period_ms);
  cycle_ = std::max(cycle_, 1.0);
}

double DueTimes::of(std::size_t i, double along, double share) const {
  const double time = before_[i] + along * within_[i] + share * target;
  const double repeats = std::floor(time / cycle_);
  const double rest = std::max(time - repeats * cycle_, 0.0);
  const auto period = std::upper_bound(before_.begin(), before_.end(), rest) - 1;
  return repeats * static_cast<double>(before_.size()) + static_cast<double>(period - before_.begin()) +
         std::min(rest - *period, 1.0);
}

}  // namespace busyness
