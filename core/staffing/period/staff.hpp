#pragma once

#include <optional>

#include "core/performance/delivery.hpp"

namespace busyness {

struct Goal {
  Measure measure = Measure::answered;
  double level = 0.8;
  std::optional<double> confidence{};  ///< that one period reaches the level; without it, the long run must
  std::optional<double> max_abandon{};
  std::optional<double> max_occupancy{};
  double shrinkage = 0;  ///< all paid time off the phones, absence included
  int min_agents = 0;    ///< in any period that has a forecast above 0
  /// The long run's mean wait of answered calls. With a `level` of 0 it is the only goal.
  std::optional<double> max_answer_seconds{};

  [[nodiscard]] bool has_level() const { return level > 0 || !max_answer_seconds; }
};

/// The goal that one agent fewer would fail.
enum class Binding { none, level, abandon, occupancy, day, minimum, erlang_c, answer, workload };

struct Staffing {
  int agents = 0;
  double fractional_agents = 0;  ///< where the binding goal is crossed, between `agents` - 1 and `agents`
  Binding binding = Binding::none;
  LongRun long_run{};              ///< with the speed of answer only if the goal has one
  std::optional<double> chance{};  ///< of reaching the level in one period, for a goal with confidence
};

void check_goal(const Goal& goal, const Period& period);

/// That one period with these agents reaches the goal's level, by the finite-period law.
double chance_of_reaching(const Period& period, int agents, const Goal& goal);

/// The fewest agents who meet every part of the goal. The period's own number of agents is ignored.
/// `sampling` is used only with refinements.
Staffing staff(const Period& period, const Goal& goal, const Sampling& sampling = {});
/// `guess_error` is by how much the first guess for the level fell short in a like period, and is brought up to date.
Staffing staff(Delivery& delivery, const Goal& goal, double* guess_error = nullptr);

/// What these agents deliver, as far as the goal asks. Nothing binds.
Staffing with_agents(int agents, Delivery& delivery, const Goal& goal);

/// The first part of the goal that this staffing fails in the period, if any.
Binding first_failed(const Period& period, const Staffing& staffing, const Goal& goal);

/// People to schedule for each agent on the phones. Absence that the period already models is not counted again.
double scheduling_factor(const Period& period, const Goal& goal);

/// Rounds up once. A product such as 21 / 0.7 that is whole but for rounding error stays whole.
int scheduled_agents(double agents, double factor);

}  // namespace busyness
