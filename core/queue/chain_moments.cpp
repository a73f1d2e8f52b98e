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

/// Most states catch every jump, and need no arithmetic.
Transform between(const Transform& a, const Transform& b, double along) {
  return along == 1 ? b : plus(a, along, plus(b, -1, a));
}

constexpr Transform one{{{1, 1}, {}}, {{1, 1}, {}}};

/// Σ Im[weight / (position + x)] is a least-squares fit to e^-x and its first two derivatives, over all x >= 0. Put
/// the chain's generator in place of -x, and the left side is four solves and the right side is one period's passing.
constexpr Transform positions{{{3.5644, 2.6557}, {1.1894, 3.5807}}, {{0.6651, -2.9788}, {6.0259, 8.6507}}};
constexpr Transform weights{{{-26.690541698, 10.387437955}, {5.3490958438, -7.175728342}},
                            {{-1.1983668079, 0.025403903032}, {1.9153748925, -0.088750279933}}};

/// A state's arrival rates, each call counted as weight × score^n.
struct ScoredRates {
  std::array<double, 3> up, stay;
};

ScoredRates scored_rates(const ChainState& state, const Scoring& scoring, double allowed) {
  ScoredRates rates{};
  const double in_time = std::min(1 - state.late, allowed);
  double served = in_time * scoring.served.weight;
  double left = in_time * scoring.left.weight;
  double late = (allowed - in_time) * scoring.late.weight;
  for (int n = 0; n < 3; ++n) {
    rates.up[n] = state.up * (served + late);
    rates.stay[n] = state.stay * (served + state.leaves * (left - served) + late);
    served *= scoring.served.score;
    left *= scoring.left.score;
    late *= scoring.late.score;
  }
  return rates;
}

/// One state's equation. Its unknown u is the transformed moment of a period that starts in that state. J is the mean
/// of u over the states in which a jump that gets this far may land. Once the states above are eliminated,
/// J = `landing` × u + a constant.
struct Row {
  ScoredRates rates;
  Transform pivot;  // inverted
  Transform landing;
  std::array<Transform, 3> moment;
};

/// Eliminates a state. `above` is what the J of the state above gains from this state's u. Returns the same for the
/// state below.
Transform eliminate(const ChainState& state, const Transform& above, Row& row) {
  const Transform diagonal = plus(positions, state.up + state.stay + state.down - row.rates.stay[0], one);
  row.pivot = inverse(plus(diagonal, -row.rates.up[0], above));
  row.landing = between(above, one, state.catches);
  return plus({}, state.down, state.catches == 1 ? row.pivot : row.landing * row.pivot);
}

/// Moment n, from a stationary start. A call adds its score to the sum, so by the binomial theorem the lower moments,
/// which must have been solved already, are this one's source. The sweep for moment 0 also eliminates the states.
template <int n>
double solve(std::span<const ChainState> chain, const Scoring& scoring, std::span<Row> rows) {
  std::array<Transform, n + 1> jumps{};  // J for each lower moment, then the constant part of J for this one
  [[maybe_unused]] Transform above;
  for (std::size_t i = chain.size(); i-- > 0;) {
    Row& row = rows[i];
    if constexpr (n == 0) {
      row.rates = scored_rates(chain[i], scoring, as_share(scoring.ceiling - static_cast<double>(i)));
      above = eliminate(chain[i], above, row);
    }
    const double catches = chain[i].catches;
    Transform source = n == 0 ? one : Transform{};
    for (int lower = 0; lower < n; ++lower) {
      const double ways = 1 + lower;  // n choose lower, for n up to 2
      if (chain[i].stay > 0) source = plus(source, ways * row.rates.stay[n - lower], row.moment[lower]);
      source = plus(source, ways * row.rates.up[n - lower], jumps[lower]);
      jumps[lower] = between(jumps[lower], row.moment[lower], catches);
    }
    const Transform partial = row.pivot * plus(source, row.rates.up[0], jumps[n]);
    row.moment[n] = partial;
    jumps[n] = catches == 1 ? partial : plus(row.landing * partial, 1 - catches, jumps[n]);
  }
  Transform below;
  Transform mean;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    below = plus(rows[i].moment[n], chain[i].down, rows[i].pivot * below);
    rows[i].moment[n] = below;
    mean = plus(mean, chain[i].chance, below);
  }
  const Transform terms = mean * weights;
  const Doubles sums = terms.low.im + terms.high.im;
  return sums[0] + sums[1];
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
  const double chance = solve<0>(chain, scoring, rows);
  if (chance < least_chance) return {chance, 0, 0};
  return {chance, highest >= 1 ? solve<1>(chain, scoring, rows) : 0, highest >= 2 ? solve<2>(chain, scoring, rows) : 0};
}

}  // namespace busyness
