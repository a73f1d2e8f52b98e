#include "core/staffing/days/day_demand.hpp"

#include <algorithm>

#include "core/forecast_error/day_factor.hpp"

namespace busyness {
namespace {

Tail draw_wildness(const Horizon& horizon, DayRange day, Random& random) {
  for (std::size_t i = day.first; i < day.end; ++i) {
    const Busyness& busyness = horizon.periods[i].busyness;
    if (busyness.has_wild_periods()) return busyness.draw_is_wild(random) ? busyness.tail() : Tail{};
  }
  return {};
}

}  // namespace

DayDemand::DayDemand(const Horizon& horizon, DayRange day, double day_variance, Random& random)
    : wildness_(draw_wildness(horizon, day, random)),
      variance_(std::min(wildness_.ratio * day_variance, 1 / lowest_alpha)),
      factor_(random.unit_gamma(1 / variance_)) {}

double DayDemand::draw_rate(const Period& period, Random& random) const {
  const double own = BusynessParts::of(wildness_.wild_alpha(period.busyness.shape()), variance_).period_variance;
  return period.calls() * factor_ * random.unit_gamma(1 / own);
}

}  // namespace busyness
