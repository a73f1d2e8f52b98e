#include "core/queue/period_law.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/queue/chain_moments.hpp"

// docs/finite-period.md derives this law. `npm run bench -- shortRun` shows what a change to a constant does.
namespace busyness {
namespace {

/// Below this, a chance is mostly the Laplace inversion's error.
constexpr double faint = 1e-4;
/// With fewer calls than this on average, a period that has any has only one.
constexpr double lone_calls = 0.02;
/// With more than this, the number of calls varies so little that one stand-in for 1/N serves both moments.
constexpr double many_calls = 40;
/// A stretch of states that is crossed without a call less often than this is as good as a wall.
constexpr double impassable = 1e-7;

/// A period passes a level about this many times as often as it is above it at any one time. It is only a first guess.
constexpr double passes_per_share_above = 5;
/// The odds of being above a level grow about as this power of the hazard of passing it.
constexpr double odds_per_hazard_power = 1.2;
/// A ceiling need only split the periods roughly as asked, and each step costs a solve.
constexpr int ceiling_steps = 2;

/// Where the periods that have a late call are cut into three parts, as shares of them from the calmest up. Thirds
/// would do nearly as well. Where hang-ups count too, the shape changes fastest among the calmest, which get less.
constexpr std::array<double, 2> cuts{0.3, 0.65}, cuts_with_hang_ups{0.2, 0.55};
/// A set of periods that is rarer than this is not worth cutting.
constexpr double least_chance_cut = 0.02;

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

/// Sums over the periods that meet a condition on their calls. A ceiling is a position in the chain, and stands for a
/// longest wait.
class PeriodSums {
 public:
  PeriodSums(std::vector<ChainState> chain, double calls, Detail detail)
      : chain_(std::move(chain)),
        calls_(calls),
        detail_(detail),
        any_calls_(-std::expm1(-calls)),
        none_(only(1, 0, infinity)),
        all_(only(0, 1, infinity)) {}

  [[nodiscard]] double none_lost() const { return as_share(none_.chance + 1 - any_calls_); }
  [[nodiscard]] double all_lost() const { return all_.chance; }

  /// The periods that lose some calls but not all, and have no call above the ceiling.
  [[nodiscard]] Sums some_lost_under(double ceiling) const {
    const bool is_open = std::isinf(ceiling);
    const Sums under = is_open ? Sums{any_calls_, 0, 0, calls_} : only(1, 1, ceiling);
    if (under.chance - none_.chance < faint) return {};
    return with_shares(under, ceiling) - none_ - (is_open || all_.chance == 0 ? all_ : only(0, 1, ceiling));
  }

  /// The ceiling under which no call is late.
  [[nodiscard]] double lowest_late() const {
    double position = 0;
    for (const ChainState& state : chain_) position += 1 - state.late;
    return position;
  }

  [[nodiscard]] double chance_under(double ceiling) const {
    return as_share(chain_moments(states_under(ceiling), {{1, 0}, {1, 0}, {1, 0}, ceiling}, 0)[0]);
  }

  /// A ceiling that a period stays under with roughly the given chance. A period's hazard of passing a level is close
  /// to a power of the stationary chance of being above it, so a few steps find it.
  [[nodiscard]] double ceiling_for(double chance) const {
    const double hazard = -std::log(chance);
    double tail = hazard / (1 + hazard) / passes_per_share_above;
    for (int step = 0; step < ceiling_steps; ++step) {
      const double found = std::clamp(chance_under(position_under(tail)), faint, 1 - faint);
      const double odds = tail / (1 - tail) * std::pow(hazard / -std::log(found), odds_per_hazard_power);
      tail = odds / (1 + odds);
    }
    return position_under(tail);
  }

 private:
  /// The states that matter if no call may arrive above the ceiling. From further up, the chain could not get back.
  [[nodiscard]] std::span<const ChainState> states_under(double ceiling) const {
    if (std::exp(-calls_) > impassable || ceiling >= static_cast<double>(chain_.size())) return chain_;
    auto end = static_cast<std::size_t>(ceiling) + 1;
    for (double way_back = 1; end < chain_.size() && way_back > impassable; ++end)
      way_back *= chain_[end].down / (chain_[end].down + chain_[end].up + chain_[end].stay);
    return std::span(chain_).first(end);
  }

