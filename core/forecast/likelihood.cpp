#include "core/forecast/likelihood.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <unordered_map>
#include <utility>

#include "core/forecast/busyness.hpp"

namespace busyness {
namespace {

/// Beyond this, B's spread is under 0.01%, and rounding error outweighs what is left of the likelihood's slope.
constexpr double highest_alpha = 1e8;

/// log x - ψ(x)
double digamma_gap(double x) {
  if (x < 30) return std::log(x) - digamma(x);
  const double y = 1 / (x * x);
  return 0.5 / x + y * (1.0 / 12 - y * (1.0 / 120 - y * (1.0 / 252 - y / 240)));
}

/// The exponent and the first six bits of the mantissa.
std::uint32_t band_of(double forecast) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &forecast, sizeof bits);
  return static_cast<std::uint32_t>(bits >> 46);
}

double centre_of(std::uint32_t band) {
  const std::uint64_t bits = (std::uint64_t{band} << 46) | (std::uint64_t{1} << 45);
  double centre = 0;
  std::memcpy(&centre, &bits, sizeof centre);
  return centre;
}

}  // namespace

Likelihood::Likelihood(std::span<const Observation> periods) {
  std::unordered_map<std::uint32_t, Band> bands;
  std::unordered_map<double, double> counts;
  for (const Observation& period : periods) {
    ++counts[period.actual];
    Band& band = bands[band_of(period.forecast)];
    band.centre = centre_of(band_of(period.forecast));
    double power = 1;
    for (int k = 0; k < order; ++k) {
      band.plain[k] += power;
      band.weighted[k] += power * period.actual;
      power *= band.centre - period.forecast;
    }
  }
  for (const auto& [key, band] : bands) bands_.push_back(band);
  for (const auto& [calls, times] : counts) counts_.push_back({calls, times});
}

// Σ [log Γ(α+N) - log Γ(α) - N log α - (α+N) log(1 + λ/α) + λ], with the last logarithm as a series in each band.
double Likelihood::gain(double alpha) const {
  double sum = 0;
  for (const auto& [calls, periods] : counts_) sum += periods * (log_rising(alpha, calls) - std::log1p(calls / alpha));
  for (const Band& band : bands_) {
    sum += band.centre * band.plain[0] - band.plain[1] -
           (alpha * band.plain[0] + band.weighted[0]) * std::log1p(band.centre / alpha);
    double power = 1;
    for (int k = 1; k < order; ++k) {
      power /= alpha + band.centre;
      sum += (alpha * band.plain[k] + band.weighted[k]) * power / k;
    }
  }
  return sum;
}

// Σ [ψ(α+N) - ψ(α) - log(1 + λ/α) + (λ - N)/(α + λ)]
double Likelihood::slope(double alpha) const {
  double sum = 0;
  for (const auto& [calls, periods] : counts_) {
    sum += periods * (std::log1p(calls / alpha) + digamma_gap(alpha) - digamma_gap(alpha + calls));
  }
  for (const Band& band : bands_) {
    const double scale = 1 / (alpha + band.centre);
    sum += (band.centre * band.plain[0] - band.weighted[0]) * scale - band.plain[0] * std::log1p(band.centre / alpha);
    double power = 1;
    for (int k = 1; k < order; ++k) {
      power *= scale;
      sum += power * (band.plain[k] / k - (alpha * band.plain[k] + band.weighted[k]) * scale);
    }
  }
  return sum;
}

double Likelihood::best_alpha() const {
  // Small and large forecasts can disagree and give two peaks, so every decade is looked at.
  const auto slope_at_log = [this](double u) { return slope(std::exp(u)); };
  double best = infinity;
  double best_gain = 1e-9;
  const auto consider = [&](double alpha) {
    if (const double found = gain(alpha); found > best_gain) {
      best = alpha;
      best_gain = found;
    }
  };
  const double step = std::log(10.0);
  double u = std::log(lowest_alpha);
  bool rising = slope_at_log(u) > 0;
  if (!rising) consider(lowest_alpha);
  for (; u + step < std::log(highest_alpha) + 1; u += step) {
    const bool was_rising = std::exchange(rising, slope_at_log(u + step) > 0);
    if (was_rising && !rising) consider(std::exp(find_root(slope_at_log, u, u + step)));
  }
  return best;
}

std::array<double, 2> Likelihood::interval(double best) const {
  constexpr double half_chi_square = 1.920729410347062;
  const double cut = (std::isinf(best) ? 0 : gain(best)) - half_chi_square;
  const auto excess = [&](double u) { return gain(std::exp(u)) - cut; };
  const double lowest = std::log(lowest_alpha);
  const double highest = std::log(highest_alpha);
  const double middle = std::isinf(best) ? highest : std::log(best);
  if (excess(middle) <= 0) return {highest_alpha, infinity};
  return {excess(lowest) >= 0 ? lowest_alpha : std::exp(find_root(excess, lowest, middle)),
          cut <= 0 || excess(highest) >= 0 ? infinity : std::exp(find_root(excess, middle, highest))};
}

double alpha_by_moments(std::span<const Observation> periods) {
  const auto n = static_cast<double>(periods.size());
  double forecasts = 0;
  double mean_z = 0;
  for (const Observation& period : periods) {
    forecasts += period.forecast;
    mean_z += z_value(period.forecast, period.actual) / n;
  }
  double variance = 0;
  for (const Observation& period : periods)
    variance += square(z_value(period.forecast, period.actual) - mean_z) / (n - 1);
  return variance > 1 ? forecasts / n / (variance - 1) : infinity;
}

}  // namespace busyness
