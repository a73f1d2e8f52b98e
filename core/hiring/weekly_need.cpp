#include "core/hiring/weekly_need.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/calendar/calendar.hpp"
#include "core/hiring/need_curve.hpp"
#include "core/hiring/outlooks.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness::hiring {
namespace {

void check_columns(const HorizonInput& input, const PlanGoal& goal) {
  const std::size_t count = input.forecast.size();
  require_one_a_period(input.start.size(), count, "start");
  require_one_a_period(input.handle_seconds.size(), count, "handleSeconds");
  require_one_a_period(input.alpha.size(), count, "alpha");
  for (const auto& [column, field] : {std::pair{&input.added_variance, "addedVariance"},
                                      {&input.open, "open"},
                                      {&goal.period_shrinkage, "shrinkage"}}) {
    if (!column->empty()) require_one_a_period(column->size(), count, field);
  }
  for (const double time : input.start) require_between(time, -1e12, 1e13, "start");
  if (!std::is_sorted(input.start.begin(), input.start.end())) refuse_argument("start", "must be in rising order");
}

std::vector<WeekNeed> whole_weeks(std::span<const ComingWeek> weeks) {
  std::vector<WeekNeed> whole;
  for (const ComingWeek& week : weeks) {
    require_between(week.days, 1, 7, "days");
    require_between(week.total, 0, 1e12, "total");
    if (week.days < 7) continue;
    if (!whole.empty() && week.first_day != whole.back().first_day + 7)
      refuse_argument("weeks", "must follow each other, with none left out");
    whole.push_back({week.first_day});
  }
  if (whole.empty() || whole.size() > most_weeks)
    refuse_argument("weeks", "must hold from 1 to 78 whole weeks, but holds " + std::to_string(whole.size()));
  return whole;
}

/// A backlog belongs to the horizon's first days. Only a week that is planned now allows for the error at its own lead.
WeekToPlan week_from(int first_day, bool is_planned_now, const HorizonInput& input, const PlanGoal& goal) {
  const auto position = [&](int day) {
    return std::lower_bound(input.start.begin(), input.start.end(), day * ms_per_day) - input.start.begin();
  };
  const auto first = position(first_day), end = position(first_day + 7);
  const auto part = [&](const std::vector<double>& column) {
    return column.empty() ? column : std::vector(column.begin() + first, column.begin() + end);
  };
  WeekToPlan week{{input.common, part(input.forecast), part(input.handle_seconds), part(input.alpha), part(input.start),
                   input.day_share, is_planned_now ? part(input.added_variance) : std::vector<double>(),
                   is_planned_now && first == 0 && end > 0 ? input.backlog : 0, input.deadline, part(input.open)},
                  goal};
  week.goal.period_shrinkage = part(goal.period_shrinkage);
  week.goal.weeks = 1;
  return week;
}

/// The week whose work is spread as evenly as the median week's, and so has no holiday.
std::size_t typical_of(std::span<const Workload> workloads) {
  std::vector<double> spreads;
  for (const Workload& week : workloads) spreads.push_back(week.fte > 0 ? week.fte * square(week.thinness) : unknown);
  const double middle = median(spreads);
  std::size_t typical = 0;
  double nearest = infinity;
  for (std::size_t week = 0; week < spreads.size(); ++week) {
    if (const double distance = std::abs(spreads[week] - middle); distance < nearest)
      nearest = distance, typical = week;
  }
  return typical;
}

}  // namespace

WeeklyNeed weekly_need(const HorizonInput& input, const PlanGoal& goal, const WeeklyNeedOptions& options,
                       const Progress& progress) {
  check_columns(input, goal);
  require_between(options.outlooks, 1, most_outlooks, "outlooks");
  WeeklyNeed need{whole_weeks(options.weeks), Outlooks(options.outlooks)};
  std::vector<Workload> workloads;
  for (WeekNeed& week : need.weeks) {
    const WeekToPlan periods = week_from(week.first_day, false, input, goal);
    workloads.emplace_back(periods);
    week.calls = std::accumulate(periods.input.forecast.begin(), periods.input.forecast.end(), 0.0);
  }
  NeedCurve curve(week_from(need.weeks[typical_of(workloads)].first_day, false, input, goal));
  const std::vector<double> variances = variances_of_drift(options.weeks);
  const std::vector<std::vector<double>> paths = drift_paths(variances, options.outlooks, options.seed);

  for (std::size_t i = 0; i < need.weeks.size(); ++i) {
    WeekNeed& week = need.weeks[i];
    // The first week is planned in full, for the error at its own lead, so no error is left for its outlooks.
    const bool is_planned_now = i == 0;
    week.fte = is_planned_now ? week_from(week.first_day, true, input, goal).fte_in_full() : curve.fte(workloads[i], 1);
    const auto fte_at = [&](double z) {
      return is_planned_now ? week.fte : curve.fte(workloads[i], drift_factor(variances[i], z));
    };
    week.range = {std::min(fte_at(normal_quantile(0.05)), week.fte), std::max(fte_at(normal_quantile(0.95)), week.fte)};

    double sum = 0;
    for (std::size_t k = 0; k < paths[i].size(); ++k) sum += need.outlooks[k].emplace_back(fte_at(paths[i][k]));
    // A few quantiles, on a curve that bends a little, miss the mean by a hair.
    for (std::vector<double>& outlook : need.outlooks) {
      if (sum > 0 && !is_planned_now) outlook.back() *= week.fte * options.outlooks / sum;
    }
    tell(progress, i + 1, need.weeks.size());
  }
  return need;
}

}  // namespace busyness::hiring
