#include "core/skills/team_plan.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/plans/totals.hpp"

namespace busyness {
namespace {

/// In one period. The week's own error is smaller by the root of their number.
constexpr double usual_week_error = 0.005, rough_week_error = 0.02;
/// Periods that one worker staffs in a row, each starting from the last.
constexpr std::size_t block_length = 12;
/// The periods that a rough plan staffs.
constexpr std::size_t rough_periods = 12;

/// A row of StaffedPeriods is the period's position, each team's agents, and then these for each queue.
enum QueueFigure : std::uint8_t { goal_loss, goal_error, abandon_share, queue_figures };

class WeekPlanner {
 public:
  WeekPlanner(const SkillWeek& week, const RouteOptions& options) : week_(week), options_(options) {
    check_week();
    for (const auto& [name, horizon, goal] : week.queues) {
      separate_.push_back(plan(horizon, goal));
      factors_.push_back(scheduling_factors(horizon, goal));
      full_time_ = std::max(full_time_, hours_of_one_agent(horizon, goal));
    }
    for (std::size_t i = 0; i < periods(); ++i) {
      const auto has_calls = [&](const auto& queue) { return queue.horizon.periods[i].calls() > 0; };
      if (std::any_of(week.queues.begin(), week.queues.end(), has_calls)) open_.push_back(i);
    }
    for (std::size_t t = 0; t < week.teams.size(); ++t) given_.push_back(given_agents(t));
    rows_.resize(periods());
  }

  void adopt(const StaffedPeriods& staffed) {
    const std::size_t width = figure_at(week_.queues.size(), goal_loss);
    if (staffed.size() % width != 0) refuse_argument("parts", "must come from the same queues and teams");
    for (const double number : staffed) require_between(number, 0, most_agents, "parts");
    for (const double* row = staffed.data(); row != staffed.data() + staffed.size(); row += width) {
      require_between(*row, 0, static_cast<double>(periods()) - 1, "parts");
      rows_[static_cast<std::size_t>(*row)].assign(row, row + width);
    }
  }

  StaffedPeriods staff_blocks(std::size_t part, std::size_t parts, const Progress& progress) {
    const double error = options_.error_or(usual_week_error);
    require_between(error, usual_week_error / 5, 0.5, "standardError");
    StaffedPeriods staffed;
    const std::size_t blocks = (open_.size() + block_length - 1) / block_length;
    const std::size_t own_blocks = (blocks + parts - 1 - part) / parts;
    for (std::size_t block = part; block < blocks; block += parts) {
      TeamStaffer staffer({error, false});
      for (std::size_t k = 0; k < block_length && block * block_length + k < open_.size(); ++k) {
        const std::size_t i = open_[block * block_length + k];
        if (rows_[i].empty()) staff_period(i, staffer);
        staffed.insert(staffed.end(), rows_[i].begin(), rows_[i].end());
        tell(progress, block / parts * block_length + k, own_blocks * block_length);
      }
    }
    return staffed;
  }

  /// The periods are put in order of need, and the middle one of each run is staffed for all of them.
  void staff_roughly() {
    std::vector<std::size_t> order = open_;
    std::vector<double> need(periods());
    for (const Plan& own : separate_) {
      for (const std::size_t i : open_) need[i] += own.periods[i].agents;
    }
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return need[a] > need[b]; });
    TeamStaffer staffer({rough_week_error, false});
    const std::size_t length = order.size() / rough_periods + 1;
    std::vector<double> owed(week_.teams.size(), 0.5);
    for (std::size_t first = 0; first < order.size(); first += length) {
      const std::size_t end = std::min(first + length, order.size());
      const std::size_t middle = order[(first + end) / 2];
      staff_period(middle, staffer);
      const std::vector<double> model = rows_[middle];
      for (std::size_t k = first; k < end; ++k) {
        std::vector<double>& row = rows_[order[k]] = model;
        for (std::size_t t = 0; t < owed.size(); ++t) {
          owed[t] +=
              given_[t].empty() ? model[1 + t] * need[order[k]] / std::max(need[middle], 1.0) : given_[t][order[k]];
          owed[t] -= row[1 + t] = std::floor(owed[t]);
        }
      }
    }
  }

