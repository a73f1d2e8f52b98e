#include "core/skills/shared_error.hpp"

#include <cmath>
#include <vector>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

struct Miss {
  double start;
  double root;  ///< of the forecast
  double z;     ///< the miss, in Poisson standard deviations
};

std::vector<Miss> misses_of(Series series, const Selection& selection) {
  std::vector<double> positions(series.start.empty() ? series.actual.size() : 0);
  for (std::size_t i = 0; i < positions.size(); ++i) positions[i] = static_cast<double>(i);
  if (series.start.empty()) series.start = positions;
  const std::vector<Observation> periods = observations(series, selection);
  double forecast = 0;
  double actual = 0;
  for (const Observation& period : periods) {
    forecast += period.forecast;
    actual += period.actual;
  }
  std::vector<Miss> misses;
  for (const Observation& period : periods) {
    const double mean = period.forecast * actual / forecast;
    if (mean > 0) misses.push_back({period.start, std::sqrt(mean), (period.actual - mean) / std::sqrt(mean)});
  }
  return misses;
}

}  // namespace

// Chance in arrivals is independent between queues, so it adds 1 to the mean of z² and nothing to that of z z'.
SharedError shared_error(std::span<const Series> queues, const Selection& selection) {
  std::vector<std::vector<Miss>> misses;
  for (const Series& queue : queues) misses.push_back(misses_of(queue, selection));
  SharedError found;
  double together = 0;
  double at_most = 0;
  for (std::size_t a = 0; a < misses.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      double product = 0, overlap = 0, excess_a = 0, excess_b = 0, calls_a = 0, calls_b = 0;
      int periods = 0;
      auto other = misses[b].begin();
      for (const Miss& miss : misses[a]) {
        while (other != misses[b].end() && other->start < miss.start) ++other;
        if (other == misses[b].end() || other->start != miss.start) continue;
        product += miss.z * other->z;
        overlap += miss.root * other->root;
        excess_a += square(miss.z) - 1;
        excess_b += square(other->z) - 1;
        calls_a += square(miss.root);
        calls_b += square(other->root);
        ++periods;
        ++other;
      }
      found.periods = std::max(found.periods, periods);
      if (excess_a <= 0 || excess_b <= 0) continue;
      together += product;
      at_most += overlap * std::sqrt(excess_a / calls_a * excess_b / calls_b);
    }
  }
  // With fewer, a correlation is mostly noise.
  constexpr int fewest_periods = 30;
  if (at_most > 0 && found.periods >= fewest_periods) found.share = as_share(together / at_most);
  return found;
}

}  // namespace busyness
