#pragma once

#include <functional>

#include "core/performance/long_run.hpp"

namespace busyness {

/// In any one currency.
struct Prices {
  double agent_hour = 0;  ///< of an agent on the phones
  double lost_call = 0;   ///< hung up
  double late_call = 0;   ///< answered after the target
};

/// The expected cost of one period at any number of agents.
class PeriodCost {
 public:
  PeriodCost(const Period& period, const Prices& prices) : runs_(period), prices_(prices) {}

  struct Choice {
    int agents;
    double cost;
  };

  [[nodiscard]] double calls() const { return runs_.period().queue.arrival_rate; }
  LongRun long_run(int agents) { return runs_.with_agents(agents); }
  /// Of the lost and late calls.
  double penalty(int agents) { return least_penalty(agents, agents); }
  /// A bound on the penalty at any number of agents from `fewest` to `most`.
  double least_penalty(int fewest, int most);

  /// The best of `paid` or more agents, when each beyond those costs `wage`. The cost leaves out the `paid` ones.
  Choice cheapest(double wage, int paid = 0);

 private:
  LongRuns runs_;
  Prices prices_;
};

/// The exact minimum of `cost` over [fewest, most], skipping ranges that `bound` shows cannot beat the best so far.
/// Cost is not convex: no agents at all can be a second minimum.
PeriodCost::Choice minimise(const std::function<double(int)>& cost, const std::function<double(int, int)>& bound,
                            int fewest, int most, int guess);

}  // namespace busyness
