#include "core/numerics/gamma_tails.hpp"

#include <boost/math/tools/fraction.hpp>
#include <boost/math/tools/rational.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// Beyond this many standard deviations the continued fractions converge in about 20 terms.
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

// Temme's expansion (DLMF 8.12). For large shapes Boost 1.74 takes O(√a) steps here, and gives up before the end.
double GammaTails::central_tail(double x, double side) const {
  if (shape_ < 100) return side < 0 ? gamma_cdf(shape_, x) : 1 - gamma_cdf(shape_, x);
  using boost::math::tools::evaluate_polynomial;
  static constexpr double c0[] = {-1.0 / 3,        1.0 / 12,    -2.0 / 135,         1.0 / 864,         1.0 / 2835,
                                  -139.0 / 777600, 1.0 / 25515, -571.0 / 261273600, -281.0 / 151559100};
  static constexpr double c1[] = {-1.0 / 540, -1.0 / 288,     1.0 / 378,          -77.0 / 77760,
                                  1.0 / 4860, -1.0 / 2488320, -2743.0 / 151559100};
  static constexpr double c2[] = {25.0 / 6048, -139.0 / 51840, 1.0 / 1296, 1.0 / 497664, -6199.0 / 57736800};
  static constexpr double c3[] = {101.0 / 155520, 571.0 / 2488320, -54179.0 / 201553920};
  const double excess = (x - shape_) / shape_;
  const double half_square =
      std::abs(excess) < 1e-4 ? square(excess) * (0.5 - excess * (1.0 / 3 - excess / 4)) : excess - std::log1p(excess);
  const double eta = std::copysign(std::sqrt(2 * half_square), excess);
  const double terms[] = {evaluate_polynomial(c0, eta), evaluate_polynomial(c1, eta), evaluate_polynomial(c2, eta),
                          evaluate_polynomial(c3, eta)};
  const double correction = std::exp(-shape_ * half_square) / std::sqrt(2 * std::numbers::pi * shape_) *
                            evaluate_polynomial(terms, 1 / shape_);
  return normal_cdf(-side * eta * std::sqrt(shape_)) + side * correction;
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
    share = std::log(central_tail(x, -1));
  } else if (term > negligible_log) {
    share = std::log1p(-std::exp(term) * far_upper_ratio(x));
  }
  return {share, share - term};
}

double GammaTails::log_upper_ratio(double x) const {
  if (x > far_above_) return std::log(far_upper_ratio(x));
  const double term = log_term(x);
  if (x >= far_below_) return std::log(central_tail(x, 1)) - term;
  return term > negligible_log ? std::log1p(-std::exp(term) * far_lower_ratio(x)) - term : -term;
}

}  // namespace busyness
