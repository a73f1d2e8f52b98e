#pragma once

#include <functional>
#include <vector>

#include "core/shifts/one_day.hpp"
#include "core/shifts/time_limit.hpp"

namespace busyness::shifts {

/// Chooses the programs that the solver gets for one block, and keeps the best schedule and the bound. Its effort is
/// counted in nodes and gaps, so that it ends the same way on any machine that the deadline does not stop.
class BlockSearch {
 public:
  BlockSearch(const ShiftProblem& problem, const Block& block, std::span<const int> floors, const Solver& solver);

  /// Finds some schedule quickly, for the plan's `agents`. False if there is none, or the deadline passed first.
  bool find_first(std::span<const int> agents, const TimeLimit& time_limit);

  /// For a team, which begins from whole `values` that keep its rules and moves them towards the plan's `agents`.
  void begin_with(std::span<const double> values, std::span<const int> agents);

  /// Told the share of this block's work that is done, and whether the best schedule has just changed.
  using Listener = std::function<void(double, bool)>;
  void improve(const TimeLimit& time_limit, Listener listener);

  /// Solves one day again, in a program that `alter` has changed. Keeps the answer if it meets the goal and the block's
  /// shifts are then `wanted`, even though they may cost more.
  void redo_day(std::size_t day, const std::function<void(Program&)>& alter,
                const std::function<bool(const std::vector<Shift>&)>& is_wanted, const TimeLimit& time_limit);

  [[nodiscard]] const ShiftColumns& columns() const { return formulation_.shifts(); }
  [[nodiscard]] std::vector<Shift> shifts() const { return formulation_.shifts().shifts_in(best_); }
  /// On the cost, or with fixed people on the calls lost.
  [[nodiscard]] double bound() const { return std::min(bound_, objective_); }
  [[nodiscard]] bool is_proven() const;
  [[nodiscard]] bool is_impossible() const { return bound_ == infinity && best_.empty(); }
  [[nodiscard]] bool is_cut_short() const { return is_cut_short_; }

 private:
  SolverAnswer solve(const Program& program, SolverLimits limits, const TimeLimit& time_limit, bool is_whole = true);
  void offer(std::span<const double> values);
  void raise_bound(double bound);
  void advance(double done);
  /// What gaps are shares of.
  [[nodiscard]] double scale() const;
  [[nodiscard]] bool is_within(double share) const { return is_proven() || objective_ - bound_ <= share * scale(); }

  std::vector<double> relax(const TimeLimit& time_limit);
  void step_from(std::vector<double> draft, const TimeLimit& time_limit);
  void search_whole(double gap_share, int nodes, const TimeLimit& time_limit);
  [[nodiscard]] double gap_for_day(std::size_t day) const;
  std::vector<double> round_up_starts(OneDay& one, std::vector<double> draft, const TimeLimit& time_limit);
  void round_day_by_day(std::vector<double> draft, const TimeLimit& time_limit);
  void polish_day_by_day(const TimeLimit& time_limit);
  void improve_shifts(const TimeLimit& time_limit);
  void improve_team(const TimeLimit& time_limit);

  const ShiftRules& rules_;
  const Solver& solver_;
  Formulation formulation_;
  Listener listener_;
  std::vector<double> best_;
  double objective_ = infinity, bound_;
  double done_ = 0;
  bool is_cut_short_ = false;
};

}  // namespace busyness::shifts
