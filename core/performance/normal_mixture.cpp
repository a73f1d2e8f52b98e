#include "core/performance/normal_mixture.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/performance/effort.hpp"
#include "core/queue/process_variance.hpp"
#include "core/queue/steady_state.hpp"

namespace busyness {
namespace {

struct Normal {
  double mean, deviation;

  [[nodiscard]] double cdf(double x) const {
    if (std::abs(x - mean) >= 6 * deviation) return x >= mean ? 1 : 0;
    return normal_cdf((x - mean) / deviation);
  }
};
using Normals = std::vector<Weighted<Normal>>;

Normal given_rate(const Queue& queue, Measure measure, double loss, double variance_constant) {
  const double variance = queue.arrival_rate > 0 ? variance_constant / queue.arrival_rate : 0;
  return {share_from_loss(measure, as_share(loss)), std::sqrt(variance)};
}

Normals exact_normals(const Period& period, Measure measure, std::span<const double> precise,
                      std::span<const double> rough) {
  constexpr double tolerance = 5e-5;
  constexpr double rough_scale = 0.02;
  std::vector<double> watched;
  const auto watch = [&](const Normal& normal) -> const std::vector<double>& {
    watched.assign({normal.mean, square(normal.deviation)});
    for (const double x : precise) watched.push_back(normal.cdf(x));
    for (const double x : rough) watched.push_back(rough_scale * normal.cdf(x));
    return watched;
  };
  Normals normals;
  for (const auto& [chance, present] : attendance(period, precise.empty() ? Attendance::rough : Attendance::exact)) {
    const Queue forecast = period.queue.with_agents(present);
    SteadyStates states(forecast);
    const auto at = [&](double b) {
      const Queue queue = forecast.at_rate(forecast.arrival_rate * b);
      return given_rate(queue, measure, states.at(queue.arrival_rate).loss(measure), process_variance(queue, measure));
    };
    for (const auto& [weight, normal] : period.busyness.sample(knees(forecast), tolerance / chance, at, watch)) {
      normals.push_back({chance * weight, normal});
    }
  }
  return normals;
}

/// f and σ² from independent runs, each long beside the queue's memory. A backlog plays no part in either.
Normal estimated_normal(const Period& period, const Queue& queue, Measure measure, double periods, Random& random) {
  Refinements steady = period.refinements;
  steady.backlog.reset();
  const double duration = 60 / queue.service_rate + 3 * warm_up_time(queue, steady);
  std::vector<Outcome> runs(static_cast<std::size_t>(std::max(periods / duration, 12.0)));
  for (Outcome& run : runs) run = simulate_events(queue, steady, duration, random);
  const auto [estimate, error] = simulated_long_run(period, runs);
  const double calls = queue.arrival_rate * duration * static_cast<double>(runs.size());
  return given_rate(queue, measure, estimate.loss(measure), square(error.loss(measure)) * calls);
}

/// Estimates at every few slices of B, with straight lines between them.
Normals estimated_normals(const Period& period, Measure measure, const Sampling& sampling) {
  constexpr std::size_t stride = 16;
  const auto& slices = period.busyness.slices();
  const double periods = sampling.periods.value_or(default_periods(period));
  const std::size_t estimates = slices.size() / stride + 1;
  Random random(sampling.seed);
  Normals normals;
  for (const auto& [chance, present] : attendance(period, Attendance::rough)) {
    std::vector<Normal> known;
    for (std::size_t i = 0; i < slices.size(); i += stride) {
      const Queue queue = period.queue.with_agents(present).at_rate(period.queue.arrival_rate * slices[i].value);
      known.push_back(
          estimated_normal(period, queue, measure, chance * periods / static_cast<double>(estimates), random));
    }
    for (std::size_t i = 0; i < slices.size(); ++i) {
      const std::size_t left = i / stride;
      Normal normal = known[left];
      if (i % stride != 0) {
        const double from = slices[left * stride].value;
        const double along = (slices[i].value - from) / (slices[(left + 1) * stride].value - from);
        normal = {std::lerp(normal.mean, known[left + 1].mean, along),
                  std::lerp(normal.deviation, known[left + 1].deviation, along)};
      }
      normals.push_back({chance * slices[i].weight, normal});
    }
  }
  return normals;
}

}  // namespace

NormalMixture normal_mixture(const Period& period, Measure measure, std::span<const double> precise,
                             std::span<const double> rough, const Sampling& sampling) {
  const bool simulated = is_simulated_only(period) || !has_exact_process_variance(period.queue, measure);
  Normals normals =
      simulated ? estimated_normals(period, measure, sampling) : exact_normals(period, measure, precise, rough);

  double total = 0;
  double mean = 0;
  for (const auto& [weight, normal] : normals) {
    total += weight;
    mean += weight * normal.mean;
  }
  mean = as_share(mean / total);
  double forecast_variance = 0;
  double process_variance = 0;
  for (const auto& [weight, normal] : normals) {
    forecast_variance += weight * square(normal.mean - mean);
    process_variance += weight * square(normal.deviation);
  }
  auto cdf = [normals = std::move(normals), total](double x) {
    double sum = 0;
    for (const auto& [weight, normal] : normals) sum += weight * normal.cdf(x);
    return as_share(sum / total);
  };
  return {{measure, mean, std::move(cdf)}, forecast_variance, process_variance, simulated};
}

}  // namespace busyness
