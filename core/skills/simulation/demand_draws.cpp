#include "core/skills/simulation/demand_draws.hpp"

#include <algorithm>
#include <cmath>

namespace busyness {
namespace {

/// A Kronecker sequence steps by the square roots of primes.
constexpr std::array<double, most_queues + 1> primes{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41};

/// A queue that shares no team with another still feels it, through the queues between them.
constexpr double indirect_rivalry = 0.4;

}  // namespace

struct DemandDraws::Quantiles {
  Busyness law;
  std::vector<double> chances, values;

  [[nodiscard]] double at(double chance) const {
    return values[std::lower_bound(chances.begin(), chances.end() - 1, chance) - chances.begin()];
  }
};

// Quantiles are slow, and a week asks for the same few laws in every period.
std::shared_ptr<const DemandDraws::Quantiles> DemandDraws::quantiles_of(const Busyness& law) {
  constexpr std::size_t most_kept = 128;
  static thread_local std::vector<std::shared_ptr<const Quantiles>> kept;
  for (const auto& known : kept) {
    if (known->law.shape() == law.shape() && known->law.tail() == law.tail()) return known;
  }
  Quantiles made{law, {}, {}};
  double chance = 0;
  for (const auto& [weight, value] : law.slices()) {
    made.chances.push_back(chance += weight);
    made.values.push_back(value);
  }
  if (kept.size() == most_kept) kept.clear();
  return kept.emplace_back(std::make_shared<const Quantiles>(std::move(made)));
}

DemandDraws::DemandDraws(const SkillCentre& centre, Random random)
    : queues_(centre.queues.size()), correlation_(centre.correlation), laws_{quantiles_of(centre.shared)} {
  for (const NamedQueue& queue : centre.queues) laws_.push_back(quantiles_of(queue.period.busyness));
  for (const auto& quantiles : laws_) {
    point_.push_back(random.uniform());
    is_exact_ = is_exact_ && quantiles->law.is_exact();
  }
  for (std::size_t q = 0; q < queues_; ++q) {
    double total = 0;
    for (std::size_t other = 0; other < queues_; ++other) {
      if (other == q) continue;
      const auto takes_both = [&](const SkillTeam& team) { return team.takes(q) && team.takes(other); };
      const bool is_direct = std::any_of(centre.teams.begin(), centre.teams.end(), takes_both);
      total += rivalry_[q][other] = centre.queues[other].period.load() * (is_direct ? 1 : indirect_rivalry);
    }
    for (double& weight : rivalry_[q]) weight = total > 0 ? weight / total : 0;
  }
}

void DemandDraws::extend_to(std::size_t draws) {
  // Folding the unit interval makes a function of it periodic, which is what such a sequence integrates best.
  const auto next_chance = [&](std::size_t axis) {
    double& x = point_[axis];
    x += std::sqrt(primes[axis]);
    x -= std::floor(x);
    return std::clamp(std::abs(2 * x - 1), 1e-12, 1 - 1e-12);
  };
  while (drawn_.size() < draws * queues_) {
    const double common = next_chance(0);
    const double shared = laws_[0]->at(common);
    const double common_score = correlation_ > 0 ? std::sqrt(correlation_) * normal_quantile(common) : 0;
    ByQueue<double> busyness{};
    for (std::size_t q = 0; q < queues_; ++q) {
      double chance = next_chance(q + 1);
      if (correlation_ > 0) chance = normal_cdf(common_score + std::sqrt(1 - correlation_) * normal_quantile(chance));
      busyness[q] = shared * laws_[q + 1]->at(chance);
    }
    for (std::size_t q = 0; q < queues_; ++q) {
      double others = 0;
      for (std::size_t other = 0; other < queues_; ++other) others += rivalry_[q][other] * busyness[other];
      drawn_.push_back({busyness[q], std::log(busyness[q]), others > 0 ? std::log(others) : 0});
    }
  }
}

}  // namespace busyness
