#pragma once

#include "core/performance/long_run.hpp"

namespace busyness {

/// What part of an agent means, wherever one is met: 3.3 agents are 3 in seven periods of ten, and 4 in the others.
struct AgentMix {
  explicit AgentMix(double agents)
      : fewer(static_cast<int>(agents + rounding_error)), part(agents - fewer < rounding_error ? 0 : agents - fewer) {}

  /// The mean of a figure that is known for whole agents.
  template <class Figure>
  [[nodiscard]] double mean(Figure of) const {
    return part == 0 ? of(fewer) : (1 - part) * of(fewer) + part * of(fewer + 1);
  }

  template <class Run>
  [[nodiscard]] LongRun long_run(Run of) const {
    const LongRun low = of(fewer);
    return part == 0 ? low : between(low, of(fewer + 1));
  }

  /// The whole agents of one simulated period. `owed` starts anywhere from 0 to 1, and carries the parts on from period
  /// to period, so that a run works the hours that were given.
  int take_turn(double& owed) const {
    owed += part;
    if (owed < 1) return fewer;
    owed -= 1;
    return fewer + 1;
  }

  int fewer;
  double part;  ///< of the periods, that have one agent more

 private:
  /// A quotient such as 21 / 0.7 that is whole but for this stays whole.
  static constexpr double rounding_error = 1e-9;

  [[nodiscard]] LongRun between(const LongRun& low, const LongRun& high) const;
};

}  // namespace busyness
