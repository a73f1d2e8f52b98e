#pragma once

#include <optional>
#include <vector>

#include "core/forecast/busyness.hpp"
#include "core/queue/event_simulator.hpp"
#include "core/queue/queue.hpp"

namespace busyness {

inline constexpr int most_agents = 1'000'000;
inline constexpr double most_calls = 1e7;

/// One period as a planner states it. docs/api.md describes each field.
struct Scenario {
  double calls = 0;
  double period_minutes = 30;
  double handle_seconds = 0;
  double patience_seconds = infinity;
  double target_seconds = 20;
  int agents = 0;
  double alpha = infinity;
  std::optional<int> lines{};
  double absence = 0;
  HandleLaw handle_law = HandleLaw::exponential;
  double handle_spread = 1;
  double retry_chance = 0;
  double retry_seconds = 120;
  std::optional<int> backlog{};
  double extra_seconds = 0;  ///< that each call costs an agent, beyond the handle time that reports show
  Tail tail{};               ///< with one, `alpha` is that of the ordinary periods
};

/// The same in rates, with the period as the unit of time.
struct Period {
  /// Refuses a value that is out of range.
  explicit Period(const Scenario& scenario);

  [[nodiscard]] Period with_agents(int agents) const;
  /// The same centre under another forecast, whose error has the same tail.
  [[nodiscard]] Period with_demand(double calls, double alpha) const;
  /// Every agent and every waiting caller needs a line.
  [[nodiscard]] int agent_limit() const {
    return queue.lines ? *queue.lines - refinements.backlog.value_or(0) : most_agents;
  }
  [[nodiscard]] double load() const { return queue.arrival_rate / queue.service_rate; }

  Queue queue;  ///< at the forecast rate, with nobody absent
  Busyness busyness;
  double absence;
  Refinements refinements;
  double seconds;
  double extra_seconds;  ///< already in the service rate
};

/// The values of B at which service falls away.
std::vector<Knee> knees(const Queue& queue);

/// How closely a sum over the agents who turn up must follow the binomial law.
enum class Attendance { exact, rough };

/// The numbers of agents who may turn up, with their chances.
std::vector<Weighted<int>> attendance(const Period& period, Attendance detail);

}  // namespace busyness
