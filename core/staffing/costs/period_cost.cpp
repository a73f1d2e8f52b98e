#include "core/staffing/costs/period_cost.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/staffing/period/search.hpp"

namespace busyness {
namespace {

/// Below this load, trying every number of agents that could be best takes no longer than following the slope.
constexpr double least_load_for_slope = 12;

/// Where another agent stops saving their wage. A saving falls off about as fast as the normal law's tail does.
int end_of_savings(const CostSearch& search, int from, double guess) {
  const auto margin = [&](int agents) {
    return std::log(search.wage / std::max(search.penalty(agents) - search.penalty(agents + 1), 1e-12 * search.wage));
  };
  // Starting below the bend could miss it.
  const double start = std::max(guess - 1, search.load + search.spread / 2);
  return fewest_agents(margin, {from, most_agents - 1, start, search.spread / 2}).value_or(most_agents);
}

}  // namespace

double PeriodCost::least_penalty(int fewest, int most) {
  // Missed calls and hang-ups both fall as agents rise. Late calls, their difference, need not.
  const double surcharge = prices_.lost_call - prices_.late_call;
  const double per_call =
      prices_.late_call * long_run(most).missed + surcharge * long_run(surcharge >= 0 ? most : fewest).abandoned;
  return calls() * std::max(per_call, 0.0);
}

double PeriodCost::spread() const { return std::sqrt(load() + square(load()) / period().busyness.shape()); }

double PeriodCost::overload_penalty(int agents) const {
  const double price = period().has_hang_ups() ? prices_.lost_call : prices_.late_call;
  const double excess = calls() - agents * (1 - period().absence) * period().calls_per_agent();
  return period().has_lines() ? 0 : price * std::max(excess, 0.0);
}

PeriodCost::Choice PeriodCost::cheapest(double wage, int paid) { return cheapest(wage, paid, load() + spread()); }

PeriodCost::Choice PeriodCost::cheapest(double wage, int paid, double guess) {
  return least_cost(
      {[this](int agents) { return penalty(agents); }, [this](int from, int to) { return least_penalty(from, to); },
       [this](int agents) { return overload_penalty(agents); }, wage, load(), spread()},
      paid, guess);
}

PeriodCost::Choice least_cost(const CostSearch& search, int fewest, double guess) {
  const auto wages = [&](int agents) { return search.wage * (agents - fewest); };
  const auto cost = [&](int agents) { return wages(agents) + search.penalty(agents); };
  const auto bound = [&](int from, int to) { return wages(from) + search.least_penalty(from, to); };
  const auto in_range = [&](double agents) {
    return static_cast<int>(std::clamp<double>(agents, fewest, most_agents));
  };
  if (search.load < least_load_for_slope || !search.has_one_bend) {
    // Beyond this, the wages alone cost more than the guess does.
    const int most = in_range(in_range(guess) + std::ceil(search.penalty(in_range(guess)) / search.wage));
    return minimise(cost, bound, fewest, most, in_range(guess));
  }

  const int load = in_range(search.load);
  const int agents = end_of_savings(search, load, guess);
  const PeriodCost::Choice above{agents, cost(agents)};
  // A team below the load can be cheaper only where calls are worth little, which the overload alone mostly rules out.
  int from = fewest;
  while (from < load && wages(from) + search.overload_penalty(from) >= above.cost) ++from;
  if (load == fewest ? agents == load : bound(from, load) >= above.cost) return above;
  const PeriodCost::Choice below = minimise(cost, bound, from, load, load);
  return below.cost < above.cost ? below : above;
}

PeriodCost::Choice minimise(const std::function<double(int)>& cost, const std::function<double(int, int)>& bound,
                            int fewest, int most, int guess) {
  PeriodCost::Choice best{guess, cost(guess)};
  std::vector<std::pair<int, int>> ranges{{fewest, guess}, {guess + 1, most}};
  while (!ranges.empty()) {
    const auto [from, to] = ranges.back();
    ranges.pop_back();
    if (from > to) continue;
    if (const double found = cost(to); found < best.cost) best = {to, found};
    if (from == to || bound(from, to) >= best.cost) continue;
    const int middle = from + (to - from) / 2;
    ranges.insert(ranges.end(), {{from, middle}, {middle + 1, to}});
  }
  return best;
}

}  // namespace busyness
