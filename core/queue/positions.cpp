#include "core/queue/positions.hpp"

#include <cmath>

#include "core/numerics/special.hpp"

namespace busyness {

QueuePositions::QueuePositions(const Queue& queue)
    : queue_(queue),
      patient_{queue.capacity(), -queue.capacity() * queue.target},
      // Given that a call is served, each stage of its wait also beat its own patience.
      served_{queue.capacity() + queue.abandon_rate, -(queue.capacity() + queue.abandon_rate) * queue.target} {}

// The number of stages done by τ is negative binomial, or Poisson when nobody hangs up.
void QueuePositions::add_stage(Overrun& overrun) const {
  const double theta = queue_.abandon_rate;
  const double exposure = theta > 0 ? -std::expm1(-theta * queue_.target) / theta : queue_.target;
  const auto done = static_cast<double>(prospects_.size());
  overrun.chance = as_share(overrun.chance + std::exp(overrun.log_term));
  overrun.log_term += std::log((overrun.first_rate + done * theta) * exposure / (done + 1));
}

const QueuePositions::Prospect& QueuePositions::behind(int ahead) {
  while (static_cast<int>(prospects_.size()) <= ahead) {
    add_stage(patient_);
    add_stage(served_);
    const double impatience = static_cast<double>(prospects_.size() + 1) * queue_.abandon_rate;
    const double exit_rate = queue_.capacity() + impatience;
    const double abandoned = impatience / exit_rate;
    wait_if_served_ += 1 / exit_rate;
    prospects_.push_back({{1, patient_.chance, abandoned + (1 - abandoned) * served_.chance, abandoned},
                          (1 - abandoned) * wait_if_served_});
  }
  return prospects_[ahead];
}

}  // namespace busyness
