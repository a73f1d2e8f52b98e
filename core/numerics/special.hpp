#pragma once

#include <algorithm>
#include <functional>
#include <limits>

/// Boost.Math behind plain signatures, so that its headers are compiled once.
namespace busyness {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

constexpr double square(double x) { return x * x; }
constexpr double as_share(double x) { return std::clamp(x, 0.0, 1.0); }

double log_gamma(double x);
double digamma(double x);

/// log Γ(x + 1) less Stirling's formula.
double stirling_error(double x);

/// log[(1 + 1/a)(1 + 2/a) ... (1 + n/a)], accurate however large a is.
double log_rising(double a, double n);

double normal_cdf(double z);
double normal_quantile(double p);

/// The gamma law with scale 1.
double gamma_cdf(double shape, double x);
double gamma_quantile(double shape, double p);

double beta_cdf(double a, double b, double x);

/// Half-width, in standard errors, of Student's two-sided interval.
double student_width(double degrees_of_freedom, double coverage);

/// f must change sign between the two ends.
double find_root(const std::function<double(double)>& f, double low, double high);

}  // namespace busyness
