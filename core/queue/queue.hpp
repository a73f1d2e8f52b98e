#pragma once

#include <optional>

namespace busyness {

enum class Measure { immediate, virtual_wait, answered, abandon };

/// Each measure counts some calls as lost. Abandonment reports that share; the service measures report the rest.
constexpr double share_from_loss(Measure measure, double loss) { return measure == Measure::abandon ? loss : 1 - loss; }

/// An M/M/c+M queue at a known arrival rate. As in the paper, the unit of time is one period.
/// For chat, each agent has several places, and the chats are taken as spread evenly over the agents.
struct Queue {
  double arrival_rate = 0;  ///< γ
  double service_rate = 0;  ///< μ
  double abandon_rate = 0;  ///< θ
  double target = 0;        ///< τ
  int agents = 0;           ///< c
  std::optional<int> lines{};
  int concurrency = 1;  ///< K
  double slowdown = 0;  ///< s

  [[nodiscard]] bool is_chat() const { return concurrency > 1; }
  [[nodiscard]] int places() const { return agents * concurrency; }
  /// r(j): the rate at which an agent who holds j chats ends them.
  [[nodiscard]] double agent_rate(int held) const {
    return held <= 1 ? held * service_rate : held * service_rate / (1 + slowdown * (held - 1));
  }
  [[nodiscard]] double capacity() const { return agents * agent_rate(concurrency); }

  /// Without hang-ups or a limit on lines, an overloaded queue grows for ever.
  [[nodiscard]] bool is_unstable() const {
    return abandon_rate == 0 && (agents == 0 || (!lines && arrival_rate >= capacity()));
  }

  /// The rate at which calls leave, by either door, while `present` are in the system.
  [[nodiscard]] double exit_rate(double present) const {
    if (present <= agents) return present * service_rate;
    if (present >= places()) return capacity() + (present - places()) * abandon_rate;
    const int held = static_cast<int>(present) / agents;
    return agents * agent_rate(held) + (present - agents * held) * (agent_rate(held + 1) - agent_rate(held));
  }

  [[nodiscard]] Queue at_rate(double rate) const {
    Queue changed = *this;
    changed.arrival_rate = rate;
    return changed;
  }

  [[nodiscard]] Queue with_agents(int count) const {
    Queue changed = *this;
    changed.agents = count;
    return changed;
  }
};

/// Shares of admitted calls that each measure counts as lost. Kept as losses because they can be tiny.
struct Losses {
  double waited = 0;
  double late = 0;    ///< would wait longer than τ
  double missed = 0;  ///< not answered within τ
  double abandoned = 0;

  [[nodiscard]] double loss(Measure measure) const {
    switch (measure) {
      case Measure::immediate:
        return waited;
      case Measure::virtual_wait:
        return late;
      case Measure::answered:
        return missed;
      case Measure::abandon:
        break;
    }
    return abandoned;
  }

  [[nodiscard]] double share(Measure measure) const { return share_from_loss(measure, loss(measure)); }

  void add(const Losses& other, double weight) {
    waited += weight * other.waited;
    late += weight * other.late;
    missed += weight * other.missed;
    abandoned += weight * other.abandoned;
  }
};

}  // namespace busyness
