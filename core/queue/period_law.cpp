#include "core/queue/period_law.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/queue/chain_moments.hpp"

namespace busyness {
namespace {

/// Below this, a chance is mostly the Laplace inversion's error.
constexpr double faint = 1e-4;

/// Sums over a set of periods that have calls: of 1, of the lost share, of its square, and of the calls.
struct Sums {
  double chance = 0, share = 0, share_squared = 0, calls = 0;

  Sums operator-(const Sums& other) const {
    return {chance - other.chance, share - other.share, share_squared - other.share_squared, calls - other.calls};
  }

  [[nodiscard]] PeriodLaw::Part part() const {
    if (chance < faint) return {};
    const double mean = as_share(share / chance);
    return {chance, chance * mean, chance * std::sqrt(std::max(share_squared / chance - mean * mean, 0.0)), calls};
  }
};

class PeriodSums {
 public:
  PeriodSums(std::vector<ChainState> chain, double calls, Detail detail)
      : chain_(std::move(chain)),
        calls_(calls),
        detail_(detail),
        none_(only(1, 0, infinity)),
        all_(only(0, 1, infinity)) {}

  [[nodiscard]] double none_lost() const { return as_share(none_.chance + std::exp(-calls_)); }
  [[nodiscard]] double all_lost() const { return all_.chance; }

  /// The periods that lose some calls but not all, and have no call above the ceiling.
  [[nodiscard]] Sums some_lost_under(double ceiling) const {
    const bool is_open = std::isinf(ceiling);
    const Sums under = is_open ? Sums{-std::expm1(-calls_), 0, 0, calls_} : only(1, 1, ceiling);
    if (under.chance - none_.chance < faint) return {};
    return with_shares(under, ceiling) - none_ - (is_open || all_.chance == 0 ? all_ : only(0, 1, ceiling));
  }

  [[nodiscard]] double lowest_late() const {
    double position = 0;
    for (const ChainState& state : chain_) position += 1 - state.late;
    return position;
  }

  [[nodiscard]] double chance_under(double ceiling) const {
    return as_share(chain_moments(chain_, {{1, 0}, {1, 0}, {1, 0}, ceiling}, 0)[0]);
  }

  /// A ceiling that a period stays under with roughly the given chance. A period's hazard of passing a level is close
  /// to a power of the stationary chance of being above it, so a few steps find it.
  [[nodiscard]] double ceiling_for(double chance) const {
    const double hazard = -std::log(chance);
    double tail = hazard / (1 + hazard) / 5;
    for (int step = 0; step < 2; ++step) {
      const double found = std::clamp(chance_under(position_under(tail)), faint, 1 - faint);
      const double odds = tail / (1 - tail) * std::pow(hazard / -std::log(found), 1.2);
      tail = odds / (1 + odds);
    }
    return position_under(tail);
  }

 private:
  [[nodiscard]] double position_under(double tail) const {
    for (std::size_t i = chain_.size(); i-- > 0;) {
      if (chain_[i].chance > tail) return static_cast<double>(i + 1) - tail / chain_[i].chance;
      tail -= chain_[i].chance;
    }
    return 0;
  }

  /// The periods whose calls all have a weight of 1. Their share is right only if `served` or `lost` is 0.
  [[nodiscard]] Sums only(double served, double lost, double ceiling) const {
    const auto moments = chain_moments(chain_, {{served, 1}, {lost, 1}, {lost, 1}, ceiling}, 1);
    const double chance = as_share(moments[0] - std::exp(-calls_));
    if (chance < faint / 2) return {};
    return {chance, chance * lost, chance * lost, moments[1]};
  }

