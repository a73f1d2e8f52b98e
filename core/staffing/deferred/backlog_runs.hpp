#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/staffing/deferred/due_times.hpp"

namespace busyness {

/// One period of deferred work, with an entry for each run. Work is in agent-periods.
struct BacklogPeriod {
  std::size_t index = 0;
  double handle_time = 1;  ///< the horizon's mean
  std::vector<double> items{}, late{};
  std::vector<double> overrun{};  ///< the most work that stood between one of its items and starting in time
  std::vector<double> waiting{};  ///< items, as it ends
  double work_done = 0;           ///< on average

  /// The share of all the runs' items that are late, if this much more work could be done before they fall due.
  [[nodiscard]] double late_share(double more_work = 0) const;
  /// The share of the runs in which the items on time reach `level`.
  [[nodiscard]] double chance(double level, double more_work = 0) const;
};

/// Many ways in which a horizon's deferred work could arrive. They are drawn once, so that every staffing meets the
/// same ones, and the work in hand is followed as one quantity, so that a large centre takes no longer than a small.
class BacklogRuns {
 public:
  /// The horizon must outlive this. `most_draws`, the runs times their steps, sets the time that everything takes. By
  /// default it leaves a week its most runs.
  /// Where `known` has a period's items, and not NaN, every run has just those.
  explicit BacklogRuns(const Horizon& horizon, std::span<const double> known = {}, double most_draws = 3e5);

  /// Shows `see` each period in turn.
  void follow(std::span<const double> agents, const std::function<void(BacklogPeriod&)>& see) const;

  [[nodiscard]] const Horizon& horizon() const { return horizon_; }
  [[nodiscard]] std::span<const double> known() const { return known_; }
  [[nodiscard]] const DueTimes& due() const { return due_; }

 private:
  /// A part of a period, and what arrives in it in each run. The starting backlog has one of no length.
  struct Step {
    std::size_t period;
    double from, to;
    std::vector<float> items{}, work{};
  };
  /// `draw_items` is asked once for each run.
  void add_step(std::size_t period, double from, double to, const std::function<double(std::size_t)>& draw_items,
                Random& random);

  const Horizon& horizon_;
  std::vector<double> known_;
  DueTimes due_;
  double handle_time_ = 1;  ///< the mean, in periods
  std::size_t runs_ = 0;
  std::vector<Step> steps_;
};

}  // namespace busyness
