#include "core/forecast_error/tail_fit.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

using Ladder = TailLikelihood::Ladder;
constexpr int rungs = TailLikelihood::rungs;

/// In log α. The ladder runs from the lowest α to about 60,000, where the error is 0.4%.
constexpr double rung_height = 0.4;
/// Periods of one day tell much the same about the tail, so more than this add time and little else.
constexpr std::size_t most_periods = 4000;
/// Wild periods are the few, or "ordinary" would mean nothing.
constexpr std::array shares{0.01, 0.015, 0.02, 0.03, 0.045, 0.065, 0.09, 0.12, 0.16, 0.2, 0.25, 0.3};
/// Ratios from about 2, below which the mixture is one gamma again, to about 600.
constexpr int fewest_rungs_apart = 2, most_rungs_apart = 16;
/// A period that no nearby α explains counts for no more than this, and products of `batch` of them stay in range.
constexpr double least_chance = 1e-9;
constexpr std::size_t batch = 32;

double alpha_at(double rung) { return lowest_alpha * std::exp(rung_height * rung); }

/// The parabola through the three rungs nearest to a place on the ladder.
struct Parabola {
  int middle;
  double height, slope, bend;

  Parabola(const Ladder& values, double near)
      : middle(std::clamp(static_cast<int>(std::lround(near)), 1, rungs - 2)),
        height(values[middle]),
        slope((values[middle + 1] - values[middle - 1]) / 2),
        bend(values[middle + 1] + values[middle - 1] - 2 * height) {}

  [[nodiscard]] double at(double rung) const { return height + (rung - middle) * (slope + (rung - middle) * bend / 2); }
};

double between_rungs(const Ladder& values, double rung) {
  rung = std::clamp<double>(rung, 0, rungs - 1);
  return Parabola(values, rung).at(rung);
}

double highest_rung(const Ladder& values) {
  const auto best = static_cast<double>(std::max_element(values.begin(), values.end()) - values.begin());
  const Parabola top(values, best);
  return top.middle == best && top.bend < 0 ? best - top.slope / top.bend : best;
}

/// Climbs from neighbour to neighbour among the shares and ratios. The ridge between them runs aslant, so diagonal
/// steps count too.
std::pair<int, int> climb(const std::function<double(int, int)>& height) {
  std::array<std::array<bool, most_rungs_apart + 1>, shares.size()> is_seen{};
  std::pair<int, int> best{std::ssize(shares) / 2, (fewest_rungs_apart + most_rungs_apart) / 3};
  double best_height = -infinity;
  for (std::pair<int, int> from{}; from != best;) {
    from = best;
    for (const auto& [up, across] : {std::pair{0, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, -1}, {-1, 1}}) {
      const std::pair next{std::clamp<int>(from.first + up, 0, shares.size() - 1),
                           std::clamp(from.second + across, fewest_rungs_apart, most_rungs_apart)};
      if (std::exchange(is_seen[next.first][next.second], true)) continue;
      if (const double found = height(next.first, next.second); found > best_height) {
        best = next;
        best_height = found;
      }
    }
  }
  return best;
}

}  // namespace

// The negative binomial's log chance, less what does not depend on α, is a part for the count and a part for the rest.
TailLikelihood::TailLikelihood(std::span<const Observation> periods) : periods_(thinned(periods, most_periods)) {
  Ladder alphas{};
  for (int i = 0; i < rungs; ++i) alphas[i] = alpha_at(i);
  std::map<double, Ladder> count_parts;
  for (const auto& [forecast, calls, start] : periods_) {
    const auto [count_part, is_new] = count_parts.try_emplace(calls);
    Ladder& row = chances_.emplace_back();
    for (int i = 0; i < rungs; ++i) {
      if (is_new) count_part->second[i] = log_rising(alphas[i], calls) - std::log1p(calls / alphas[i]);
      row[i] = count_part->second[i] - (alphas[i] + calls) * std::log1p(forecast / alphas[i]);
    }
    const double highest = *std::max_element(row.begin(), row.end());
    for (double& value : row) value = std::max(std::exp(value - highest), least_chance);
  }
}

Ladder TailLikelihood::log_likelihood(const Group& group, double share, int rungs_apart) {
  Ladder sums{};
  for (std::size_t first = 0; first < group.size(); first += batch) {
    Ladder products;
    products.fill(1);
    for (const Ladder* chances : std::span(group).subspan(first, std::min(batch, group.size() - first))) {
      const Ladder& row = *chances;
      for (int i = 0; i < rungs_apart; ++i) products[i] *= (1 - share) * row[i] + share * row[0];
      for (int i = rungs_apart; i < rungs; ++i) products[i] *= (1 - share) * row[i] + share * row[i - rungs_apart];
    }
    for (int i = 0; i < rungs; ++i) sums[i] += std::log(products[i]);
  }
  return sums;
}

TailedRule TailLikelihood::likeliest(AlphaBy by) const {
  AlphaRule rule = groups_of(periods_, by);
  std::vector<Group> groups(rule.edges.size() + 1);
  for (std::size_t i = 0; i < periods_.size(); ++i)
    groups[rule.group_of(periods_[i].forecast, periods_[i].start)].push_back(&chances_[i]);

  const auto [share, rungs_apart] = climb([&](int tried_share, int tried_rungs) {
    double sum = 0;
    for (const Group& group : groups) {
      const Ladder values = log_likelihood(group, shares[tried_share], tried_rungs);
      sum += between_rungs(values, highest_rung(values));
    }
    return sum;
  });

  Ladder overall{};
  std::vector<std::function<double(double)>> by_group;
  for (const Group& group : groups) {
    const Ladder values = log_likelihood(group, shares[share], rungs_apart);
    for (int i = 0; i < rungs; ++i) overall[i] += values[i];
    by_group.emplace_back(
        [values](double alpha) { return between_rungs(values, std::log(alpha / lowest_alpha) / rung_height); });
  }
  rule.alphas = pooled_alphas(by_group, alpha_at(highest_rung(overall)));
  return {rule, {shares[share], std::exp(rung_height * rungs_apart)}};
}

}  // namespace busyness
