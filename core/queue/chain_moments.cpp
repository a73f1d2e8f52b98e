#include "core/queue/chain_moments.hpp"

#include <cmath>
#include <complex>
#include <numbers>
#include <vector>

// Each moment's Laplace transform in time solves a linear system, in one sweep down and one up. Talbot's contour
// inverts it from four complex points, with an error near 2e-5.
namespace busyness {
namespace {

constexpr int points = 4;

/// A complex number for each point. Plain loops over these vectorise, and skip std::complex's checks for infinity.
struct Transform {
  std::array<double, points> re{}, im{};
};

Transform operator*(const Transform& a, const Transform& b) {
  Transform product;
  for (int i = 0; i < points; ++i) {
    product.re[i] = a.re[i] * b.re[i] - a.im[i] * b.im[i];
    product.im[i] = a.re[i] * b.im[i] + a.im[i] * b.re[i];
  }
  return product;
}

/// a + factor × b
Transform plus(Transform a, double factor, const Transform& b) {
  for (int i = 0; i < points; ++i) {
    a.re[i] += factor * b.re[i];
    a.im[i] += factor * b.im[i];
  }
  return a;
}

Transform between(const Transform& a, const Transform& b, double along) { return plus(a, along, plus(b, -1, a)); }

Transform inverse(Transform a) {
  for (int i = 0; i < points; ++i) {
    const double scale = 1 / (a.re[i] * a.re[i] + a.im[i] * a.im[i]);
    a.re[i] *= scale;
    a.im[i] *= -scale;
  }
  return a;
}

constexpr Transform one{{1, 1, 1, 1}, {}};

struct Contour {
  Transform position, weight;
};

/// The constants are Trefethen, Weideman and Schmelzer's (2006). Conjugate points are folded into the weights.
Contour talbot_contour() {
  Contour contour;
  for (int i = 0; i < points; ++i) {
    const double angle = std::numbers::pi * (i + 0.5) / points;
    const double cotangent = 1 / std::tan(0.6407 * angle);
    const std::complex<double> s = 2.0 * points * std::complex(0.5017 * angle * cotangent - 0.6122, 0.2645 * angle);
    const std::complex slope(0.5017 * (cotangent - 0.6407 * angle * (1 + cotangent * cotangent)), 0.2645);
    const std::complex<double> weight = 2.0 * std::exp(s) * slope;
    contour.position.re[i] = s.real();
    contour.position.im[i] = s.imag();
    contour.weight.re[i] = weight.real();
    contour.weight.im[i] = weight.imag();
  }
  return contour;
}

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

/// With u the unknown at a state, and J its mean over where a jump from below lands: J = `above` × u + a constant.
struct Row {
  ScoredRates rates;
  Transform pivot;    // inverted
  Transform landing;  // J at this state, per unit of this state's u
  std::array<Transform, 3> moment;
};

}  // namespace

std::array<double, 3> chain_moments(std::span<const ChainState> chain, const Scoring& scoring, int highest) {
  static const Contour contour = talbot_contour();
  // The rows are kept between calls, since allocating them costs as much as using them.
  static thread_local std::vector<Row> rows;
  if (rows.size() < chain.size()) rows.resize(chain.size());

  Transform above;
  for (std::size_t i = chain.size(); i-- > 0;) {
    const ChainState& state = chain[i];
    Row& row = rows[i];
    row.rates = scored_rates(state, scoring, as_share(scoring.ceiling - static_cast<double>(i)));
    const Transform diagonal = plus(contour.position, state.up + state.stay + state.down - row.rates.stay[0], one);
    row.pivot = inverse(plus(diagonal, -row.rates.up[0], above));
    row.landing = between(above, one, state.catches);
    above = plus({}, state.down, row.landing * row.pivot);
  }

  std::array<double, 3> moments{};
  for (int n = 0; n <= highest; ++n) {
    std::array<Transform, 3> jumps{};  // J for each lower moment, then the constant part of J for this one
    for (std::size_t i = chain.size(); i-- > 0;) {
      Row& row = rows[i];
      Transform source = plus(n == 0 ? one : Transform{}, row.rates.up[0], jumps[n]);
      for (int lower = 0; lower < n; ++lower) {
        const double ways = lower == 0 ? 1 : n;
        source = plus(source, ways * row.rates.stay[n - lower], row.moment[lower]);
        source = plus(source, ways * row.rates.up[n - lower], jumps[lower]);
        jumps[lower] = between(jumps[lower], row.moment[lower], chain[i].catches);
      }
      row.moment[n] = row.pivot * source;
      jumps[n] = plus(row.landing * row.moment[n], 1 - chain[i].catches, jumps[n]);
    }
    Transform below;
    Transform mean;
    for (std::size_t i = 0; i < chain.size(); ++i) {
      below = rows[i].moment[n] = plus(rows[i].moment[n], chain[i].down, rows[i].pivot * below);
      mean = plus(mean, chain[i].chance, below);
    }
    for (const double term : (mean * contour.weight).im) moments[n] += term;
  }
  return moments;
}

}  // namespace busyness
