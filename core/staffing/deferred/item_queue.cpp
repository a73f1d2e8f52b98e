#include "core/staffing/deferred/item_queue.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace busyness {

void ItemQueue::run_period(std::size_t i, int agents, std::size_t arrivals, Outcome& tally) {
  staff(agents);
  const auto start = static_cast<double>(i);
  const auto arrive = [&](double along) {
    advance_to(start + along);
    const double due = along > 1 - unheld_.shares[i] ? now_ : due_.of(i, along);
    waiting_.push_back({now_, due, horizon_.periods[i].handle_time() * random_.exponential(), &tally});
    start_what_fits();
    ++tally.calls;
  };
  for (auto left = std::lround(horizon_.backlog_at(i)); left > 0; --left) arrive(0);
  // Each is the earliest of those still to come, which fall evenly over the rest of the period.
  double along = 0;
  for (; arrivals > 0; --arrivals) {
    along -= (1 - along) * std::expm1(-random_.exponential() / static_cast<double>(arrivals));
    arrive(along);
  }
  advance_to(start + 1);
}

void ItemQueue::finish(std::span<const double> agents, const std::function<int(std::size_t)>& draw_present) {
  const bool has_agents = std::any_of(agents.begin(), agents.end(), [](double count) { return count > 0; });
  double last_due = 0;
  for (const Item& item : waiting_) last_due = std::max(last_due, item.due);
  for (std::size_t j = 0; has_agents && !waiting_.empty() && now_ < last_due; ++j) {
    staff(draw_present(j % agents.size()));
    advance_to(now_ + 1);
  }
  for (const Item& item : waiting_) item.tally->lost.add({1, 1, 1, 0}, 1);
  waiting_.clear();
}

void ItemQueue::staff(int agents) {
  agents_ = agents;
  // The last of a heap can go without disturbing the rest.
  for (; ends_.size() > agents_; ends_.pop_back()) put_down_.push_back(ends_.back() - now_);
  start_what_fits();
}

void ItemQueue::advance_to(double time) {
  while (!ends_.empty() && ends_.front() <= time) {
    now_ = ends_.front();
    std::pop_heap(ends_.begin(), ends_.end(), std::greater<>());
    ends_.pop_back();
    start_what_fits();
  }
  now_ = time;
}

void ItemQueue::start_what_fits() {
  while (ends_.size() < agents_ && (!put_down_.empty() || !waiting_.empty())) {
    if (put_down_.empty()) {
      const Item& item = waiting_.front();
      const double late = now_ >= item.due ? 1 : 0;
      item.tally->lost.add({now_ > item.arrival ? 1.0 : 0, late, late, 0}, 1);
      ends_.push_back(now_ + item.work);
      waiting_.pop_front();
    } else {
      ends_.push_back(now_ + put_down_.back());
      put_down_.pop_back();
    }
    std::push_heap(ends_.begin(), ends_.end(), std::greater<>());
  }
}

}  // namespace busyness
