#pragma once

#include <map>

#include "core/performance/period.hpp"
#include "core/queue/steady_state.hpp"

namespace busyness {

/// Over all the calls of many such periods.
struct LongRun : Losses {
  double blocked = 0;
  double occupancy = 0;
  double answer_seconds = 0;  ///< mean wait of answered calls; may be infinite
};

/// The paper's expression (6), for one period at any number of agents. Results are remembered.
/// Refinements are not seen here: see simulation.hpp.
class LongRuns {
 public:
  explicit LongRuns(const Period& period, Waits waits = Waits::skip) : period_(period), waits_(waits) {}

  LongRun with_agents(int agents);
  /// For agents who may be a fraction: in proportion, between the two whole numbers.
  LongRun with_mean_agents(double agents);
  [[nodiscard]] const Period& period() const { return period_; }

 private:
  /// Each per offered call.
  struct Totals {
    double admitted = 0;
    Losses lost;
    double served_wait = 0;
    double busy_agents = 0;
  };
  const Totals& with_present(int present);

  Period period_;
  Waits waits_;
  std::map<int, Totals> known_;
};

inline LongRun long_run(const Period& period) {
  return LongRuns(period, Waits::include).with_agents(period.queue.agents);
}

}  // namespace busyness
