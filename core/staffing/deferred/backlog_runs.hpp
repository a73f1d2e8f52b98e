#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/staffing/deferred/due_times.hpp"

namespace busyness {

/// One period of deferred work, with an entry for each run. Work is in agent-periods.
struct BacklogPeriod {
  std::size_t index = 0;
  double handle_time = 1;   ///< the horizon's mean
  double work_arrived = 0;  ///< on average, from the horizon's start
  double all_items = 0;     ///< of all the runs
  std::vector<double> items{}, late{};
  std::vector<double> overrun{};    ///< the most work that stood between one of its items and starting in time
  std::vector<double> work_left{};  ///< waiting or in hand, as it ends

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

  /// The runs for another target, in periods. It shares these draws if `steps_for` is the same for both.
  [[nodiscard]] BacklogRuns due_in(double target) const;
  /// The steps that a period is cut into. Each number of them has draws of its own.
  static int steps_for(double target);

  /// Shows `see` each period in turn, for as long as it returns true.
  void follow(std::span<const double> agents, const std::function<bool(BacklogPeriod&)>& see) const;

  [[nodiscard]] const Horizon& horizon() const { return *horizon_; }
  [[nodiscard]] std::span<const double> known() const { return known_; }
  [[nodiscard]] const DueTimes& due() const { return due_; }

 private:
  /// A part of a period, and what arrives in it in each run. The starting backlog has one of no length.
  struct Step {
    std::size_t period;
    double from, to;
    std::vector<float> items{}, work{};
    double all_items = 0, all_work = 0;
  };
  void draw();
  /// `draw_items` is asked once for each run.
  Step draw_step(Step step, const std::function<double(std::size_t)>& draw_items, Random& random) const;

  const Horizon* horizon_;
  std::vector<double> known_;
  DueTimes due_;
  double most_draws_;
  double handle_time_ = 1;  ///< the mean, in periods
  std::size_t runs_ = 0;
  std::shared_ptr<const std::vector<Step>> steps_;
};

}  // namespace busyness
