#include "core/staffing/period_cost.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace busyness {

double PeriodCost::least_penalty(int fewest, int most) {
  // Missed calls and hang-ups both fall as agents rise. Late calls, their difference, need not.
  const double surcharge = prices_.lost_call - prices_.late_call;
  const double per_call =
      prices_.late_call * long_run(most).missed + surcharge * long_run(surcharge >= 0 ? most : fewest).abandoned;
  return runs_.period().queue.arrival_rate * std::max(per_call, 0.0);
}

PeriodCost::Choice PeriodCost::cheapest(double wage, int paid) {
  const Period& period = runs_.period();
  const auto cost = [&](int agents) { return wage * (agents - paid) + penalty(agents); };
  const auto bound = [&](int fewest, int most) { return wage * (fewest - paid) + least_penalty(fewest, most); };
  const double load = period.load() / (1 - period.absence);
  const double spread = std::sqrt(load + load * load / period.busyness.shape());
  const int guess = static_cast<int>(std::clamp<double>(load + spread, paid, most_agents));
  // Beyond this, the wages alone cost more than the guess does.
  const int most = static_cast<int>(std::min<double>(guess + std::ceil(penalty(guess) / wage), most_agents));
  return minimise(cost, bound, paid, most, guess);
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
