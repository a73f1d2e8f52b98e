#pragma once

#include <numeric>
#include <utility>
#include <vector>

#include "core/staffing/deferred/backlog_runs.hpp"
#include "core/staffing/plans/plan.hpp"

namespace busyness {

/// Finds whole agents who meet a goal at one deadline. Each plan starts from a level way to do the forecast work, and
/// is raised until it meets the goal under chance and error: evenly, or just where items are late.
class BacklogPlanner {
 public:
  using Agents = std::vector<double>;

  /// The runs' horizon and the goal must outlive this.
  BacklogPlanner(BacklogRuns runs, const PlanGoal& goal)
      : runs_(std::move(runs)), horizon_(runs_.horizon()), goal_(goal) {}

  /// The most level of the smallest plans that it finds. It has at least `least` agent-periods.
  [[nodiscard]] Agents best(double least) const;
  [[nodiscard]] bool meets_goal(const Agents& agents) const { return sum(shortfalls(agents, Detail::first)) == 0; }
  /// These agents, with more where they miss the goal.
  [[nodiscard]] Agents raised_where_late(Agents agents) const;
  /// The whole agents who just hold the forecast work.
  [[nodiscard]] Agents bare() const { return whole(workload(1), 1, false); }

  static double sum(const Agents& agents) { return std::accumulate(agents.begin(), agents.end(), 0.0); }
  /// Fewer hours, or as many and more level.
  static bool is_better(const Agents& one, const Agents& other);

 private:
  /// Of the periods that miss the goal: just the first, which they are, or how far each is short.
  enum class Detail { first, which, measured };

  /// These agents, with more in the thinnest periods until they come to `total`.
  [[nodiscard]] Agents filled_to(double total, Agents agents) const;
  [[nodiscard]] Agents workload(double share) const;
  /// Rounding up each period keeps a level stretch level; rounding the running total adds the fewest.
  [[nodiscard]] Agents whole(Agents agents, double scale, bool by_total) const;
  /// Nothing if it would take more than `most` agent-periods.
  [[nodiscard]] Agents raised_evenly(const Agents& workload, double most) const;
  /// Takes agents off wherever the goal allows, down to `least` in all. Periods far enough apart are tried together.
  [[nodiscard]] Agents trimmed(Agents agents, double least) const;
  [[nodiscard]] Agents trimmed_at(const Agents& agents, std::size_t first, std::size_t stride, double least) const;
  [[nodiscard]] bool reaches(const BacklogPeriod& period, double more_work) const;
  /// The more work that must be done before each period's items fall due. Where it is not measured, 1 stands for any.
  [[nodiscard]] Agents shortfalls(const Agents& agents, Detail detail) const;
  /// For a day to reach its level, its worst periods are brought down to one share of late items.
  [[nodiscard]] std::vector<double> late_shares_allowed(const Agents& agents) const;
  /// Adds agents to the thinnest periods before period i's items fall due. Those `added` for earlier periods count.
  void add_before_due(std::size_t i, double work, Agents& agents, Agents& added) const;
  [[noreturn]] void refuse_deadline(std::size_t i) const;

  BacklogRuns runs_;
  const Horizon& horizon_;
  const PlanGoal& goal_;
};

}  // namespace busyness
