#include "core/queue/population.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

double largest_population(const Queue& queue) { return queue.lines ? *queue.lines : infinity; }

/// Every simulated period asks for several, and most are small.
double log_factorial(double n) {
  constexpr int most_kept = 512;
  static thread_local std::array<double, most_kept> kept{};
  if (n >= most_kept) return log_gamma(n + 1);
  double& known = kept[static_cast<int>(n)];
  if (known == 0) known = log_gamma(n + 1);
  return known;
}

/// The log of the chance of a number of calls present, up to a constant. It is concave.
class LogWeight {
 public:
  explicit LogWeight(const Queue& queue)
      : queue_(queue), log_load_(std::log(queue.arrival_rate / queue.service_rate)) {}

  double operator()(double present) {
    if (present < queue_.agents) return in_service(present);
    if (!all_busy_) all_busy_ = in_service(queue_.agents);
    const double waiting = present - queue_.agents;
    if (waiting == 0) return *all_busy_;
    const double impatience =
        queue_.abandon_rate > 0 ? log_rising(queue_.capacity() / queue_.abandon_rate, waiting) : 0;
    return *all_busy_ + waiting * std::log(queue_.arrival_rate / queue_.capacity()) - impatience;
  }

 private:
  [[nodiscard]] double in_service(double busy) const { return busy * log_load_ - log_factorial(busy); }

  const Queue& queue_;
  double log_load_;
  std::optional<double> all_busy_;
};

/// One side of an envelope over a log-concave law: flat for `reach` states from the mode, then geometric.
struct Flank {
  double reach = 0;
  double decay = infinity;

  [[nodiscard]] double tail_mass() const { return reach > 0 ? std::exp(-decay * reach) / std::expm1(decay) : 0; }
};

Flank flank(const Queue& queue, LogWeight& log_weight, double mode, double peak, double direction, double room) {
  for (double reach = std::ceil(1.5 * std::sqrt(queue.agents));; reach *= 2) {
    if (reach >= room) return {.reach = room};
    const double drop = peak - log_weight(mode + direction * reach);
    if (drop > 0.5) return {reach, drop / reach};
  }
}

}  // namespace

double likeliest_population(const Queue& queue) {
  const double excess = queue.arrival_rate - queue.capacity();
  if (excess > 0) return std::min(queue.places() + std::floor(excess / queue.abandon_rate), largest_population(queue));
  int held = 0;
  while (queue.agents * queue.agent_rate(held + 1) < queue.arrival_rate) ++held;
  const double left_over = queue.arrival_rate - queue.agents * queue.agent_rate(held);
  return held * queue.agents + std::floor(left_over / (queue.agent_rate(held + 1) - queue.agent_rate(held)));
}

PopulationLaw population_law(const Queue& queue) {
  constexpr double negligible = 1e-20;
  const int mode = static_cast<int>(likeliest_population(queue));
  PopulationLaw law{mode, {1}};
  std::vector<double>& chance = law.chance;
  while (law.first > 0 && chance.back() > negligible) {
    chance.push_back(chance.back() * queue.exit_rate(law.first--) / queue.arrival_rate);
  }
  std::reverse(chance.begin(), chance.end());
  for (int present = mode + 1; present <= *queue.lines && chance.back() > negligible; ++present) {
    chance.push_back(chance.back() * queue.arrival_rate / queue.exit_rate(present));
  }
  const double total = std::accumulate(chance.begin(), chance.end(), 0.0);
  for (double& each : chance) each /= total;
  return law;
}

PopulationLaw unqueued_law(Queue queue) {
  queue.lines = queue.places();
  return population_law(queue);
}

double draw_population(const Queue& queue, Random& random) {
  const double mode = likeliest_population(queue);
  LogWeight log_weight(queue);
  const double peak = log_weight(mode);
  const Flank below = flank(queue, log_weight, mode, peak, -1, mode);
  const Flank above = flank(queue, log_weight, mode, peak, 1, largest_population(queue) - mode);
  const double flat = below.reach + above.reach + 1;
  const double lower_tail = below.tail_mass();
  const double total = flat + lower_tail + above.tail_mass();
  while (true) {
    const double pick = random.uniform() * total;
    double present = mode - below.reach + std::floor(pick);
    double envelope = 0;
    if (pick >= flat) {
      const bool is_below = pick < flat + lower_tail;
      const Flank& side = is_below ? below : above;
      const double distance = side.reach + 1 + std::floor(random.exponential() / side.decay);
      present = is_below ? mode - distance : mode + distance;
      envelope = -side.decay * distance;
    }
    if (present < 0 || present > largest_population(queue)) continue;
    if (random.exponential() > envelope + peak - log_weight(present)) return present;
  }
}

}  // namespace busyness
