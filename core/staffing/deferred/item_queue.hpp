#pragma once

#include <deque>
#include <functional>
#include <span>
#include <vector>

#include "core/queue/outcome.hpp"
#include "core/staffing/deferred/due_times.hpp"
#include "core/staffing/deferred/unheld_work.hpp"

namespace busyness {

/// Deferred work, item by item and oldest first. An agent who goes off duty puts their item down for somebody else.
class ItemQueue {
 public:
  ItemQueue(const Horizon& horizon, const DueTimes& due, const UnheldWork& unheld, Random& random)
      : horizon_(horizon), due_(due), unheld_(unheld), random_(random) {}

  /// The periods must come in order. Each item's fate goes into `tally` when it is started.
  void run_period(std::size_t i, int agents, std::size_t arrivals, Outcome& tally);
  /// Repeats the horizon's agents, with no more arrivals, until every item is started or overdue.
  void finish(std::span<const double> agents, const std::function<int(std::size_t)>& draw_present);

 private:
  struct Item {
    double arrival, due, work;
    Outcome* tally;
  };
  void staff(int agents);
  void advance_to(double time);
  void start_what_fits();

  const Horizon& horizon_;
  const DueTimes& due_;
  const UnheldWork& unheld_;
  Random& random_;
  double now_ = 0;
  std::size_t agents_ = 0;
  std::vector<double> ends_;      ///< a heap, of the items in hand
  std::vector<double> put_down_;  ///< the work left in each
  std::deque<Item> waiting_;
};

}  // namespace busyness
