#include "core/numerics/special.hpp"

#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <cstdint>
#include <numbers>

#include "core/numerics/policy.hpp"

namespace busyness {

namespace math = boost::math;

double log_gamma(double x) { return math::lgamma(x, MathPolicy{}); }
double digamma(double x) { return math::digamma(x, MathPolicy{}); }

double stirling_error(double x) {
  if (x < 15) return log_gamma(x + 1) - (x * std::log(x) - x + 0.5 * std::log(2 * std::numbers::pi * x));
  const double y = 1 / (x * x);
  return (1.0 / 12 - y * (1.0 / 360 - y * (1.0 / 1260 - y * (1.0 / 1680 - y / 1188)))) / x;
}

double log_rising(double a, double n) {
  return (a + n + 0.5) * std::log1p(n / a) - n + stirling_error(a + n) - stirling_error(a);
}

double normal_cdf(double z) { return 0.5 * std::erfc(-z / std::numbers::sqrt2); }
double normal_quantile(double p) { return -std::numbers::sqrt2 * math::erfc_inv(2 * p, MathPolicy{}); }

double gamma_cdf(double shape, double x) { return math::gamma_p(shape, x, MathPolicy{}); }

double gamma_quantile(double shape, double p) {
  // Wilson and Hilferty's cube is within 1e-7 standard deviations here, where Boost's search slows down.
  if (shape > 1e6) return shape * std::pow(1 - 1 / (9 * shape) + normal_quantile(p) / (3 * std::sqrt(shape)), 3);
  return math::gamma_p_inv(shape, p, MathPolicy{});
}

double beta_cdf(double a, double b, double x) { return math::ibeta(a, b, x, MathPolicy{}); }

double student_width(double degrees_of_freedom, double coverage) {
  const auto excess = [&](double t) {
    return beta_cdf(0.5, degrees_of_freedom / 2, t * t / (degrees_of_freedom + t * t)) - coverage;
  };
  return find_root(excess, 0, 1e4);
}

double find_root(const std::function<double(double)>& f, double low, double high) {
  std::uintmax_t iterations = 200;
  const auto close = [](double a, double b) { return std::abs(a - b) <= 1e-11 * (1 + std::abs(a)); };
  const auto [left, right] = math::tools::toms748_solve(f, low, high, close, iterations, MathPolicy{});
  return (left + right) / 2;
}

}  // namespace busyness
