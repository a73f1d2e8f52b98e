#pragma once

#include <deque>
#include <vector>

#include "core/queue/agent_pool.hpp"
#include "core/queue/outcome.hpp"

namespace busyness {

/// A first-come queue, call by call, whose agents and handle time can change. Time is in periods.
class RunningQueue {
 public:
  explicit RunningQueue(Random& random) : random_(random), work_to_next_exit_(random.exponential()) {}

  /// Each call's fate goes into `tally` when it is known, which may be in a later period.
  void run(const Queue& queue, double duration, std::size_t calls, Outcome& tally);
  /// The agents who are there stay until nobody is waiting.
  void close();

 private:
  struct Caller {
    double arrival;
    double patience;  ///< in units of its mean; negative until it is needed
    Outcome* tally;
  };
  bool has_hung_up(Caller& caller);
  bool has_free_line();
  void advance_to(double time);
  void answer_waiting();

  Random& random_;
  Queue queue_;
  AgentPool agents_;
  double now_ = 0, work_to_next_exit_;
  double time_in_hand_ = 0;  ///< summed over calls
  std::deque<Caller> waiting_;
  std::vector<double> arrivals_;
};

/// One period, from its steady state.
Outcome simulate_steady_period(const Queue& queue, Random& random);

/// How long chats run before they are counted, in handle times. They start spread evenly, which routing soon undoes.
inline constexpr double chat_warm_up = 3;

}  // namespace busyness
