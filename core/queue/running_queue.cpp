#include "core/queue/running_queue.hpp"

#include <algorithm>

#include "core/queue/population.hpp"
#include "core/queue/steady_state.hpp"

namespace busyness {
namespace {

/// A longer queue than this outlasts any period, so its exact length changes no share.
constexpr double longest_queue = 1e6;

/// From the stationary law, with chats spread evenly.
double draw_present(const Queue& queue, Random& random) {
  if (queue.agents == 0) return 0;
  if (!queue.is_chat()) return std::min(draw_population(queue, random), queue.agents + longest_queue);
  if (random.uniform() < SteadyStates(queue).at(queue.arrival_rate).waited) {
    // With every place taken, it is a queue of calls with an agent for each place.
    const Queue full{queue.arrival_rate, queue.capacity() / queue.places(), queue.abandon_rate, 0, queue.places()};
    double present = 0;
    while (present < queue.places()) present = draw_population(full, random);
    return std::min(present, queue.places() + longest_queue);
  }
  const PopulationLaw law = unqueued_law(queue);
  const int end = std::min(law.first + static_cast<int>(law.chance.size()), queue.places());
  double sum = 0;
  for (int present = law.first; present < end; ++present) sum += law.chance[present - law.first];
  int present = law.first;
  for (double pick = random.uniform() * sum; present + 1 < end; ++present) {
    pick -= law.chance[present - law.first];
    if (pick < 0) break;
  }
  return present;
}

}  // namespace

void RunningQueue::run(const Queue& queue, double duration, std::size_t calls, Outcome& tally) {
  queue_ = queue;
  agents_.staff(queue);
  // Given their number, arrivals are spread like the partial sums of exponential gaps.
  arrivals_.resize(calls);
  double sum = 0;
  for (double& arrival : arrivals_) arrival = sum += random_.exponential();
  const double scale = duration / (sum + random_.exponential());
  const double start = now_;
  time_in_hand_ = 0;
  answer_waiting();
  for (const double arrival : arrivals_) {
    advance_to(start + arrival * scale);
    if (agents_.has_room()) {
      agents_.take();
    } else if (has_free_line()) {
      waiting_.push_back({now_, -1, &tally});
    } else {
      ++tally.blocked;
      --tally.calls;
    }
  }
  advance_to(start + duration);
  tally.calls += static_cast<double>(calls);
  tally.busy_agents += time_in_hand_ / queue.concurrency;
  tally.agents += duration * queue.agents;
}

void RunningQueue::close() {
  while (!waiting_.empty() && queue_.agents > 0) advance_to(now_ + 1);
  for (const Caller& caller : waiting_) caller.tally->lost.add({1, 1, 1, queue_.abandon_rate > 0 ? 1.0 : 0}, 1);
  waiting_.clear();
  agents_.clear();
}

void RunningQueue::advance_to(double time) {
  double rate = agents_.rate();
  for (; work_to_next_exit_ < (time - now_) * rate; rate = agents_.rate()) {
    const double gap = work_to_next_exit_ / rate;
    now_ += gap;
    time_in_hand_ += gap * agents_.in_hand();
    agents_.finish_one(random_);
    work_to_next_exit_ = random_.exponential();
    if (!waiting_.empty()) answer_waiting();
  }
  work_to_next_exit_ -= (time - now_) * rate;
  time_in_hand_ += (time - now_) * agents_.in_hand();
  now_ = time;
}

// Those who hang up keep their place until their turn comes, which gives the wait that they would have had.
bool RunningQueue::has_hung_up(Caller& caller) {
  if (queue_.abandon_rate == 0) return false;
  if (caller.patience < 0) caller.patience = random_.exponential();
  return caller.patience < (now_ - caller.arrival) * queue_.abandon_rate;
}

bool RunningQueue::has_free_line() {
  if (!queue_.lines) return true;
  const std::ptrdiff_t spare = *queue_.lines - agents_.in_hand();
  std::ptrdiff_t held = std::ssize(waiting_);
  for (auto caller = waiting_.begin(); held >= spare && caller != waiting_.end(); ++caller)
    held -= has_hung_up(*caller) ? 1 : 0;
  return held < spare;
}

void RunningQueue::answer_waiting() {
  for (; agents_.has_room() && !waiting_.empty(); waiting_.pop_front()) {
    Outcome* tally = waiting_.front().tally;
    const double wait = now_ - waiting_.front().arrival;
    const double late = wait > queue_.target ? 1 : 0;
    const double gone = has_hung_up(waiting_.front()) ? 1 : 0;
    tally->lost.add({1, late, std::max(late, gone), gone}, 1);
    if (gone > 0) continue;
    tally->served_wait += wait;
    agents_.take();
  }
}

Outcome simulate_steady_period(const Queue& queue, Random& random) {
  if (queue.arrival_rate < 1e-12) return {.agents = static_cast<double>(queue.agents)};
  if (queue.is_unstable()) return swamped(queue, random.poisson(queue.arrival_rate));
  RunningQueue centre(random);
  Outcome earlier, outcome;
  const auto run = [&](double duration, double calls, Outcome& tally) {
    centre.run(queue, duration, static_cast<std::size_t>(calls), tally);
  };
  const double warm_up = queue.is_chat() ? chat_warm_up / queue.service_rate : 0;
  run(0, draw_present(queue, random), earlier);
  run(warm_up, random.poisson(warm_up * queue.arrival_rate), earlier);
  run(1, random.poisson(queue.arrival_rate), outcome);
  centre.close();
  return outcome;
}

}  // namespace busyness
