#pragma once

#include <vector>

#include "core/numerics/random.hpp"
#include "core/queue/queue.hpp"

/// The stationary law of the number of calls in the system. The queue must be stable.
namespace busyness {

double likeliest_population(const Queue& queue);

struct PopulationLaw {
  int first = 0;
  std::vector<double> chance;  ///< of first, first + 1, ...; sums to 1
};

/// For a queue with a limit on lines. States of negligible chance are left off both ends.
PopulationLaw population_law(const Queue& queue);

/// Given that nobody is waiting.
PopulationLaw unqueued_law(Queue queue);

/// One draw, in O(1) time. Not for chat.
double draw_population(const Queue& queue, Random& random);

}  // namespace busyness
