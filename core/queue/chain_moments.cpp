#include "core/queue/chain_moments.hpp"

#include <algorithm>
#include <vector>

#include "core/numerics/lanes.hpp"

// A moment at the period's end solves a linear differential equation in time, so its Laplace transform solves a linear
// system. The chain steps down one state at a time, which lets one sweep down and one up solve that system. Its
// eigenvalues are real, so the transform at four complex points is enough to invert it. docs/finite-period.md has the
// equations.
namespace busyness {
namespace {

/// Two complex numbers. Unlike std::complex, these use SIMD and skip the checks for infinity.
struct Pair {
  Doubles re{}, im{};
};

Pair operator*(const Pair& a, const Pair& b) { return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re}; }
Pair plus(const Pair& a, double factor, const Pair& b) { return {a.re + factor * b.re, a.im + factor * b.im}; }

Pair inverse(const Pair& a) {
  const Doubles scale = 1 / (a.re * a.re + a.im * a.im);
  return {a.re * scale, -a.im * scale};
}

/// A complex number for each point.
struct Transform {
  Pair low, high;
};

Transform operator*(const Transform& a, const Transform& b) { return {a.low * b.low, a.high * b.high}; }
Transform inverse(const Transform& a) { return {inverse(a.low), inverse(a.high)}; }

/// a + factor × b
Transform plus(const Transform& a, double factor, const Transform& b) {
  return {plus(a.low, factor, b.low), plus(a.high, factor, b.high)};
}

Transform plus(const Transform& a, double real) { return {{a.low.re + real, a.low.im}, {a.high.re + real, a.high.im}}; }
Transform times(double factor, const Transform& a) {
  return {{factor * a.low.re, factor * a.low.im}, {factor * a.high.re, factor * a.high.im}};
}

/// Most states catch every jump, and need no arithmetic.
Transform between(const Transform& a, const Transform& b, double along) {
  return along == 1 ? b : plus(times(1 - along, a), along, b);
}

/// Σ Im[weight / (position + x)] is a least-squares fit to e^-x and its first two derivatives, over all x >= 0. Put
/// the chain's generator in place of -x, and the left side is four solves and the right side is one period's passing.
/// The derivatives matter because each higher moment repeats the transform's poles.
constexpr Transform positions{.low = {.re = {3.5644, 2.6557}, .im = {1.1894, 3.5807}},
                              .high = {.re = {0.6651, -2.9788}, .im = {6.0259, 8.6507}}};
constexpr Transform weights{.low = {.re = {-26.690541698, 10.387437955}, .im = {5.3490958438, -7.175728342}},
                            .high = {.re = {-1.1983668079, 0.025403903032}, .im = {1.9153748925, -0.088750279933}}};

/// A state's arrival rates, each call counted as weight × score^n.
struct ScoredRates {
  double up, stay;
};

template <int n>
double scored(const auto& call) {
  return n == 0 ? call.weight : n == 1 ? call.weight * call.score : call.weight * call.score * call.score;
}

/// `allowed` is the share of the state that lies under the ceiling.
template <int n>
ScoredRates scored_rates(const ChainState& state, const Scoring& scoring, double allowed) {
  const double in_time = std::min(1 - state.late, allowed);
  const double served = in_time * scored<n>(scoring.served);
  const double all = served + (allowed - in_time) * scored<n>(scoring.late);
  return {state.up * all, state.stay * (all + state.leaves * (in_time * scored<n>(scoring.left) - served))};
}

/// One state's equation. Its unknown u is the transformed moment of a period that starts in that state. J is the mean
/// of u over the states in which a jump that gets this far may land. Once the states above are eliminated,
/// J = `landing` × u + a constant.
struct Row {
  double allowed, up;
  Transform pivot;  // inverted
  Transform landing;
  /// How much this state's u counts in the inverted mean over starts, itself and through the states above.
  Transform reach;
  std::array<Transform, 2> moment;
};

/// Im[a × b], summed over the points but not yet over the two lanes.
Doubles imaginary_product(const Transform& a, const Transform& b) {
  return (a.low.re * b.low.im + a.low.im * b.low.re) + (a.high.re * b.high.im + a.high.im * b.high.re);
}

/// Eliminates the states from the top down, and gives moment 0 from a stationary start.
double eliminate(std::span<const ChainState> chain, const Scoring& scoring, std::span<Row> rows) {
  Transform above;  // what the J of the state above gains from this state's u
  Transform jump, reach_above;
  Doubles mean{};
  for (std::size_t i = chain.size(); i-- > 0;) {
    const ChainState& state = chain[i];
    Row& row = rows[i];
    row.allowed = as_share(scoring.ceiling - static_cast<double>(i));
    const auto [up, stay] = scored_rates<0>(state, scoring, row.allowed);
    const Transform pivot = inverse(plus(plus(positions, state.up + state.stay + state.down - stay), -up, above));
    const Transform partial = pivot * plus(times(up, jump), 1);
    const Transform descent = times(state.down, pivot);
    const Transform reach = plus(reach_above, state.chance, weights);
    mean += imaginary_product(reach, partial);
    reach_above = reach * descent;
    row.up = up;
    row.pivot = pivot;
    row.reach = reach;
    row.moment[0] = partial;
    if (state.catches == 1) {
      above = descent;
      jump = partial;
    } else {
      row.landing = plus(times(1 - state.catches, above), state.catches);
      above = row.landing * descent;
      jump = plus(row.landing * partial, 1 - state.catches, jump);
    }
  }
  return mean[0] + mean[1];
}

/// Moment n, from a stationary start. A call adds its score to the sum, so by the binomial theorem the lower moments
/// are this one's source.
template <int n>
double solve(std::span<const ChainState> chain, const Scoring& scoring, std::span<Row> rows) {
  Transform below;
  for (std::size_t i = 0; i < chain.size(); ++i)
    rows[i].moment[n - 1] = below = plus(rows[i].moment[n - 1], chain[i].down, rows[i].pivot * below);

  std::array<Transform, n + 1> jumps{};  // J for each lower moment, then the constant part of J for this one
  Doubles mean{};
  for (std::size_t i = chain.size(); i-- > 0;) {
    const ChainState& state = chain[i];
    Row& row = rows[i];
    Transform source = times(row.up, jumps[n]);
    const auto add = [&](int lower, double ways, ScoredRates rates) {
      if (state.stay > 0) source = plus(source, ways * rates.stay, row.moment[lower]);
      source = plus(source, ways * rates.up, jumps[lower]);
      jumps[lower] = between(jumps[lower], row.moment[lower], state.catches);
    };
    add(0, 1, scored_rates<n>(state, scoring, row.allowed));
    if constexpr (n == 2) add(1, 2, scored_rates<1>(state, scoring, row.allowed));
    const Transform partial = row.pivot * source;
    mean += imaginary_product(row.reach, partial);
    if constexpr (n == 1) row.moment[1] = partial;
    jumps[n] = state.catches == 1 ? partial : plus(row.landing * partial, 1 - state.catches, jumps[n]);
  }
  return mean[0] + mean[1];
}

}  // namespace

std::array<double, 3> chain_moments(std::span<const ChainState> chain, const Scoring& scoring, int highest) {
  return chain_moments(chain, scoring, highest, -infinity);
}

std::array<double, 3> chain_moments(std::span<const ChainState> chain, const Scoring& scoring, int highest,
                                    double least_chance) {
  // The rows are kept between calls, since allocating them costs as much as using them.
  static thread_local std::vector<Row> rows;
  if (rows.size() < chain.size()) rows.resize(chain.size());
  const double chance = eliminate(chain, scoring, rows);
  if (chance < least_chance) return {chance, 0, 0};
  return {chance, highest >= 1 ? solve<1>(chain, scoring, rows) : 0, highest >= 2 ? solve<2>(chain, scoring, rows) : 0};
}

}  // namespace busyness
