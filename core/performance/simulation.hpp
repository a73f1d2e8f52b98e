#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/performance/long_run.hpp"
#include "core/performance/share_law.hpp"
#include "core/queue/outcome.hpp"

namespace busyness {

/// Periods are seeded in blocks of this many. Any split of a run at block edges gives the same outcomes.
inline constexpr int periods_per_block = 128;

struct Sampling {
  std::optional<int> periods{};  ///< by default, what takes about a second, up to 10,240
  std::uint64_t seed = 1;
  int first = 0;  ///< periods to skip; a whole number of blocks
};

/// The work of simulating one period, in calls of the fast simulator.
double simulation_cost(const Period& period);
int default_periods(const Period& period);

/// Independent periods, each with its own B and its own absences.
std::vector<Outcome> simulate(const Period& period, const Sampling& sampling);

struct SimulatedLongRun {
  LongRun estimate, standard_error;
};
SimulatedLongRun simulated_long_run(const Period& period, std::span<const Outcome> outcomes);

struct SimulatedShare {
  ShareLaw law;
  double mean_error;
  int periods;

  /// The standard error of a chance read from the law.
  [[nodiscard]] double error_of(double chance) const;
};
SimulatedShare simulated_share(std::span<const Outcome> outcomes, Measure measure);

}  // namespace busyness
