#include "core/numerics/gamma_tails.hpp"

#include <boost/math/tools/fraction.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// Beyond this many standard deviations the continued fractions converge in about 20 terms. Within it, Boost has a
/// uniform expansion.
constexpr double far = 4;
constexpr double negligible_log = -37;

template <class Term>
double continued_fraction(Term term) {
  struct Terms {
    using result_type = std::pair<double, double>;
    Term term;
    double index = 0;
    result_type operator()() { return term(index++); }
  } terms{term};
  return boost::math::tools::continued_fraction_b(terms, 1e-14);
}

}  // namespace

GammaTails::GammaTails(double shape)
    : shape_(shape),
      log_peak_(-stirling_error(shape) - 0.5 * std::log(2 * std::numbers::pi * shape)),
      far_below_(std::max(shape - far * std::sqrt(shape), shape / 4)),
      far_above_(shape + far * std::sqrt(shape)) {}

double GammaTails::log_term(double x) const {
  const double excess = (x - shape_) / shape_;
  return log_peak_ + shape_ * ((excess < -0.5 ? std::log(x / shape_) : std::log1p(excess)) - excess);
}

double GammaTails::far_lower_ratio(double x) const {
  return shape_ / continued_fraction([&](double i) { return std::pair{i * x, shape_ - x + i}; });
}

double GammaTails::far_upper_ratio(double x) const {
  return shape_ / continued_fraction([&](double i) { return std::pair{i * (shape_ - i), x - shape_ + 2 * i + 1}; });
}

GammaTails::Lower GammaTails::lower(double x) const {
  const double term = log_term(x);
  if (x < far_below_) {
    const double ratio = std::log(far_lower_ratio(x));
    return {ratio + term, ratio};
  }
  double share = 0;
  if (x <= far_above_) {
    share = std::log(gamma_cdf(shape_, x));
  } else if (term > negligible_log) {
    share = std::log1p(-std::exp(term) * far_upper_ratio(x));
  }
  return {share, share - term};
}

double GammaTails::log_upper_ratio(double x) const {
  if (x > far_above_) return std::log(far_upper_ratio(x));
  const double term = log_term(x);
  if (x >= far_below_) return std::log1p(-gamma_cdf(shape_, x)) - term;
  return term > negligible_log ? std::log1p(-std::exp(term) * far_lower_ratio(x)) - term : -term;
}

}  // namespace busyness