  [[nodiscard]] TeamPlan totals() const {
    TeamPlan whole;
    for (std::size_t t = 0; t < week_.teams.size(); ++t) {
      TeamPlan::TeamNeed& need = whole.teams.emplace_back();
      for (std::size_t i = 0; i < periods(); ++i) {
        const double agents = rows_[i].empty() ? 0 : rows_[i][1 + t];
        need.agents.push_back(static_cast<int>(agents));
        need.scheduled.push_back(scheduled_agents(agents, factor(t, i)));
        need.needed_hours += agents * factor(t, i) * first().hours();
      }
      whole.needed_fte += need.needed_fte = need.needed_hours / full_time_;
    }
    for (std::size_t q = 0; q < week_.queues.size(); ++q) {
      whole.queues.push_back(service_of(q));
      whole.separate_fte += whole.queues.back().separate_fte;
    }
    return whole;
  }

 private:
  [[nodiscard]] const Horizon& first() const { return week_.queues[0].horizon; }
  [[nodiscard]] std::size_t periods() const { return first().periods.size(); }
  [[nodiscard]] std::size_t figure_at(std::size_t queue, QueueFigure figure) const {
    return 1 + week_.teams.size() + queue * queue_figures + figure;
  }

  [[nodiscard]] SkillCentre centre_at(std::size_t i) const {
    SkillCentre centre{.queues = {}, .teams = {}, .correlation = week_.shared_share};
    for (const auto& queue : week_.queues) centre.queues.push_back({queue.name, queue.horizon.periods[i]});
    for (const auto& each : week_.teams) centre.teams.push_back(each.team);
    return centre;
  }

  void check_week() const {
    for (const auto& [name, horizon, goal] : week_.queues) {
      if (horizon.periods.empty()) refuse_argument("forecast", "must have at least one period");
      if (horizon.is_deferred) refuse_other_channel(name);
      if (horizon.periods.size() != periods() || horizon.start != first().start ||
          horizon.period_minutes != first().period_minutes ||
          horizon.periods[0].absence != first().periods[0].absence) {
        refuse_argument("horizon", "of " + quoted_name(name) + " must have the same periods and absence as that of " +
                                       quoted_name(week_.queues[0].name));
      }
      check_team_goal(goal, horizon.periods[0]);
    }
    check_centre(centre_at(0));
    for (const auto& [team, fte] : week_.teams) {
      require_between(fte.value_or(0), 0, most_agents, "fte");
      if (fte && team.agents) refuse_argument("fte", "must be left out where a team's agents are given");
    }
  }

  /// People to schedule for each of a team's agents.
  [[nodiscard]] double factor(std::size_t team, std::size_t i) const {
    const std::vector<std::size_t>& skills = week_.teams[team].team.skills;
    double sum = 0;
    for (const std::size_t q : skills) sum += factors_[q][i];
    return sum / static_cast<double>(skills.size());
  }

  /// By period, or nothing for a team whose size is sought. Hours are shared out by Sainte-Laguë's method.
  [[nodiscard]] std::vector<int> given_agents(std::size_t t) const {
    const SkillWeek::WeekTeam& given = week_.teams[t];
    if (!given.fte && !given.team.agents) return {};
    std::vector<int> agents(periods());
    std::vector<double> need(periods());
    for (const std::size_t q : given.team.skills) {
      for (const std::size_t i : open_) need[i] += separate_[q].periods[i].fractional_agents;
    }
    const auto fte_at = [&](double share) {
      double hours = 0;
      for (const std::size_t i : open_) {
        const int rounded = static_cast<int>(std::min<double>(share * need[i] + 0.5, most_agents));
        agents[i] = need[i] > 0 ? given.team.agents.value_or(rounded) : 0;
        hours += agents[i] * factor(t, i) * first().hours();
      }
      return hours / full_time_;
    };
    double share = 0;
    for (int bit = 20; bit > -30; --bit) {
      if (fte_at(share + std::ldexp(1, bit)) <= given.fte.value_or(0) * (1 + 1e-9)) share += std::ldexp(1, bit);
    }
    fte_at(share);
    return agents;
  }

