#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/performance/period.hpp"

namespace busyness {

inline constexpr std::size_t most_queues = 12;
inline constexpr std::size_t most_teams = 20;

struct NamedQueue {
  std::string name;
  Period period;  ///< with the queue's own forecast error. Its agents are ignored
};

struct SkillTeam {
  std::string name;
  std::vector<std::size_t> skills{};  ///< positions among the queues
  std::optional<int> agents{};        ///< staffing chooses where this is empty
  double handle_factor = 1;
  bool in_order = false;  ///< a freed agent takes the first skill with a call waiting, and not the longest wait
  double cost = 1;

  [[nodiscard]] bool takes(std::size_t queue) const;
  /// The queue as this team works it: slower or quicker, with the same lost time.
  [[nodiscard]] Period working(Period period) const;
};

/// One period of several queues. A call goes to the first team that has its skill and a free agent.
struct SkillCentre {
  std::vector<NamedQueue> queues;
  std::vector<SkillTeam> teams;
  Busyness shared{};       ///< a factor on all the queues at once, on top of their own
  double correlation = 0;  ///< between the normal scores of the queues' own factors
};

/// Agents, by team.
using TeamSizes = std::vector<int>;

/// Over all the calls of many such periods.
struct Routed {
  struct Service {
    Losses lost, errors;  ///< the standard errors are 0 where there is a formula
  };
  std::vector<Service> queues;
  std::vector<double> occupancy;  ///< by team
};

/// Refuses too many queues or teams, a team with no skill, a queue with no team, and what is not a queue of calls.
void check_centre(const SkillCentre& centre);

/// The positions of these queues. Refuses a name that is none of them.
std::vector<std::size_t> skills_named(std::span<const std::string> skills, std::span<const std::string> queues);

/// Queues and teams that have nothing to do with the others, as a centre of their own.
struct SkillGroup {
  SkillCentre centre;
  std::vector<std::size_t> queues, teams;  ///< their positions in the whole

  void copy_into(Routed& whole, const Routed& part) const;
};

/// Queues without calls, and teams that are given nobody or have no calls to take, are in no group.
std::vector<SkillGroup> separate_groups(const SkillCentre& centre);

[[noreturn]] void refuse_other_channel(const std::string& queue);

std::string quoted_name(const std::string& name);

}  // namespace busyness
