#pragma once

#include "core/skills/route.hpp"
#include "core/skills/team_search.hpp"

namespace busyness {

/// The cheapest teams found that meet every queue's goal. A team whose size is given keeps it. `goals` has one for each
/// queue.
TeamStaffing staff_teams(const SkillCentre& centre, std::span<const Goal> goals, const RouteOptions& options = {});

/// With the mean shrinkage of the team's queues.
int scheduled_in_team(std::size_t team, int agents, const SkillCentre& centre, std::span<const Goal> goals);

/// Refuses a goal that is not on the long run's shares, which are all that the simulation gives.
void check_team_goal(const Goal& goal, const Period& period);

/// Staffs one period after another, each from what the last one showed.
class TeamStaffer {
 public:
  explicit TeamStaffer(SearchEffort effort) : effort_(effort) {}

  TeamStaffing staff(const SkillCentre& centre, std::span<const Goal> goals, Random random);

 private:
  TeamStaffing staff_group(const SkillGroup& group, std::span<const Goal> goals, Random random);

  struct Remembered {
    std::vector<std::size_t> queues, teams;
    SearchMemory memory;
  };
  SearchEffort effort_;
  std::vector<Remembered> groups_;
};

}  // namespace busyness
