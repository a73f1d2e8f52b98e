#pragma once

#include <vector>

#include "core/numerics/random.hpp"
#include "core/queue/queue.hpp"

namespace busyness {

/// What the agents are handling. A chat goes to the least busy agent, and stays with them.
class AgentPool {
 public:
  /// Takes on the queue's agents and handle time. Those who go off duty finish what they hold.
  void staff(const Queue& queue);
  void clear();

  [[nodiscard]] bool has_room() const { return in_hand_ < queue_.places(); }
  [[nodiscard]] int in_hand() const { return in_hand_; }
  /// At which calls end.
  [[nodiscard]] double rate() const { return queue_.is_chat() ? chat_rate() : in_hand_ * queue_.service_rate; }

  void take() {
    ++in_hand_;
    if (queue_.is_chat()) route_chat();
  }
  void finish_one(Random& random) {
    --in_hand_;
    if (queue_.is_chat()) end_chat(random);
  }

 private:
  struct Level {
    int agents = 0;
    double rate = 0;  ///< of each
  };
  [[nodiscard]] double chat_rate() const;
  void route_chat();
  void end_chat(Random& random);

  Queue queue_;
  int in_hand_ = 0;
  std::vector<Level> holding_;  ///< the agents with 0, 1, 2, ... chats
};

}  // namespace busyness
