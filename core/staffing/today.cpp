#include "core/staffing/today.hpp"

#include <cmath>

#include "core/forecast/day_factor.hpp"
#include "core/refusal.hpp"

namespace busyness {

RestOfDay update_today(const Horizon& today, std::span<const double> actual, std::span<const double> agents,
                       const PlanGoal& goal) {
  const std::size_t count = today.periods.size();
  if (today.days.size() != 1)
    refuse_argument("forecast", "must cover one day, but covers " + std::to_string(today.days.size()));
  require_one_a_period(actual.size(), count, "actual");
  require_one_a_period(agents.size(), count, "agents");
  const double day_variance = today.day_variance(today.days.front());
  const auto own_variance = [&](const Period& period) {
    return BusynessParts::of(period.busyness.shape(), day_variance).period_variance;
  };

  RestOfDay rest;
  DayBelief belief(day_variance);
  for (std::size_t i = 0; i < count; ++i) {
    require_between(agents[i], 0, most_agents, "agents");
    if (std::isnan(actual[i])) continue;
    require_between(actual[i], 0, most_calls, "actual");
    const double forecast = today.periods[i].queue.arrival_rate;
    if (forecast > 0) belief.observe(forecast, actual[i], own_variance(today.periods[i]));
    rest.first = i + 1;
  }
  rest.factor = belief.mean();

  Horizon later = today;
  later.periods.clear();
  later.start.clear();
  later.days = {{0, count - rest.first}};
  for (const Period& period : std::span(today.periods).subspan(rest.first)) {
    rest.forecast.push_back(period.queue.arrival_rate * rest.factor);
    later.periods.push_back(period.with_demand(
        rest.forecast.back(), DayBelief::alpha_left(belief.relative_variance(), own_variance(period))));
  }
  rest.plan = plan(later, goal);
  for (std::size_t i = 0; i < later.periods.size(); ++i)
    rest.change.push_back(rest.plan.periods[i].agents - static_cast<int>(agents[rest.first + i]));
  return rest;
}

}  // namespace busyness
