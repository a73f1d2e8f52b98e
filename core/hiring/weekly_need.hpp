#pragma once

#include <cstdint>

#include "core/forecaster/forecast.hpp"
#include "core/hiring/workforce.hpp"
#include "core/staffing/plans/plan.hpp"

namespace busyness::hiring {

struct WeeklyNeedOptions {
  std::vector<ComingWeek> weeks{};  ///< as the forecast gave them, from its first day on
  int outlooks = 100;
  std::uint64_t seed = 1;
};

struct WeekNeed {
  int first_day;
  double calls = 0;
  double fte = 0;  ///< the mean of the outlooks
  Range range{};
};

struct WeeklyNeed {
  std::vector<WeekNeed> weeks;  ///< the whole ones
  Outlooks outlooks;
};

/// The FTE that each coming week will need when it is planned, a week ahead. The horizon's α is for that lead.
WeeklyNeed weekly_need(const HorizonInput& input, const PlanGoal& goal, const WeeklyNeedOptions& options,
                       const Progress& progress = {});

}  // namespace busyness::hiring
