#include "core/staffing/deferred/unheld_work.hpp"

#include <algorithm>
#include <cmath>

namespace busyness {

UnheldWork::UnheldWork(const Horizon& horizon, std::span<const double> agents, std::span<const double> known)
    : shares(agents.size()) {
  const auto hours_in = [&](std::size_t i) {
    const Period& period = horizon.periods[i];
    return (known.empty() || std::isnan(known[i]) ? period.calls() : known[i]) * period.handle_time() * horizon.hours();
  };
  double forecast_hours = 0;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    forecast_hours += horizon.periods[i].load() * horizon.hours();
    work_hours += hours_in(i);
    agent_hours += agents[i] * (1 - horizon.periods[i].absence) * horizon.hours();
  }
  work_hours = std::min(work_hours, forecast_hours);
  double left = any() ? work_hours - agent_hours : 0;
  for (std::size_t i = agents.size(); i-- > 0 && left > 0; left -= hours_in(i))
    shares[i] = hours_in(i) > 0 ? std::min(left / hours_in(i), 1.0) : 0;
}

}  // namespace busyness
