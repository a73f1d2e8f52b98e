#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "core/performance/long_run.hpp"
#include "core/performance/simulation.hpp"

namespace busyness {

/// What any number of agents deliver in one period. Staffing asks this and nothing else, so it need not know the
/// channel, nor whether there is a formula. Answers are remembered.
class Delivery {
 public:
  /// `sampling` is used only where there is no formula. Every number of agents then meets the same periods.
  explicit Delivery(const Period& period, const Sampling& sampling = {});

  [[nodiscard]] const Period& period() const { return runs_.period(); }

  /// Without the speed of answer, which takes as long again.
  LongRun long_run(int agents);
  /// For agents who may be a fraction.
  LongRun long_run_with_mean(double agents);
  double answer_seconds(int agents);

  /// That one period reaches `level`. Given the chance that is `needed`, it may be a hair off, but is on the right
  /// side of that.
  double chance(int agents, Measure measure, double level, std::optional<double> needed = std::nullopt);
  /// The same for a search. A chance that is clearly short of what is `needed` may be estimated from the next count up.
  double rough_chance(int agents, Measure measure, double level, double needed);

 private:
  struct Chance {
    Measure measure;
    double level;
    std::optional<double> needed;
    double value;
    std::function<double()> fall;  ///< with one agent fewer
  };
  Chance* known_chance(int agents, Measure measure, double level, std::optional<double> needed);
  const std::vector<Outcome>& simulated(int agents);

  LongRuns runs_, runs_with_waits_;
  Sampling sampling_;
  std::map<int, std::vector<Outcome>> outcomes_;
  std::map<int, Chance> chances_;
};

}  // namespace busyness