  /// The states at the bottom that do not matter if no call may be served in time. A chain that went so far down would
  /// meet such a call on the way, and one that started there could not rise without one.
  [[nodiscard]] std::size_t states_too_low() const {
    std::size_t first = 0;
    while (first + 1 < chain_.size() && chain_[first].late == 0 && chain_[first].up > -std::log(impassable)) ++first;
    for (double way_down = 1; first > 0 && way_down > impassable; --first)
      way_down *= chain_[first - 1].down / (chain_[first - 1].down + chain_[first - 1].up);
    return first;
  }

  /// The position above which the chain spends this share of its time.
  [[nodiscard]] double position_under(double tail) const {
    for (std::size_t i = chain_.size(); i-- > 0;) {
      if (chain_[i].chance > tail) return static_cast<double>(i + 1) - tail / chain_[i].chance;
      tail -= chain_[i].chance;
    }
    return 0;
  }

  /// The periods whose calls are all served, all lost or either, as the weights of 0 and 1 allow. Their share is right
  /// only if one weight is 0.
  [[nodiscard]] Sums only(double served, double lost, double ceiling) const {
    const auto states = states_under(lost == 0 ? std::min(ceiling, lowest_late()) : ceiling);
    const std::size_t skipped = served == 0 ? std::min(states_too_low(), states.size() - 1) : 0;
    const Scoring scoring{{served, 1}, {lost, 1}, {lost, 1}, ceiling - static_cast<double>(skipped)};
    const auto moments = chain_moments(states.subspan(skipped), scoring, 1, faint / 2);
    const double chance = as_share(moments[0] - (1 - any_calls_));
    if (chance < faint / 2) return {};
    return {chance, chance * lost, chance * lost, moments[1]};
  }

  /// Puts in the moments of the lost share L/N. The chain gives sums and products over calls, but no quotient. So
  /// 1/N^n is replaced by the multiple of z^N that has its slope at the mean of N, and that is right on average. What
  /// it multiplies is L less its expected part of N, which is small, so the error is too.
  [[nodiscard]] Sums with_shares(Sums sums, double ceiling) const {
    const double centre = stationary_loss_under(ceiling);
    const auto moments_touching = [&](int power, int highest) {
      const double z = std::exp(-power * any_calls_ / calls_);
      const double tilted = calls_ * z;
      const double scale = any_calls_ / (tilted * std::exp(tilted - calls_));
      const auto moments =
          chain_moments(states_under(ceiling), {{z, -centre}, {z, 1 - centre}, {z, 1 - centre}, ceiling}, highest);
      return std::array{0.0, scale * moments[1], scale * moments[2] / (1 + tilted)};
    };
    const bool shares_z = detail_ == Detail::coarse && calls_ > many_calls;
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
  double any_calls_;  ///< the chance of at least one
  Sums none_, all_;
};

/// The ceilings that cut the periods into parts, in rising order; 0 stands for a part that is empty. Where hang-ups and
/// late calls both count, a period loses few calls until its first late one and many after, so a part starts there.
std::vector<double> part_ceilings(const PeriodSums& sums, bool has_two_scales, Detail detail) {
  std::vector<double> ceilings;
  const auto split = [&](double from, double to, double along) {
    if (detail == Detail::fine)
      ceilings.push_back(to - from > least_chance_cut ? sums.ceiling_for(std::lerp(from, to, along)) : 0);
  };
  double calm = sums.none_lost();
  if (has_two_scales) {
    ceilings.push_back(sums.lowest_late());
    if (detail == Detail::fine) calm = sums.chance_under(ceilings.front());
    split(sums.none_lost(), calm, 0.5);
  }
  for (const double cut : has_two_scales ? cuts_with_hang_ups : cuts) split(calm, 1, cut);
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
  if (calls < lone_calls) return {.none_lost = 1 + std::expm1(-calls) * loss, .all_lost = -std::expm1(-calls) * loss};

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
