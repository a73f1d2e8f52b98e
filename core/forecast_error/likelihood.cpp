#include "core/forecast_error/likelihood.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <unordered_map>
#include <utility>

#include "core/forecast_error/busyness.hpp"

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
  // Plain tables, since hashing every period would take most of a large fit's time.
  constexpr int tabled_counts = 4096;
  const auto [least, most] = std::minmax_element(periods.begin(), periods.end(),
                                                 [](const auto& a, const auto& b) { return a.forecast < b.forecast; });
  const std::uint32_t first_band = band_of(least->forecast);
  bands_.resize(band_of(most->forecast) - first_band + 1);
  for (std::uint32_t i = 0; i < bands_.size(); ++i) bands_[i].centre = centre_of(first_band + i);
  for (int calls = 0; calls < tabled_counts; ++calls) counts_.push_back({static_cast<double>(calls), 0});
  std::unordered_map<double, double> other_counts;

  for (const Observation& period : periods) {
    const bool is_tabled = period.actual < tabled_counts && period.actual == std::floor(period.actual);
    ++(is_tabled ? counts_[static_cast<int>(period.actual)].periods : other_counts[period.actual]);
    Band& band = bands_[band_of(period.forecast) - first_band];
    double power = 1;
    for (int k = 0; k < order; ++k) {
      band.plain[k] += power;
      band.weighted[k] += power * period.actual;
      power *= band.centre - period.forecast;
    }
  }
  std::erase_if(bands_, [](const Band& band) { return band.plain[0] == 0; });
  std::erase_if(counts_, [](const Count& count) { return count.periods == 0; });
  for (const auto& [calls, times] : other_counts) counts_.push_back({calls, times});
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

}  // namespace busyness
