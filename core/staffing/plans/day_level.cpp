#include "core/staffing/plans/day_level.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/messages/refusal.hpp"

// Service is S-shaped in agents, so adding the best next agent each time can miss the optimum. This is a knapsack over
// the extra agents, solved exactly. A price on lost calls gives each period its own cheapest choice, and the day a
// bound. A day within some slack of that bound has every period within that slack of its cheapest, so only those few
// choices are worked out and combined.
namespace busyness {
namespace {

constexpr int most_extras = 20'000;
/// In agents for each lost call. No call is worth less than the first, or more than the second.
constexpr double least_price = 1e-9, most_price = 1e15;
/// Each round finds the price from the choices known so far. The bound holds at any price, so they may stop early.
constexpr int most_price_rounds = 8;

struct Extra {
  int agents;   ///< above the floor
  double lost;  ///< calls

  [[nodiscard]] double cost(double price) const { return agents + price * lost; }
};

/// The calls that a period loses with more agents than its floor, worked out only where they are asked for.
class LossTable {
 public:
  /// It starts with the floor, and with enough agents to lose no more than `share`.
  LossTable(Delivery& delivery, int floor, Measure measure, double share)
      : delivery_(&delivery), floor_(floor), measure_(measure) {
    if (at(0).lost <= share * calls()) return;
    const double load = delivery.period().load();
    int extra = static_cast<int>(std::clamp<double>(load - floor, 1, most_extras + 1));
    for (int step = 1 + static_cast<int>(std::sqrt(load) / 2); at(extra).lost > share * calls(); step *= 2) {
      if (extra > most_extras) break;
      extra += step;
    }
    if (extra > most_extras)
      throw Refusal("too-large", "The floor is too far below the day's level for a centre of this size. Raise it.",
                    {.field = "level"});
  }

  [[nodiscard]] double calls() const { return delivery_->period().calls(); }

  [[nodiscard]] Extra cheapest_known(double price) const {
    Extra best{0, lost_.begin()->second};
    for (const auto& [agents, lost] : lost_) {
      if (Extra{agents, lost}.cost(price) < best.cost(price)) best = {agents, lost};
    }
    return best;
  }

  /// Every choice that costs at most `slack` more than the cheapest, in rising order.
  std::vector<Extra> near_cheapest(double price, double slack) {
    double least = cheapest_known(price).cost(price);
    // More agents never lose more calls, so nothing between two known choices costs less than this corner of theirs.
    for (auto low = lost_.begin(); low != lost_.end();) {
      const auto high = std::next(low);
      const bool is_last = high == lost_.end();
      const Extra corner{low->first + 1, is_last ? 0 : high->second};
      const int end =
          is_last ? static_cast<int>(std::min<double>(least + slack, most_agents - floor_)) + 1 : high->first;
      if (corner.agents >= end || corner.cost(price) > least + slack) {
        ++low;
      } else {
        least = std::min(least, at((low->first + end) / 2).cost(price));
      }
    }
    std::vector<Extra> found;
    for (const auto& [agents, lost] : lost_) {
      if (Extra{agents, lost}.cost(price) <= least + slack) found.push_back({agents, lost});
    }
    return found;
  }

 private:
  Extra at(int extra) { return {extra, lost_[extra] = calls() * delivery_->long_run(floor_ + extra).loss(measure_)}; }

  Delivery* delivery_;
  int floor_;
  Measure measure_;
  std::map<int, double> lost_;
};

Extra cheapest_day(const std::vector<LossTable>& tables, double price) {
  Extra day{0, 0};
  for (const LossTable& table : tables) {
    const Extra own = table.cheapest_known(price);
    day = {day.agents + own.agents, day.lost + own.lost};
  }
  return day;
}

/// The lowest at which the periods' cheapest choices lose no more than is allowed. Those choices are then all known.
double price_of_a_call(std::vector<LossTable>& tables, double allowed) {
  for (int round = 1;; ++round) {
    double low = least_price, high = most_price;
    while (high > low * (1 + 1e-6)) {
      const double middle = std::sqrt(low * high);
      (cheapest_day(tables, middle).lost <= allowed ? high : low) = middle;
    }
    const double before = cheapest_day(tables, high).cost(high);
    for (LossTable& table : tables) table.near_cheapest(high, 0);
    if (round == most_price_rounds || before - cheapest_day(tables, high).cost(high) < 0.1) return high;
  }
}

/// The fewest extras that lose no more than is allowed, if they come within `slack` of the bound. Otherwise nothing.
std::vector<int> extras_within(double slack, std::vector<LossTable>& tables, double price, double allowed) {
  /// A way to staff the periods so far: its totals, and the way to staff those before that it goes on from.
  struct Way : Extra {
    std::size_t before;
  };
  std::vector<std::vector<Way>> stages{{Way{{0, 0}, 0}}};
  double dearest = slack;
  for (LossTable& table : tables) {
    const std::vector<Extra> choices = table.near_cheapest(price, slack);
    dearest += table.cheapest_known(price).cost(price);
    const std::vector<Way>& ways = stages.back();
    if (ways.empty()) return {};
    const int fewest = ways.front().agents + choices.front().agents;
    std::vector<Way> next(ways.back().agents + choices.back().agents - fewest + 1, Way{{0, infinity}, 0});
    for (const Extra& choice : choices) {
      for (std::size_t before = 0; before < ways.size(); ++before) {
        const Extra sum{ways[before].agents + choice.agents, ways[before].lost + choice.lost};
        if (Way& way = next[sum.agents - fewest]; sum.lost < way.lost) way = {sum, before};
      }
    }
    std::vector<Way>& kept = stages.emplace_back();
    for (const Way& way : next) {
      const bool is_better = kept.empty() ? way.lost <= allowed : way.lost < kept.back().lost;
      if (is_better && way.cost(price) <= dearest) kept.push_back(way);
    }
  }
  if (stages.back().empty() || stages.back().front().agents + price * allowed > dearest) return {};
  std::vector<int> extras(tables.size());
  for (std::size_t i = tables.size(), at = 0; i-- > 0;) {
    const Way& way = stages[i + 1][at];
    at = way.before;
    extras[i] = way.agents - stages[i][at].agents;
  }
  return extras;
}

}  // namespace

std::vector<int> staff_to_day_level(std::span<Delivery> periods, std::span<const int> floors, Measure measure,
                                    double level) {
  const double allowed_share = share_from_loss(measure, level);
  std::vector<LossTable> tables;
  double allowed = 0;
  for (std::size_t i = 0; i < periods.size(); ++i)
    allowed += allowed_share * tables.emplace_back(periods[i], floors[i], measure, allowed_share).calls();
  std::vector<int> agents(floors.begin(), floors.end());
  if (cheapest_day(tables, 0).lost <= allowed) return agents;

  const double price = price_of_a_call(tables, allowed);
  std::vector<int> extras;
  for (double slack = 1; extras.empty(); slack *= 2) extras = extras_within(slack, tables, price, allowed);
  for (std::size_t i = 0; i < agents.size(); ++i) agents[i] += extras[i];
  return agents;
}

}  // namespace busyness
