// Usage: native_bench WORK REPEATS ARGUMENT. Prints the least milliseconds that the work took, then its result.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <functional>
#include <iterator>
#include <map>
#include <string>

#include "core/forecast_error/fit.hpp"
#include "core/performance/simulation.hpp"
#include "core/reading/read.hpp"
#include "tests/bench/heap_simulator.hpp"

namespace {

using namespace busyness;
using Work = std::function<double()>;

Work simulation(const std::string& periods) {
  return [count = std::stoi(periods)] {
    const Period paper({500, 60, 300, 300, 20, 45, 25});
    return simulated_long_run(paper, simulate(paper, {count})).estimate.share(Measure::answered);
  };
}

Work read_and_fit(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return [text = std::string(std::istreambuf_iterator<char>(file), {})] {
    const History history = std::move(read_history({{text}}).queues.at(0));
    const Series series{history.forecast, history.actual, history.start};
    return z_values(series).empty() ? 0 : fit(series).alpha;
  };
}

Work long_runs(const std::string& agents) {
  return [count = std::stoi(agents)] {
    double sum = 0;
    for (int i = 0; i < 100; ++i)
      sum += long_run(Period({count * (10 + i / 50.0), 60, 300, 300, 20, count, 25})).share(Measure::answered);
    return sum;
  };
}

Work heap(const std::string& periods) {
  return [count = std::stoi(periods)] { return simulate_with_heap(count); };
}

}  // namespace

int main(int count, char** arguments) {
  const std::map<std::string, Work (*)(const std::string&)> works{
      {"simulate", simulation}, {"fit", read_and_fit}, {"longRun", long_runs}, {"heap", heap}};
  if (count != 4 || !works.contains(arguments[1])) return 2;
  const Work work = works.at(arguments[1])(arguments[3]);
  double least = infinity;
  double result = 0;
  for (int repeat = std::stoi(arguments[2]); repeat > 0; --repeat) {
    const auto start = std::chrono::steady_clock::now();
    result = work();
    least =
        std::min(least, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%f %.12g\n", least, result);
}
