#include "core/staffing/deferred/daily_work.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/deferred/backlog_plan.hpp"
#include "core/staffing/period/search.hpp"
#include "core/staffing/plans/totals.hpp"

namespace busyness {
namespace {

/// A shorter target than this is a matter of queueing within the hour, as for calls.
constexpr double shortest_target_seconds = 900;
/// Each run has many days, so fewer runs than a plan's give the service to about a point.
constexpr double most_draws = 1e5;
/// Each step of the search for the capacity draws the days afresh, and halves the range.
constexpr int capacity_steps = 9;

Horizon days_of(const DailyWork& work) {
  const Scenario& day = work.day;
  const int periods = static_cast<int>(std::ceil(60 * day.period_minutes / day.target_seconds));
  const std::size_t count = static_cast<std::size_t>(periods) * daily_work_days;
  HorizonInput input{.common = day,
                     .forecast = std::vector(count, day.calls / periods),
                     .handle_seconds = std::vector(count, day.handle_seconds),
                     .alpha = std::vector(count, day.alpha),
                     .day_share = 1,
                     .backlog = work.backlog};
  input.common.period_minutes = std::min(day.period_minutes / periods, day.target_seconds / 60 * (1 - 1e-12));
  for (int date = 0; date < daily_work_days; ++date) {
    for (int i = 0; i < periods; ++i)
      input.start.push_back(date * ms_per_day + i * input.common.period_minutes * ms_per_minute);
  }
  return Horizon(input);
}

class Team {
 public:
  Team(Horizon horizon, const Goal& goal)
      : horizon_(std::move(horizon)), runs_(horizon_, {}, most_draws), goal_{goal} {}

  [[nodiscard]] DailyDelivery with(int agents) const {
    const std::size_t count = horizon_.periods.size();
    const Plan plan = assess_backlog(runs_, std::vector<double>(count, agents), goal_);
    const PlanTotals totals = totals_over({0, count}, horizon_, plan.periods);
    DailyDelivery delivery{agents, as_share(totals.lost.share(goal_.measure)), totals.occupancy, {}};
    for (const DayRange day : horizon_.days) delivery.backlog.push_back(plan.backlog[day.end - 1]);
    return delivery;
  }

  /// The agents whose time just holds the forecast work and the backlog.
  [[nodiscard]] double workload() const {
    const Period& period = horizon_.periods.front();
    const double backlog = horizon_.backlog * period.handle_time() / static_cast<double>(horizon_.periods.size());
    return (period.load() + backlog) / (1 - period.absence) / goal_.max_occupancy.value_or(1);
  }

  [[nodiscard]] bool is_enough(int agents) const {
    return agents >= workload() - 1e-9 && with(agents).service >= goal_.level;
  }

  [[nodiscard]] int fewest() const {
    if (workload() == 0) return 0;
    const int least =
        std::max(static_cast<int>(std::min<double>(std::ceil(workload() - 1e-9), most_agents + 1)), goal_.min_agents);
    const auto margin = [&](int agents) { return with(agents).service - goal_.level; };
    const auto agents = fewest_agents(margin, {least, most_agents, static_cast<double>(least), least / 4.0});
    if (!agents)
      throw Refusal("too-large", "The goal needs more than " + format_number(most_agents) + " agents.",
                    {.field = "calls"});
    return *agents;
  }

 private:
  Horizon horizon_;
  BacklogRuns runs_;
  PlanGoal goal_;
};

double capacity_of(DailyWork work, int agents, const Goal& goal) {
  const Period day(work.day);
  const double all_time = agents * (1 - day.absence) * goal.max_occupancy.value_or(1) * day.calls_per_agent();
  const auto can_take = [&](double calls) {
    work.day.calls = calls;
    return Team(days_of(work), goal).is_enough(agents);
  };
  double passes = 0, fails = std::clamp(all_time - work.backlog / daily_work_days, 0.0, most_calls);
  if (agents < goal.min_agents) return 0;
  if (can_take(fails)) return fails;
  for (int step = 0; step < capacity_steps; ++step) {
    const double middle = (passes + fails) / 2;
    (can_take(middle) ? passes : fails) = middle;
  }
  return passes;
}

void check(const DailyWork& work, const Goal& goal) {
  require_between(work.day.period_minutes, 15, minutes_per_day, "periodMinutes");
  require_between(work.day.target_seconds, shortest_target_seconds, infinity, "targetSeconds");
  const Period day(work.day);
  if (day.has_hang_ups()) refuse_argument("patienceSeconds", "must be null for deferred work");
  if (day.is_chat()) refuse_argument("concurrency", "must be 1 for deferred work");
  if (goal.measure != Measure::answered) refuse_argument("measure", "must be \"answered\" for deferred work");
  if (goal.confidence) refuse_argument("confidence", "is for single periods, and this goal is over all the days");
  check_goal(goal, day);
  if (work.agents) require_between(*work.agents, 0, most_agents, "agents");
}

}  // namespace

DailyStaffing staff_daily_work(const DailyWork& work, const Goal& goal) {
  check(work, goal);
  const Horizon horizon = days_of(work);
  const Team team(horizon, goal);
  const int agents = team.fewest();
  const Period& period = horizon.periods.front();
  const auto agents_up_to = [&](Step step) {
    if (step >= Step::forecast_error && period.absence == 0 && !goal.max_occupancy && goal.min_agents == 0)
      return agents;
    return Team(horizon_up_to(step, horizon, goal.measure), goal_up_to(step, {goal})).fewest();
  };
  DailyStaffing found{team.with(agents),
                      scheduled_agents(agents, scheduling_factor(period, goal)),
                      steps_to(period, goal, agents_up_to),
                      {},
                      std::nullopt};
  std::set<int> counts{work.agents.value_or(agents)};
  const int stride = agents / 40 + 1;
  for (int step = -3; step <= 3; ++step) counts.insert(std::clamp(agents + step * stride, 0, most_agents));
  for (const int count : counts) found.nearby.push_back(team.with(count));
  if (work.agents) found.capacity = capacity_of(work, *work.agents, goal);
  return found;
}

}  // namespace busyness
