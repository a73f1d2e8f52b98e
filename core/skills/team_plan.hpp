#pragma once

#include "core/skills/staff_teams.hpp"
#include "core/staffing/plans/plan.hpp"

namespace busyness {

/// Many periods of several queues. Each queue is stated as for a plan of its own, over the same periods.
struct SkillWeek {
  struct WeekQueue {
    std::string name;
    Horizon horizon;
    PlanGoal goal;
  };
  struct WeekTeam {
    SkillTeam team;               ///< its `agents` are on the phones in every period in which it has calls
    std::optional<double> fte{};  ///< or these are scheduled, and their hours follow the need of its queues
  };
  std::vector<WeekQueue> queues;
  std::vector<WeekTeam> teams;
  double shared_share = 0;  ///< the correlation between the queues' forecast errors
};

struct TeamPlan {
  struct TeamNeed {
    std::vector<int> agents{}, scheduled{};
    double needed_hours = 0, needed_fte = 0;
  };
  struct QueueService {
    std::vector<double> service{};  ///< by period, in the measure of the queue's goal
    double calls = 0, whole_service = 0, standard_error = 0, abandon = 0;
    double separate_fte = 0;  ///< what the queue's own plan needs
  };
  std::vector<TeamNeed> teams;
  std::vector<QueueService> queues;
  double needed_fte = 0, separate_fte = 0;
};

/// The staffing of some periods, as numbers that can pass between workers.
using StaffedPeriods = std::vector<double>;

/// Staffs part `part` of `parts`, counting from 0. Together they give the same periods, however many there are.
StaffedPeriods plan_teams_part(const SkillWeek& week, const RouteOptions& options, int part, int parts,
                               const Progress& progress = {});

/// Staffs whatever periods are not in `staffed`, and adds up the whole.
TeamPlan plan_teams(const SkillWeek& week, const RouteOptions& options = {}, const StaffedPeriods& staffed = {},
                    const Progress& progress = {});

/// A first answer in a small part of the time. A few periods are staffed, and stand for their neighbours.
TeamPlan plan_teams_roughly(const SkillWeek& week, const RouteOptions& options = {});

}  // namespace busyness
