#include "core/staffing/plans/caveat.hpp"

#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/staffing/deferred/backlog_plan.hpp"
#include "core/staffing/deferred/unheld_work.hpp"

namespace busyness {
namespace {

/// A gap that is worth a planner's notice.
constexpr double notable_gap = 0.03;
/// A queue settles in a few handle times, and is judged over the target. Past this share of a period, each reaches well
/// into the next one.
constexpr double long_share = 0.2;

std::string percent(double share) { return format_number(std::round(100 * share)) + "%"; }

}  // namespace

std::string known_caveat(const Horizon& horizon, Measure measure) {
  if (carries_backlog(horizon, measure)) return {};
  double calls = 0, handle_time = 0;
  bool may_overload = false;
  for (const Period& period : horizon.periods) {
    calls += period.calls();
    handle_time += period.calls() * period.handle_time();
    may_overload = may_overload || (period.calls() > 0 && (!period.busyness.is_exact() || period.absence > 0));
  }
  if (calls == 0) return {};
  const Period& any = horizon.periods.front();
  const std::string start = "Each period is taken by itself, as if it went on for ever. ";
  const bool do_queues_last = any.patience() > 1;
  if (do_queues_last && any.target() >= long_share && !horizon.is_deferred) {
    return start +
           "With a target this long, later periods clear much of what it leaves. A backlog is carried only if "
           "the target is a period or longer and nobody hangs up.";
  }
  if (do_queues_last && may_overload) {
    return start +
           "With hardly any hang-ups, an overloaded one then counts as all late and leaves nothing behind, "
           "where a real queue takes time to build and to clear.";
  }
  if (handle_time > long_share * calls)
    return start + "These periods are only a few handle times long, so a real queue has no time to settle.";
  return {};
}

std::string staffing_caveat(const Horizon& horizon, std::span<const double> agents, Measure measure) {
  if (!carries_backlog(horizon, measure)) return known_caveat(horizon, measure);
  const UnheldWork unheld(horizon, agents);
  if (!unheld.any()) return {};
  return "These hours hold only " + percent(std::floor(100 * unheld.agent_hours / unheld.work_hours + 1e-6) / 100) +
         " of the work, so the rest counts as late. If they are kept up, the backlog grows until nearly everything is.";
}

std::string measured_caveat(const Horizon& horizon, std::span<const double> agents, Measure measure, double simulated) {
  if (measure == Measure::abandon && !horizon.periods.front().has_hang_ups()) return {};
  const double assessed =
      assess(horizon, {.agents = agents, .wants_chance = false}, {{measure, 0.5}}).totals.lost.share(measure);
  if (std::abs(assessed - simulated) <= notable_gap)
    return carries_backlog(horizon, measure) ? staffing_caveat(horizon, agents, measure) : "";
  std::string reason = known_caveat(horizon, measure);
  if (carries_backlog(horizon, measure)) {
    reason =
        "The plan follows the work in hand as one quantity, with the average absence, where the simulation follows "
        "each item and each agent. Both are also samples.";
  } else if (reason.empty()) {
    reason = "The plan takes each period by itself, where a real day opens with no queue and passes its queue on.";
  }
  return "Simulation gives " + percent(simulated) + " where the plan's method gives " + percent(assessed) + ". " +
         reason + " Go by the simulation.";
}

}  // namespace busyness
