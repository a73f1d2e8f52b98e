#include "core/queue/agent_pool.hpp"

#include <algorithm>

namespace busyness {

void AgentPool::staff(const Queue& queue) {
  int leaving = queue_.agents - queue.agents;
  queue_ = queue;
  if (!queue.is_chat()) return;
  holding_.resize(queue.concurrency + 1);
  for (int held = 0; held <= queue.concurrency; ++held) {
    // The least busy leave first, and take their chats with them. Those who join hold none.
    const int change = std::min(leaving, holding_[held].agents);
    holding_[held] = {holding_[held].agents - change, queue.agent_rate(held)};
    in_hand_ -= change * held;
    leaving -= change;
  }
}

void AgentPool::clear() {
  queue_.agents = in_hand_ = 0;
  holding_.clear();
}

double AgentPool::chat_rate() const {
  double rate = 0;
  for (const Level& level : holding_) rate += level.agents * level.rate;
  return rate;
}

void AgentPool::route_chat() {
  const auto least = std::find_if(holding_.begin(), holding_.end(), [](const Level& each) { return each.agents > 0; });
  --least->agents;
  ++std::next(least)->agents;
}

void AgentPool::end_chat(Random& random) {
  double pick = random.uniform() * chat_rate();
  std::size_t ending = 0;
  for (std::size_t held = 1; held < holding_.size() && pick > 0; ++held) {
    if (holding_[held].agents > 0) ending = held;
    pick -= holding_[held].agents * holding_[held].rate;
  }
  --holding_[ending].agents;
  ++holding_[ending - 1].agents;
}

}  // namespace busyness