  /// Puts in the moments of the lost share L/N. Only sums over calls are within reach, so 1/N^n is replaced by the
  /// multiple of z^N that touches it at the mean of N, and L is centred to keep that error small.
  [[nodiscard]] Sums with_shares(Sums sums, double ceiling) const {
    const double centre = stationary_loss_under(ceiling);
    const double any_calls = -std::expm1(-calls_);
    const auto moments_touching = [&](int power, int highest) {
      const double z = std::exp(-power * any_calls / calls_);
      const double tilted = calls_ * z;
      const double scale = any_calls / (tilted * std::exp(tilted - calls_));
      const auto moments = chain_moments(chain_, {{z, -centre}, {z, 1 - centre}, {z, 1 - centre}, ceiling}, highest);
      return std::array{0.0, scale * moments[1], scale * moments[2] / (1 + tilted)};
    };
    // With many calls and a coarse result, one z serves both moments.
    const bool shares_z = detail_ == Detail::coarse && calls_ > 40;
    std::array<double, 3> central = moments_touching(1, shares_z ? 2 : 1);
    if (!shares_z) central[2] = moments_touching(2, 2)[2];
    sums.share = central[1] + centre * sums.chance;
    sums.share_squared = central[2] + 2 * centre * central[1] + centre * centre * sums.chance;
    return sums;
  }

  [[nodiscard]] double stationary_loss_under(double ceiling) const {
    double calls = 0;
    double served = 0;
    for (std::size_t i = 0; i < chain_.size(); ++i) {
      const ChainState& state = chain_[i];
      const double allowed = as_share(ceiling - static_cast<double>(i));
      calls += state.chance * allowed * (state.up + state.stay);
      served += state.chance * std::min(1 - state.late, allowed) * (state.up + state.stay * (1 - state.leaves));
    }
    return calls > 0 ? 1 - served / calls : 0;
  }

  std::vector<ChainState> chain_;
  double calls_;
  Detail detail_;
  Sums none_, all_;
};

/// Where hang-ups and late calls both count, the first late call changes the scale of the loss, so it starts a part.
std::vector<double> part_ceilings(const PeriodSums& sums, bool has_two_scales, Detail detail) {
  std::vector<double> ceilings;
  const auto split = [&](double from, double to, double along) {
    if (detail == Detail::fine) ceilings.push_back(to - from > 0.02 ? sums.ceiling_for(std::lerp(from, to, along)) : 0);
  };
  double calm = sums.none_lost();
  if (has_two_scales) {
    ceilings.push_back(sums.lowest_late());
    if (detail == Detail::fine) calm = sums.chance_under(ceilings.front());
    split(sums.none_lost(), calm, 0.5);
  }
  split(calm, 1, has_two_scales ? 0.2 : 0.3);
  split(calm, 1, has_two_scales ? 0.55 : 0.65);
  std::sort(ceilings.begin(), ceilings.end());
  ceilings.push_back(infinity);
  return ceilings;
}

}  // namespace

PeriodLaw period_law(const Queue& queue, const SteadyState& steady, Measure measure, Detail detail) {
  const double calls = queue.arrival_rate * (1 - steady.blocked);
  const double loss = steady.loss(measure);
  if (calls * loss < faint / 10) return {.none_lost = 1};
  if (calls * (1 - loss) < faint / 10) return {.none_lost = std::exp(-calls), .all_lost = -std::expm1(-calls)};
  if (calls < 0.02) return {.none_lost = 1 + std::expm1(-calls) * loss, .all_lost = -std::expm1(-calls) * loss};

  const PeriodSums sums(call_chain(queue, steady, measure, detail), calls, detail);
  PeriodLaw law{sums.none_lost(), sums.all_lost()};
  const std::vector<double> ceilings =
      part_ceilings(sums, measure == Measure::answered && queue.abandon_rate > 0, detail);
  Sums below;
  for (std::size_t i = 0; i < ceilings.size(); ++i) {
    const Sums under = ceilings[i] > 0 ? sums.some_lost_under(ceilings[i]) : Sums{};
    law.parts[i] = (under - below).part();
    below = under;
  }
  return law;
}

}  // namespace busyness
