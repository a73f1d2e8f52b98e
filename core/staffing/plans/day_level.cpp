#include "core/staffing/plans/day_level.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"

// Service is S-shaped in agents, so adding the best next agent each time can miss the optimum. This is a knapsack
// over the extra agents, solved exactly on tables that grow until no period's choice is near the end of its own.
namespace busyness {
namespace {

/// The calls that a period loses with 0, 1, 2, ... agents above its floor.
struct LossTable {
  Delivery* delivery;
  int floor;
  Measure measure;
  std::vector<double> lost{};

  [[nodiscard]] double calls() const { return delivery->period().calls(); }

  void extend_to(double share) {
    while (lost.empty() || lost.back() > share * calls()) {
      const int agents = floor + static_cast<int>(lost.size());
      if (lost.size() > 20'000)
        throw Refusal("too-large", "The floor is too far below the day's level for a centre of this size. Raise it.",
                      {.field = "level"});
      lost.push_back(calls() * delivery->long_run(agents).loss(measure));
    }
  }
};

std::vector<int> cheapest_extras(const std::vector<LossTable>& tables, double allowed, std::size_t most_extras) {
  std::vector<double> least_lost{0};
  std::vector<std::vector<int>> choices;
  for (const LossTable& table : tables) {
    std::vector<double> next(std::min(least_lost.size() + table.lost.size() - 1, most_extras + 1), infinity);
    std::vector<int>& choice = choices.emplace_back(next.size());
    for (std::size_t extra = 0; extra < table.lost.size(); ++extra) {
      for (std::size_t before = 0; before < least_lost.size() && before + extra < next.size(); ++before) {
        if (least_lost[before] + table.lost[extra] >= next[before + extra]) continue;
        next[before + extra] = least_lost[before] + table.lost[extra];
        choice[before + extra] = static_cast<int>(extra);
      }
    }
    least_lost = std::move(next);
  }
  auto total = std::find_if(least_lost.begin(), least_lost.end() - 1, [&](double lost) { return lost <= allowed; }) -
               least_lost.begin();
  std::vector<int> extras(tables.size());
  for (std::size_t i = tables.size(); i-- > 0;) total -= extras[i] = choices[i][total];
  return extras;
}

}  // namespace

std::vector<int> staff_to_day_level(std::span<Delivery> periods, std::span<const int> floors, Measure measure,
                                    double level) {
  const double allowed_share = share_from_loss(measure, level);
  std::vector<LossTable> tables;
  double allowed = 0;
  std::size_t enough = 0;  // extras with which every period reaches the level by itself
  for (std::size_t i = 0; i < periods.size(); ++i) {
    LossTable& table = tables.emplace_back(LossTable{&periods[i], floors[i], measure});
    table.extend_to(allowed_share);
    enough += table.lost.size() - 1;
    allowed += allowed_share * table.calls();
    table.extend_to(allowed_share / 6);
  }
  while (true) {
    std::vector<int> agents = cheapest_extras(tables, allowed, enough);
    bool has_grown = false;
    for (std::size_t i = 0; i < tables.size(); ++i) {
      LossTable& table = tables[i];
      if (agents[i] + 1 == std::ssize(table.lost) && table.lost.back() > 1e-9 * allowed) {
        table.extend_to(table.lost.back() / table.calls() / 6);
        has_grown = true;
      }
      agents[i] += table.floor;
    }
    if (!has_grown) return agents;
  }
}

}  // namespace busyness