  /// A day's level and the Erlang C floor are carried over from the queue's own plan, as levels for this period.
  [[nodiscard]] Goal goal_at(std::size_t q, std::size_t i) const {
    const SkillWeek::WeekQueue& queue = week_.queues[q];
    const PlannedPeriod& own = separate_[q].periods[i];
    Goal goal = queue.goal.in_period(i);
    double allowed = share_from_loss(goal.measure, goal.level);
    if (queue.goal.day_level) {
      allowed = std::min(allowed, own.long_run.loss(goal.measure) + 1e-9);
    } else if (own.binding == Binding::erlang_c) {
      const LongRun one_fewer = LongRuns(queue.horizon.periods[i]).with_agents(own.agents - 1);
      allowed = std::min(allowed, one_fewer.loss(goal.measure) * (1 - 1e-6));
    }
    goal.level = share_from_loss(goal.measure, std::max(allowed, 1e-9));
    return goal;
  }

  void staff_period(std::size_t i, TeamStaffer& staffer) {
    SkillCentre centre = centre_at(i);
    for (std::size_t t = 0; t < given_.size(); ++t) {
      if (!given_[t].empty()) centre.teams[t].agents = given_[t][i];
    }
    std::vector<Goal> goals(week_.queues.size());
    for (std::size_t q = 0; q < goals.size(); ++q) goals[q] = goal_at(q, i);
    try {
      const TeamStaffing staffing = staffer.staff(centre, goals, Random(options_.seed, i));
      std::vector<double>& row = rows_[i] = {static_cast<double>(i)};
      row.insert(row.end(), staffing.sizes.begin(), staffing.sizes.end());
      for (std::size_t q = 0; q < goals.size(); ++q) {
        const auto& [lost, errors] = staffing.routed.queues[q];
        for (const double figure : {lost.loss(goals[q].measure), errors.loss(goals[q].measure), lost.abandoned})
          row.push_back(figure);
      }
    } catch (const Refusal& refusal) {
      const std::string where = first().start.empty() ? "Entry " + std::to_string(i) : format_start(first().start[i]);
      throw Refusal(refusal.code, where + ": " + refusal.what(), refusal.place);
    }
  }

  [[nodiscard]] TeamPlan::QueueService service_of(std::size_t q) const {
    const SkillWeek::WeekQueue& queue = week_.queues[q];
    TeamPlan::QueueService served{.calls = separate_[q].totals.calls,
                                  .separate_fte = separate_[q].totals.needed_hours / full_time_};
    double lost = 0;
    double variance = 0;
    for (std::size_t i = 0; i < periods(); ++i) {
      const double calls = queue.horizon.periods[i].calls();
      const auto figure = [&](QueueFigure which) { return calls > 0 ? as_share(rows_[i][figure_at(q, which)]) : 0; };
      const double weight = calls > 0 ? calls / served.calls : 0;
      served.service.push_back(share_from_loss(queue.goal.measure, figure(goal_loss)));
      lost += weight * figure(goal_loss);
      variance += square(weight * figure(goal_error));
      served.abandon = as_share(served.abandon + weight * figure(abandon_share));
    }
    served.whole_service = share_from_loss(queue.goal.measure, as_share(lost));
    served.standard_error = std::sqrt(variance);
    return served;
  }

  const SkillWeek& week_;
  RouteOptions options_;
  std::vector<Plan> separate_;
  std::vector<std::vector<double>> factors_;  ///< by queue
  std::vector<std::vector<int>> given_;       ///< by team
  std::vector<std::vector<double>> rows_;     ///< by period, and empty until it is staffed
  std::vector<std::size_t> open_;
  double full_time_ = 0;
};

}  // namespace

StaffedPeriods plan_teams_part(const SkillWeek& week, const RouteOptions& options, int part, int parts,
                               const Progress& progress) {
  require_between(parts, 1, 1000, "of");
  require_between(part, 0, parts - 1, "part");
  return WeekPlanner(week, options).staff_blocks(part, parts, progress);
}

TeamPlan plan_teams(const SkillWeek& week, const RouteOptions& options, const StaffedPeriods& staffed,
                    const Progress& progress) {
  WeekPlanner planner(week, options);
  planner.adopt(staffed);
  planner.staff_blocks(0, 1, progress);
  return planner.totals();
}

TeamPlan plan_teams_roughly(const SkillWeek& week, const RouteOptions& options) {
  WeekPlanner planner(week, options);
  planner.staff_roughly();
  return planner.totals();
}

}  // namespace busyness
