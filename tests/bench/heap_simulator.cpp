#include "tests/bench/heap_simulator.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <random>
#include <vector>

// Each period follows on from the last, so the baseline pays for no warm-up.
double simulate_with_heap(int periods) {
  std::mt19937_64 random(1);
  std::gamma_distribution<double> rate(25, 500.0 / 25);
  std::exponential_distribution<double> exponential;
  std::priority_queue<double, std::vector<double>, std::greater<>> free_at({}, std::vector<double>(45));
  double calls = 0;
  double answered = 0;
  for (int period = 0; period < periods; ++period) {
    const double arrivals = rate(random);
    double now = period + exponential(random) / arrivals;
    while (now < period + 1) {
      ++calls;
      const double wait = std::max(free_at.top() - now, 0.0);
      if (wait == 0 || exponential(random) / 12 > wait) {
        free_at.pop();
        free_at.push(now + wait + exponential(random) / 12);
        answered += wait <= 20.0 / 3600 ? 1 : 0;
      }
      now += exponential(random) / arrivals;
    }
  }
  return answered / calls;
}
