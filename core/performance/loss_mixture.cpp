#include "core/performance/loss_mixture.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// Past this many possible counts, a continuous beta law is as good and quicker.
constexpr int longest_table = 100;

}  // namespace

void LossMixture::add(const PeriodLaw& law, double weight, int call_counts) {
  total_ += weight * (law.none_lost + law.all_lost);
  none_lost_ += weight * law.none_lost;
  mean_ += weight * law.all_lost;
  for (const PeriodLaw::Part& part : law.parts) {
    if (part.chance > 1e-5) add_part(part, weight * part.chance, call_counts);
  }
  // Steps of the golden ratio spread the counts evenly over successive laws.
  phase_ = std::fmod(phase_ + std::numbers::phi, 1);
}

void LossMixture::add_part(const PeriodLaw::Part& part, double weight, int call_counts) {
  const double mean = as_share(part.mean / part.chance);
  const double variance = square(part.deviation / part.chance);
  const double n = std::clamp(part.calls / part.chance, 2.001, 2e9);
  const double count_variance = std::min(n, 2 * (n - 2));
  total_ += weight;
  mean_ += weight * mean;

  // Match the mean and variance of (1 + K)/N, allowing for the spread of N.
  const double relative_spread = count_variance / (n * n);
  const double one_call = std::min((1 + relative_spread) / n, 0.499);
  const double chance = std::clamp((mean - one_call) / (1 - 2 * one_call), 1e-9, 1 - 1e-9);
  const double from_counts = square(one_call * (1 - 2 * chance)) * relative_spread;
  const double binomial = one_call * (1 - 2 * one_call);
  const double correlation =
      ((variance - from_counts) / (chance * (1 - chance)) - binomial) / (square(1 - 2 * one_call) - binomial);

  for (int i = 0; i < call_counts; ++i) {
    const double z = normal_quantile(std::clamp((i + phase_) / call_counts, 1e-3, 1 - 1e-3));
    const double calls = std::clamp(n + z * std::sqrt(count_variance) + (z * z - 1) / 6, 2.0, 2e9);
    add_component(weight / call_counts, static_cast<int>(std::lround(calls)), chance,
                  correlation > 0 ? std::clamp(correlation, 1e-9, 0.99) : 1e-9);
  }
}

void LossMixture::add_component(double weight, int calls, double chance, double correlation) {
  const double trials = calls - 2;
  const double variance = trials * chance * (1 - chance) * (1 + (trials - 1) * correlation);
  const double reach =
      std::min(trials, trials * chance + 8 * std::sqrt(variance) + 4 * variance / (trials * chance + 1) + 4);
  if (reach > longest_table) {
    // K + 1/2 is spread over (0, trials + 1), with a twelfth of extra variance.
    const double mean = (trials * chance + 0.5) / (trials + 1);
    const double size = std::max(mean * (1 - mean) * square(trials + 1) / (variance + 1.0 / 12) - 1, 0.01);
    components_.push_back({weight, calls, mean * size, (1 - mean) * size});
    return;
  }
  const double a = chance * (1 / correlation - 1);
  const double b = (1 - chance) * (1 / correlation - 1);
  const std::size_t start = tables_.size();
  double term = 1e-200;  // leaves room to grow
  double sum = 0;
  for (int lost = 0; lost <= reach; ++lost) {
    tables_.push_back(sum += term);
    if (sum > 1e200) {
      for (std::size_t i = start; i < tables_.size(); ++i) tables_[i] *= 1e-300;
      sum *= 1e-300;
      term *= 1e-300;
    }
    term *= (trials - lost) * (lost + a) / ((lost + 1) * (trials - lost - 1 + b));
  }
  components_.push_back({weight, calls, a, b, start, tables_.size() - start});
}

double LossMixture::cdf(const Component& component, double x) const {
  const double others_lost = std::floor((x + 1e-12) * component.calls) - 1;
  if (others_lost < 0) return 0;
  if (component.table_size > 0) {
    const double* table = &tables_[component.table_start];
    const std::size_t last = component.table_size - 1;
    return table[std::min(static_cast<std::size_t>(others_lost), last)] / table[last];
  }
  const double position = (others_lost + 1) / (component.calls - 1);
  if (position >= 1) return 1;
  const double size = component.a + component.b;
  const double mean = component.a / size;
  const double reach = 5 * std::sqrt(mean * (1 - mean) / (size + 1)) + 8 / size;
  if (std::abs(position - mean) > reach) return position > mean ? 1 : 0;
  return beta_cdf(component.a, component.b, position);
}

double LossMixture::cdf(double x) const {
  if (x + 1e-12 < 0) return 0;
  if (x + 1e-12 >= 1) return 1;
  double sum = none_lost_;
  for (const Component& component : components_) sum += component.weight * cdf(component, x);
  return as_share(sum / total_);
}

}  // namespace busyness
