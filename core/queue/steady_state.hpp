#pragma once

#include "core/numerics/gamma_tails.hpp"
#include "core/queue/positions.hpp"
#include "core/queue/queue.hpp"

namespace busyness {

struct SteadyState : Losses {
  double blocked = 0;  ///< of all calls
  double occupancy = 0;
  double served_wait = 0;  ///< time waited by answered calls, per admitted call
};

/// The speed of answer nearly doubles the work, and a search for agents does not need it.
enum class Waits { skip, include };

/// The paper's f(γ) for Erlang A, Erlang C, finite lines and chat: one queue, at any arrival rate.
class SteadyStates {
 public:
  explicit SteadyStates(const Queue& queue, Waits waits = Waits::skip);

  SteadyState at(double arrival_rate);

 private:
  /// The states in which a call would not have to wait.
  struct Free {
    double log_odds;  ///< against that in which every place is taken and nobody waits
    double in_use;    ///< the mean share of places; for chat only
  };
  [[nodiscard]] Free free_states(double arrival_rate) const;
  [[nodiscard]] SteadyState without_agents(double arrival_rate) const;
  [[nodiscard]] SteadyState erlang_c(double arrival_rate) const;
  [[nodiscard]] SteadyState erlang_a(double arrival_rate) const;
  [[nodiscard]] double wait_if_queued_and_served(double y) const;
  SteadyState with_lines(double arrival_rate);

  Queue queue_;
  Waits waits_;
  GammaTails busy_agents_;
  GammaTails offered_wait_;
  QueuePositions positions_;
};

inline SteadyState steady_state(const Queue& queue) {
  return SteadyStates(queue, Waits::include).at(queue.arrival_rate);
}

}  // namespace busyness
