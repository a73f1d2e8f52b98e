#pragma once

#include "core/skills/simulation/routing_chain.hpp"

namespace busyness {

/// The random numbers of a simulation. Trials that share them meet the same periods, and nearly the same calls.
struct CommonNumbers {
  CommonNumbers(const SkillCentre& centre, Random random) : seed(random()), draws(centre, Random(random())) {}

  std::uint64_t seed;
  DemandDraws draws;
};

/// The simulation of one set of team sizes, which can be carried on until it is precise enough.
class Trial {
 public:
  /// Makes the first few runs, and refuses a centre that is too large for them. The smaller the `aim`, which is the
  /// standard error that may come to be asked for, the longer each run settles.
  Trial(const SkillCentre& centre, const TeamSizes& sizes, CommonNumbers& numbers, double aim);

  /// Multiplies the runs by about this much.
  void extend(double factor);

  [[nodiscard]] const Routed& routed() const { return routed_; }
  /// Of the chain, so far. Work is counted in these, so that a result does not depend on the machine's speed.
  [[nodiscard]] double steps() const { return steps_; }

 private:
  void run_to(std::size_t count);
  void estimate();
  [[nodiscard]] double time_to_forget(const ByQueue<double>& busyness) const;

  const SkillCentre& centre_;
  CommonNumbers& numbers_;
  RoutingChain chain_;
  ByTeam<int> agents_{};
  double handle_ = 0, patience_ = 0;  ///< the longest of each, in periods
  double forgettings_, counted_, steps_ = 0;
  std::vector<ChainRun> runs_;
  Routed routed_;
};

}  // namespace busyness
