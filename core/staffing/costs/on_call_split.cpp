#include "core/staffing/costs/on_call_split.hpp"

#include <algorithm>
#include <cmath>

#include "core/staffing/period/search.hpp"

namespace busyness {

OnCallSplit best_split(std::vector<PeriodCost>& mornings, double wage, double flexible_wage, int fewest,
                       SafetyMargins& margins) {
  const auto mean = [&](const auto& of) {
    double sum = 0;
    for (std::size_t k = 0; k < mornings.size(); ++k) sum += of(mornings[k], k);
    return sum / static_cast<double>(mornings.size());
  };
  const double load = mean([](PeriodCost& o, auto) { return o.load(); });
  const double spread =
      std::sqrt(mean([&](PeriodCost& o, auto) { return square(o.spread()) + square(o.load() - load); }));
  const auto cheapest_fixed = [&](const CostSearch& search, SafetyMargin& safety_margin) {
    const auto [agents, cost] = least_cost(search, fewest, safety_margin.guess(load, spread));
    return PeriodCost::Choice{safety_margin.note(agents, load, spread), cost + wage * fewest};
  };

  // Up to the agents that it would pay to call in, a morning's agents are topped up to those.
  std::vector<int> wanted;
  bool are_all_worth_staffing = true, do_overlap = true;
  for (std::size_t k = 0; k < mornings.size(); ++k) {
    PeriodCost& o = mornings[k];
    const int agents = o.cheapest(flexible_wage, fewest, margins.topped_up[k].guess(o.load(), o.spread())).agents;
    wanted.push_back(margins.topped_up[k].note(agents, o.load(), o.spread()));
    are_all_worth_staffing = are_all_worth_staffing && agents > o.load();
    do_overlap = do_overlap && (k == 0 || o.load() - mornings[k - 1].load() < 2 * o.spread());
  }
  const auto topped_up = [&](std::size_t k, int fixed) {
    if (fixed <= wanted[k] || wanted[k] > mornings[k].load()) return std::max(fixed, wanted[k]);
    return mornings[k].cheapest(flexible_wage, fixed).agents;
  };
  const auto top_up_cost = [&](std::size_t k, int fixed) {
    const int agents = topped_up(k, fixed);
    return flexible_wage * (agents - fixed) + mornings[k].penalty(agents);
  };
  const auto with_top_up = [&](int fixed) { return mean([&](PeriodCost&, auto k) { return top_up_cost(k, fixed); }); };
  const auto top_up_bound = [&](int from, int to) {
    return mean([&](PeriodCost& o, auto k) { return std::min(o.least_penalty(from, to), top_up_cost(k, to)); });
  };
  const auto no_bound = [](int) { return 0.0; };
  // If every morning is worth staffing, the cost is convex from the fewest agents up.
  PeriodCost::Choice best{};
  if (are_all_worth_staffing) {
    const auto margin = [&](int fixed) { return 1 - (with_top_up(fixed) - with_top_up(fixed + 1)) / wage + 1e-12; };
    const SearchStart start{fewest, wanted.back(), margins.fixed.guess(wanted.front(), spread) - 1, 2 * spread};
    best.agents = margins.fixed.note(fewest_agents(margin, start).value_or(wanted.back()), wanted.front(), spread);
    best.cost = wage * best.agents + with_top_up(best.agents);
  } else {
    best = cheapest_fixed({with_top_up, top_up_bound, no_bound, wage, load, spread, false}, margins.fixed);
  }
  const CostSearch fixed_only{
      [&](int fixed) { return mean([&](PeriodCost& o, auto) { return o.penalty(fixed); }); },
      [&](int from, int to) { return mean([&](PeriodCost& o, auto) { return o.least_penalty(from, to); }); },
      [&](int fixed) { return mean([&](PeriodCost& o, auto) { return o.overload_penalty(fixed); }); },
      wage,
      load,
      spread,
      do_overlap};

  OnCallSplit split{
      .fixed = best.agents, .cost = best.cost, .fixed_only_cost = cheapest_fixed(fixed_only, margins.fixed_only).cost};
  for (int kind = 0; kind < morning_kinds; ++kind) {
    // Where the morning tells nothing, one case stands for all the kinds.
    const std::size_t k = std::min<std::size_t>(kind, mornings.size() - 1);
    PeriodCost& morning = mornings[k];
    const int agents = topped_up(k, split.fixed);
    split.called_in[kind] = agents - split.fixed;
    split.flexible += static_cast<double>(split.called_in[kind]) / morning_kinds;
    split.answered += morning.calls() * morning.long_run(agents).share(Measure::answered) / morning_kinds;
  }
  return split;
}

}  // namespace busyness
