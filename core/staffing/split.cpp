#include "core/staffing/split.hpp"

#include <algorithm>
#include <cmath>

#include "core/staffing/search.hpp"

namespace busyness {

Split best_split(std::vector<PeriodCost>& outlooks, double wage, double flexible_wage, int fewest, Leads& leads) {
  const auto mean = [&](const auto& of) {
    double sum = 0;
    for (std::size_t k = 0; k < outlooks.size(); ++k) sum += of(outlooks[k], k);
    return sum / static_cast<double>(outlooks.size());
  };
  const double load = mean([](PeriodCost& o, auto) { return o.load(); });
  const double spread =
      std::sqrt(mean([&](PeriodCost& o, auto) { return square(o.spread()) + square(o.load() - load); }));
  const auto cheapest_fixed = [&](const CostSearch& search, Lead& lead) {
    const auto [agents, cost] = least_cost(search, fewest, lead.guess(load, spread));
    return PeriodCost::Choice{lead.note(agents, load, spread), cost + wage * fewest};
  };

  // Up to the agents that it would pay to call in, an outlook is topped up to those.
  std::vector<int> wanted;
  bool are_all_worth_staffing = true, do_overlap = true;
  for (std::size_t k = 0; k < outlooks.size(); ++k) {
    PeriodCost& o = outlooks[k];
    const int agents = o.cheapest(flexible_wage, fewest, leads.topped_up[k].guess(o.load(), o.spread())).agents;
    wanted.push_back(leads.topped_up[k].note(agents, o.load(), o.spread()));
    are_all_worth_staffing = are_all_worth_staffing && agents > o.load();
    do_overlap = do_overlap && (k == 0 || o.load() - outlooks[k - 1].load() < 2 * o.spread());
  }
  const auto topped_up = [&](std::size_t k, int fixed) {
    if (fixed <= wanted[k] || wanted[k] > outlooks[k].load()) return std::max(fixed, wanted[k]);
    return outlooks[k].cheapest(flexible_wage, fixed).agents;
  };
  const auto top_up_cost = [&](std::size_t k, int fixed) {
    const int agents = topped_up(k, fixed);
    return flexible_wage * (agents - fixed) + outlooks[k].penalty(agents);
  };
  const auto with_top_up = [&](int fixed) { return mean([&](PeriodCost&, auto k) { return top_up_cost(k, fixed); }); };
  const auto top_up_bound = [&](int from, int to) {
    return mean([&](PeriodCost& o, auto k) { return std::min(o.least_penalty(from, to), top_up_cost(k, to)); });
  };
  const auto no_bound = [](int) { return 0.0; };
  // If every outlook is worth staffing, the cost is convex from the fewest agents up.
  PeriodCost::Choice best{};
  if (are_all_worth_staffing) {
    const auto margin = [&](int fixed) { return 1 - (with_top_up(fixed) - with_top_up(fixed + 1)) / wage + 1e-12; };
    const SearchStart start{fewest, wanted.back(), leads.fixed.guess(wanted.front(), spread) - 1, 2 * spread};
    best.agents = leads.fixed.note(fewest_agents(margin, start).value_or(wanted.back()), wanted.front(), spread);
    best.cost = wage * best.agents + with_top_up(best.agents);
  } else {
    best = cheapest_fixed({with_top_up, top_up_bound, no_bound, wage, load, spread, false}, leads.fixed);
  }
  const CostSearch fixed_only{
      [&](int fixed) { return mean([&](PeriodCost& o, auto) { return o.penalty(fixed); }); },
      [&](int from, int to) { return mean([&](PeriodCost& o, auto) { return o.least_penalty(from, to); }); },
      [&](int fixed) { return mean([&](PeriodCost& o, auto) { return o.overload_penalty(fixed); }); },
      wage,
      load,
      spread,
      do_overlap};

  Split split{
      .fixed = best.agents, .cost = best.cost, .fixed_only_cost = cheapest_fixed(fixed_only, leads.fixed_only).cost};
  for (int kind = 0; kind < morning_kinds; ++kind) {
    // A morning that tells nothing leaves one outlook for all the kinds.
    const std::size_t k = std::min<std::size_t>(kind, outlooks.size() - 1);
    PeriodCost& outlook = outlooks[k];
    const int agents = topped_up(k, split.fixed);
    split.called_in[kind] = agents - split.fixed;
    split.flexible += static_cast<double>(split.called_in[kind]) / morning_kinds;
    split.answered += outlook.calls() * outlook.long_run(agents).share(Measure::answered) / morning_kinds;
  }
  return split;
}

}  // namespace busyness
