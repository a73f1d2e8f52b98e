#include "core/performance/long_run.hpp"

#include <array>
#include <cmath>

#include "core/performance/agent_mix.hpp"

namespace busyness {

const LongRuns::Totals& LongRuns::with_present(int present) {
  if (const auto found = known_.find(present); found != known_.end()) return found->second;

  // This bounds the error of the 10-point rule. The 21-point sum that is kept is some thousand times closer.
  constexpr double tolerance = 1e-6;
  const Queue queue = period_.queue.with_agents(present);
  SteadyStates states(queue, waits_);
  const auto at = [&](double b) {
    SteadyState state = states.at(queue.arrival_rate * b);
    state.occupancy /= b;  // a share of time, so the weighting by calls is undone
    return state;
  };
  const auto watch = [](const SteadyState& s) { return std::array{s.waited, s.late, s.abandoned, s.blocked}; };

  Totals totals;
  for (const auto& [weight, state] : period_.busyness.call_weighted().sample(knees(queue), tolerance, at, watch)) {
    const double admitted = weight * (1 - state.blocked);
    totals.admitted += admitted;
    totals.lost.add(state, admitted);
    totals.served_wait += admitted * state.served_wait;
    totals.busy_agents += weight * state.occupancy * present;
  }
  return known_[present] = totals;
}

LongRun LongRuns::with_agents(int agents) {
  if (period_.queue.arrival_rate == 0) return {};
  Totals totals;
  double present_on_average = 0;
  const auto add = [&](double chance, int present) {
    const Totals& part = with_present(present);
    totals.admitted += chance * part.admitted;
    totals.lost.add(part.lost, chance);
    totals.served_wait += chance * part.served_wait;
    totals.busy_agents += chance * part.busy_agents;
    present_on_average += chance * present;
  };
  if (period_.absence == 0) {
    add(1, agents);
  } else {
    for (const auto& [chance, present] : attendance(period_.with_agents(agents), Attendance::exact))
      add(chance, present);
  }

  const auto per_call = [&](double total) { return totals.admitted > 0 ? as_share(total / totals.admitted) : 1; };
  LongRun result{{per_call(totals.lost.waited), per_call(totals.lost.late), per_call(totals.lost.missed),
                  per_call(totals.lost.abandoned)}};
  result.blocked = period_.queue.lines ? as_share(1 - totals.admitted) : 0;
  result.occupancy = present_on_average > 0 ? as_share(totals.busy_agents / present_on_average) : 0;

  // However rare an overloaded period is, its endless queue makes the mean wait infinite.
  const bool may_overload = period_.absence > 0 || (!period_.busyness.is_exact() && !period_.queue.lines);
  const double served = totals.admitted - totals.lost.abandoned;
  const bool endless = (period_.queue.abandon_rate == 0 && may_overload) || served <= 0;
  result.answer_seconds = endless ? infinity : period_.seconds * totals.served_wait / served;
  return result;
}

LongRun LongRuns::with_mean_agents(double agents) {
  return AgentMix(agents).long_run([this](int whole) { return with_agents(whole); });
}

}  // namespace busyness
