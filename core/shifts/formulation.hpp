#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/shifts/loss_curve.hpp"
#include "core/shifts/problem.hpp"
#include "core/shifts/shift_columns.hpp"

namespace busyness::shifts {

/// The programs for one block. Each begins with the shifts' columns, and then has one for each open period's agents.
/// Values for just those columns are a draft. The objective is the cost, or with fixed people the calls lost.
class Formulation {
 public:
  /// `floors` are agents, for each of the horizon's periods.
  Formulation(const ShiftProblem& problem, const Block& block, std::span<const int> floors);

  /// Asks for these agents in each of the horizon's periods, and for nothing of the days.
  [[nodiscard]] Program covering(std::span<const int> agents) const;
  /// Leaves out no schedule, so its bound is true. Its answers may fall just short of the day's level.
  Program outer_approximation();
  /// Keeps agents near the draft's, where service is exact, so its answers meet the goal. Given a day, it holds the
  /// other days' agents as they are.
  Program exact_near(std::span<const double> draft, std::optional<std::size_t> day = std::nullopt);
  /// Whether `outer_approximation` overrates these values' agents.
  [[nodiscard]] bool overrates(std::span<const double> values) const;
  /// Makes `outer_approximation` exact around these values' agents. So does `exact_near`.
  void refine(std::span<const double> values);

  /// The values' shifts in whole people, with the agents that those put on the phones.
  [[nodiscard]] std::vector<double> whole_draft(std::span<const double> values) const;
  /// By the true service. Infinite if the draft breaks a rule or misses the goal.
  double objective_of(std::span<const double> draft);
  /// A bound that needs no solver.
  [[nodiscard]] double plain_bound() const;
  [[nodiscard]] double calls(std::optional<std::size_t> day = std::nullopt) const;
  /// The calls that an open period loses with these agents. Only where the people are given.
  double lost(std::size_t open, int agents);
  [[nodiscard]] int floor(std::size_t open) const { return floors_[open]; }
  [[nodiscard]] const ShiftProblem& problem() const { return problem_; }
  [[nodiscard]] const ShiftColumns& shifts() const { return shifts_; }

 private:
  /// The agents that a period may have. Held ones are asked for, and count towards nothing.
  struct Allowed {
    double fewest, most;
    bool is_held;
  };
  [[nodiscard]] Program with_agents(const std::vector<Allowed>& allowed) const;
  Program with_service(const std::vector<Allowed>& allowed);
  /// Adds the pieces of one period's curve, and returns them weighted by the calls that they save.
  Terms add_pieces(Program& program, LossCurve& curve, std::size_t open) const;
  /// For deferred work: sums of agents, from each day's start or up to its end, and the least that each may be.
  [[nodiscard]] std::vector<std::pair<double, Terms>> carried_sums() const;
  [[nodiscard]] int agents_column(std::size_t open) const;
  [[nodiscard]] double calls_allowed_lost(std::size_t day) const;

  const ShiftProblem& problem_;
  ShiftColumns shifts_;
  double grain_;  ///< people at work in a period are a multiple of this
  std::vector<int> floors_;
  std::vector<std::vector<LossCurve>> curves_;  ///< for each view of the service, and each open period
};

}  // namespace busyness::shifts
