#include "core/forecast_error/count_law.hpp"

#include <cmath>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// The mean of a figure over the ordinary periods and the wild ones.
template <class Figure>
double mixed(const CountLaw& law, Figure figure) {
  return std::lerp(figure(CountLaw{law.mean, law.alpha}), figure(CountLaw{law.mean, law.tail.wild_alpha(law.alpha)}),
                   law.tail.share);
}

}  // namespace

double CountLaw::log_chance(double calls) const {
  if (tail.any()) return std::log(mixed(*this, [=](const CountLaw& law) { return std::exp(law.log_chance(calls)); }));
  const double poisson_part = calls * std::log(mean) - log_gamma(calls + 1);
  if (std::isinf(alpha)) return poisson_part - mean;
  return poisson_part + log_rising(alpha, calls) - std::log1p(calls / alpha) -
         (alpha + calls) * std::log1p(mean / alpha);
}

double CountLaw::cdf(double calls) const {
  if (calls < 0) return 0;
  if (tail.any()) return mixed(*this, [=](const CountLaw& law) { return law.cdf(calls); });
  if (!std::isinf(alpha)) return beta_cdf(alpha, calls + 1, alpha / (alpha + mean));
  // Far above the mean, Boost's series overflows on its way to 0.
  return calls > 200 + 10 * mean ? 1 : 1 - gamma_cdf(calls + 1, mean);
}

double CountLaw::mean_miss() const {
  if (tail.any()) return mixed(*this, [](const CountLaw& law) { return law.mean_miss(); });
  const double whole = std::floor(mean);
  return 2 * mean * (1 + whole / alpha) * std::exp(log_chance(whole));
}

double CountLaw::quantile(double chance) const {
  double below = -1;
  // Cantelli's inequality bounds the answer.
  double above = std::ceil(mean + std::sqrt((mean + mean * mean / tail.wild_alpha(alpha)) * chance / (1 - chance)));
  while (above - below > 1) {
    const double middle = std::floor((below + above) / 2);
    (cdf(middle) >= chance ? above : below) = middle;
  }
  return above;
}

}  // namespace busyness
