#pragma once

#include <optional>
#include <vector>

#include "core/forecast_error/busyness.hpp"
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
  int concurrency = 1;       ///< the most chats that an agent holds
  double slowdown = 0.15;    ///< what each further chat adds to the handle time of all that an agent holds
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

  // What staffing may ask of a period, whatever its channel. Delivery says what agents make of it.
  [[nodiscard]] double calls() const { return queue.arrival_rate; }
  /// The agents who would just keep up with the forecast.
  [[nodiscard]] double load() const { return queue.arrival_rate / queue.agent_rate(queue.concurrency); }
  /// The most calls that one agent can finish in the period.
  [[nodiscard]] double calls_per_agent() const { return queue.agent_rate(queue.concurrency); }
  /// These three are in periods.
  [[nodiscard]] double handle_time() const { return 1 / queue.service_rate; }
  [[nodiscard]] double patience() const { return 1 / queue.abandon_rate; }
  [[nodiscard]] double target() const { return queue.target; }
  [[nodiscard]] bool has_hang_ups() const { return queue.abandon_rate > 0; }
  [[nodiscard]] bool has_lines() const { return queue.lines.has_value(); }
  [[nodiscard]] bool is_chat() const { return queue.is_chat(); }

  /// As reports show it, without the lost time.
  void set_handle_seconds(double handle_seconds);
  void set_lost_time(double lost_seconds);
  void drop_lost_time();
  void drop_hang_ups() { queue.abandon_rate = 0; }
  /// And the limit on lines.
  void drop_refinements();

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
