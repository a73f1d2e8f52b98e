#pragma once

#include <cstdint>
#include <vector>

#include "core/skills/simulation/demand_draws.hpp"

namespace busyness {

/// One stretch of steady state. A queue's figures are counts, over the calls that its forecast gives such a stretch.
struct ChainRun {
  struct OfQueue {
    Losses lost;
    double surplus;  ///< the work that chance brought, in more calls and longer ones. Its mean is exactly 0
  };
  std::vector<OfQueue> queues;
  std::vector<double> busy_agents;  ///< by team
  double periods = 0;
};

/// The centre as a uniformised Markov chain. One random number picks each step: a call of some queue, or an agent who
/// may finish. So there is no list of events, and a step costs the same in a centre of any size.
class RoutingChain {
 public:
  explicit RoutingChain(const SkillCentre& centre);

  /// Steps in each period of time.
  [[nodiscard]] double pace(const ByTeam<int>& agents, const ByQueue<double>& busyness) const;
  /// Runs for `settling` periods, and then counts over `counted` more.
  ChainRun run(const ByTeam<int>& agents, const ByQueue<double>& busyness, double settling, double counted,
               Random random);

 private:
  struct Line {
    double calls = 0, target = 0, patience = 0;  ///< by the period
    std::uint32_t teams = 0;                     ///< a bit for each that has the skill
    double target_steps = 0, patience_steps = 0;
    /// When each waiting call came. Whether it has hung up is settled only when its turn comes.
    std::vector<double> since;
    std::size_t head = 0;
    struct Counts {
      std::int64_t arrived, queued, reached_in_time, answered_in_time, answered, finished;
    } counts{};
  };
  struct Crew {
    std::uint32_t queues = 0;
    std::vector<std::size_t> order;  ///< empty where the longest wait goes first
    ByQueue<double> rate{};
    double top_rate = 0;
    /// A seat holds its call's queue in the low bits, and above them the chance that a step ends the call.
    ByQueue<std::uint32_t> seat_for{};
    std::vector<std::uint32_t> seats;  ///< the busy ones first, and 0 for the others
    std::uint32_t busy = 0, agents = 0;
    std::uint64_t seats_per_width = 0;
    ByQueue<std::int64_t> steps_held{};
  };
  static constexpr int guide_bits = 8;

  void lay_out_steps(const ByTeam<int>& agents, const ByQueue<double>& busyness, double pace);
  void advance(std::int64_t steps, Random& random);
  void arrive(std::size_t queue, std::int64_t step, double now);
  void finish(std::size_t team, std::uint32_t seat, std::int64_t step, double now);
  [[nodiscard]] std::size_t next_queue(const Crew& crew) const;

  std::vector<Line> lines_;
  std::vector<Crew> crews_;
  /// The 32-bit numbers are shared out among the queues and then the teams. The guide gives a first guess at whose one
  /// is.
  std::array<std::uint64_t, most_queues + most_teams + 1> edges_{};
  std::array<std::uint8_t, 1 << guide_bits> guide_{};
  std::uint32_t free_teams_ = 0, waiting_queues_ = 0;
  double now_ = 0;  ///< in mean steps
  const float* exponentials_;
  Random patience_random_{0};
};

}  // namespace busyness
