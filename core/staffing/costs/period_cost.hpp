#pragma once

#include <functional>

#include "core/performance/delivery.hpp"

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
  PeriodCost(const Period& period, const Prices& prices) : delivery_(period), prices_(prices) {}

  struct Choice {
    int agents;
    double cost;
  };

  [[nodiscard]] double calls() const { return period().calls(); }
  [[nodiscard]] const Period& period() const { return delivery_.period(); }
  LongRun long_run(int agents) { return delivery_.long_run(agents); }
  /// Of the lost and late calls.
  double penalty(int agents) { return least_penalty(agents, agents); }
  /// A bound on the penalty at any number of agents from `fewest` to `most`.
  double least_penalty(int fewest, int most);

  /// The best of `paid` or more agents, when each beyond those costs `wage`. The cost leaves out the `paid` ones.
  Choice cheapest(double wage, int paid = 0);
  /// The same, starting from a guess at the agents.
  Choice cheapest(double wage, int paid, double guess);

  /// The agents who would just keep up with the forecast, and how far chance and error move that.
  [[nodiscard]] double load() const { return period().load() / (1 - period().absence); }
  [[nodiscard]] double spread() const;
  /// The penalty for the calls that these agents could not answer even if they never paused. It needs no evaluation.
  [[nodiscard]] double overload_penalty(int agents) const;

 private:
  Delivery delivery_;
  Prices prices_;
};

/// The exact minimum of `cost` over [fewest, most], skipping ranges that `bound` shows cannot beat the best so far.
/// Cost is not convex: no agents at all can be a second minimum.
PeriodCost::Choice minimise(const std::function<double(int)>& cost, const std::function<double(int, int)>& bound,
                            int fewest, int most, int guess);

/// The cost of some agents' wages and of the calls that they fail.
struct CostSearch {
  std::function<double(int)> penalty;
  std::function<double(int, int)> least_penalty;  ///< over a range of agents
  std::function<double(int)> overload_penalty;
  double wage;
  double load, spread;
  /// Whether, from the load up, what another agent saves only ever falls once it has begun to.
  bool has_one_bend = true;
};

/// The agents, from `fewest` up, whose wages and penalty are least. The cost leaves out the wages of the `fewest`.
PeriodCost::Choice least_cost(const CostSearch& search, int fewest, double guess);

}  // namespace busyness
