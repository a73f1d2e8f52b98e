#pragma once

#include "core/skills/margins.hpp"

namespace busyness {

struct TeamStaffing {
  TeamSizes sizes;
  Routed routed;
  double cost = 0;
};

/// What the search for one period leaves for that of a like period, with the same queues and teams.
struct SearchMemory {
  std::vector<double> beyond_guess;         ///< each team's agents, less the first guess
  std::vector<std::vector<double>> slopes;  ///< of each margin, by team
  double load = 0;
};

struct SearchEffort {
  double standard_error;  ///< to which a close call is confirmed
  bool is_thorough;       ///< goes on looking for a last small saving
};

/// The cheapest sizes that the search finds for a group with no formula. It steps by a linear model of the margins, on
/// common random numbers, and confirms its answer on fresh ones.
TeamStaffing search_teams(const SkillCentre& group, std::span<const Goal> goals, SearchEffort effort, Random random,
                          SearchMemory& memory);

}  // namespace busyness
