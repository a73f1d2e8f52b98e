#include "core/staffing/deferred/backlog_plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/deferred/backlog_shape.hpp"

// Several plans are tried. Each starts from a level way to do the forecast work, and is raised until it meets the goal
// under chance and error: evenly, or just where items are late.
namespace busyness {
namespace {

using Agents = std::vector<double>;

/// The shares of the target that the forecast work may use up. What is left is the room for chance and error.
constexpr std::array target_shares{1.0, 0.6, 0.3};
/// A plan that is more level is worth this many more hours, as a share of the fewest.
constexpr double price_of_level = 0.02;
/// An even raise is found to within this share of the agents.
constexpr double raise_tolerance = 0.003;
/// Each round mends nearly all of what is short, so only a goal that is out of reach takes this many.
constexpr int most_rounds = 200;
/// Trimming takes this share of a period's agents at a time, or one, in at most this many sweeps.
constexpr double trim_share = 0.01;
constexpr int most_sweeps = 3;
/// With a longer target than this many periods, what is added for one period serves the rest, and little is wasted.
constexpr double longest_target_trimmed = 6;

double sum(const Agents& agents) { return std::accumulate(agents.begin(), agents.end(), 0.0); }

/// It is least for the same agents in every period.
double roughness(const Agents& agents) {
  return std::inner_product(agents.begin(), agents.end(), agents.begin(), 0.0) / square(sum(agents));
}

/// The least x in [low, high] at which `holds`, or a little more. It must hold at `high`.
double least_that(const std::function<bool(double)>& holds, double low, double high, double tolerance) {
  while (high - low > tolerance) {
    const double middle = (low + high) / 2;
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

class Planner {
 public:
  Planner(const BacklogRuns& runs, const PlanGoal& goal) : runs_(runs), horizon_(runs.horizon()), goal_(goal) {}

  [[nodiscard]] Agents workload(double share) const {
    Agents agents = level_workload(horizon_, runs_.due(), share);
    for (std::size_t i = 0; i < agents.size(); ++i)
      agents[i] /= (1 - horizon_.periods[i].absence) * goal_.max_occupancy.value_or(1);
    return agents;
  }

  /// Whole agents. Rounding up each period keeps a level stretch level; rounding the running total adds the fewest.
  [[nodiscard]] Agents whole(Agents agents, double scale, bool by_total) const {
    double owed = 0;
    for (std::size_t i = 0; i < agents.size(); ++i) {
      if (!horizon_.can_work(i)) continue;
      const double wanted = scale * agents[i] + (by_total ? owed : 0);
      agents[i] = std::max<double>(std::ceil(wanted - 1e-9), goal_.min_agents);
      owed = wanted - agents[i];
    }
    return agents;
  }

  /// Nothing if it would take more than `most` agent-periods.
  [[nodiscard]] Agents raised_evenly(const Agents& workload, double most) const {
    const auto meets_goal = [&](double scale) { return sum(shortfalls(whole(workload, scale, false))) == 0; };
    const double highest = std::max(most / sum(workload), 1.0);
    if (sum(whole(workload, 1, false)) > most || !meets_goal(highest)) return {};
    return whole(workload, meets_goal(1) ? 1 : least_that(meets_goal, 1, highest, raise_tolerance), false);
  }

  [[nodiscard]] Agents raised_where_late(const Agents& workload) const {
    Agents agents = whole(workload, 1, true);
    for (int round = 0;; ++round) {
      const Agents short_by = shortfalls(agents);
      if (sum(short_by) == 0) return agents;
      Agents added(agents.size());
      for (std::size_t i = 0; i < agents.size(); ++i) {
        if (short_by[i] == 0) continue;
        if (round == most_rounds) refuse_deadline(i);
        add_before_due(i, short_by[i], agents, added);
      }
    }
  }

  /// Takes agents off wherever the goal allows, down to `least` in all. Periods far enough apart are tried together.
  [[nodiscard]] Agents trimmed(Agents agents, double least) const {
    const double target = horizon_.periods.front().target();
    const std::size_t stride = std::min(static_cast<std::size_t>(2 * target) + 3, agents.size());
    for (int sweep = 0; sweep < most_sweeps && target <= longest_target_trimmed; ++sweep) {
      const double before = sum(agents);
      for (std::size_t first = 0; first < stride; ++first) agents = trimmed_at(agents, first, stride, least);
      if (sum(agents) == before) break;
    }
    return agents;
  }

 private:
  [[nodiscard]] Agents trimmed_at(const Agents& agents, std::size_t first, std::size_t stride, double least) const {
    Agents fewer = agents;
    double spare = sum(agents) - least;
    for (std::size_t j = first; j < agents.size(); j += stride) {
      const double cut = std::ceil(trim_share * agents[j]);
      if (cut > spare || agents[j] - cut < goal_.min_agents) continue;
      fewer[j] -= cut;
      spare -= cut;
    }
    while (fewer != agents) {
      const Agents short_by = shortfalls(fewer);
      if (sum(short_by) == 0) return fewer;
      // A period that fails blames the last cut before its items fall due.
      const Agents tried = fewer;
      for (std::size_t i = 0; i < agents.size(); ++i) {
        if (short_by[i] == 0) continue;
        auto j = static_cast<std::size_t>(runs_.due().of(i, 1) - 1e-9) % agents.size();
        while (tried[j] == agents[j]) j = (j + agents.size() - 1) % agents.size();
        fewer[j] = agents[j];
      }
    }
    return agents;
  }

  [[nodiscard]] bool reaches(const BacklogPeriod& period, double more_work) const {
    return goal_.confidence ? period.chance(goal_.level, more_work) >= *goal_.confidence
                            : period.late_share(more_work) <= 1 - goal_.level;
  }

  /// The more work that must be done before each period's items fall due.
  [[nodiscard]] Agents shortfalls(const Agents& agents) const {
    const std::vector<double> allowed = late_shares_allowed(agents);
    Agents short_by(agents.size());
    runs_.follow(agents, [&](BacklogPeriod& period) {
      const auto is_enough = [&](double more) {
        return reaches(period, more) && (allowed.empty() || period.late_share(more) <= allowed[period.index]);
      };
      if (is_enough(0)) return;
      const double most = *std::max_element(period.overrun.begin(), period.overrun.end());
      short_by[period.index] = least_that(is_enough, 0, most, std::max(most / 256, 0.25));
    });
    return short_by;
  }

  /// For a day to reach its level, its worst periods are brought down to one share of late items.
  [[nodiscard]] std::vector<double> late_shares_allowed(const Agents& agents) const {
    if (!goal_.day_level) return {};
    std::vector<double> late, allowed(agents.size(), 1);
    runs_.follow(agents, [&](BacklogPeriod& period) { late.push_back(period.late_share()); });
    for (const DayRange day : horizon_.days) {
      const auto is_enough = [&](double on_time) {
        double excess = 0;
        for (std::size_t i = day.first; i < day.end; ++i)
          excess += horizon_.items(i) * (std::min(late[i], 1 - on_time) - (1 - *goal_.day_level));
        return excess <= 0;
      };
      if (is_enough(0)) continue;
      const double on_time = least_that(is_enough, 0, *goal_.day_level, 1e-4);
      for (std::size_t i = day.first; i < day.end; ++i) allowed[i] = 1 - on_time;
    }
    return allowed;
  }

  /// Adds agents to the thinnest periods before period i's items fall due. Those `added` for earlier periods count.
  void add_before_due(std::size_t i, double work, Agents& agents, Agents& added) const {
    const std::size_t count = agents.size();
    const double due = runs_.due().of(i, 0.5);
    const auto span = static_cast<std::size_t>(std::ceil(due)) - i;
    std::vector<std::size_t> window;
    for (std::size_t j = i; j < i + span || (window.empty() && j <= i + span); ++j) {
      if (horizon_.can_work(j % count) && j < i + count) window.push_back(j % count);
    }
    if (window.empty()) refuse_deadline(i);
    double wanted = work / std::ceil(static_cast<double>(span) / static_cast<double>(count));
    for (std::size_t j = i - std::min(i, span); j < std::min(i + span, count); ++j) wanted -= added[j];
    if (wanted <= 0) return;

    const auto fills = [&](double level) {
      double room = 0;
      for (const std::size_t j : window) room += std::max(level - agents[j], 0.0);
      return room >= wanted;
    };
    const double level = std::floor(least_that(fills, 0, agents[window.front()] + wanted, 0.25));
    if (level >= most_agents) refuse_deadline(i);
    for (const double up_to : {level, level + 1}) {
      for (const std::size_t j : window) {
        const double more = std::clamp(up_to - agents[j], 0.0, std::max(std::ceil(wanted), 0.0));
        agents[j] += more;
        added[j] += more;
        wanted -= more;
      }
    }
  }

  [[noreturn]] void refuse_deadline(std::size_t i) const {
    const std::string when =
        horizon_.start.empty() ? "entry " + format_number(static_cast<double>(i)) : format_start(horizon_.start[i]);
    refuse_argument("targetSeconds", "cannot be met for what arrives in " + when +
                                         ", since too much of it falls due before anybody can work on it");
  }

  const BacklogRuns& runs_;
  const Horizon& horizon_;
  const PlanGoal& goal_;
};

}  // namespace

Plan plan_backlog(const Horizon& horizon, const PlanGoal& goal, const Progress& progress) {
  const BacklogRuns runs(horizon);
  const Planner planner(runs, goal);
  std::vector<Agents> workloads, plans;
  double fewest = infinity;
  for (const double share : target_shares) {
    Agents workload = planner.workload(share);
    if (!workloads.empty() && workload == workloads.back()) continue;
    plans.push_back(planner.raised_where_late(workloads.emplace_back(std::move(workload))));
    fewest = std::min(fewest, sum(plans.back()));
    tell(progress, plans.size(), 2 * target_shares.size());
    if (fewest <= sum(workloads.front()) * (1 + price_of_level / 2)) break;
  }
  if (const double work = sum(workloads.front()); fewest > work * (1 + 2 * price_of_level)) {
    const auto has_fewest = [&](const Agents& each) { return sum(each) == fewest; };
    plans.push_back(planner.trimmed(*std::find_if(plans.begin(), plans.end(), has_fewest), work));
    fewest = sum(plans.back());
  }
  const double most = fewest * (1 + price_of_level);
  for (const Agents& workload : workloads) {
    if (fewest > 0 && sum(workload) > 0) plans.push_back(planner.raised_evenly(workload, most));
  }
  std::erase_if(plans, [&](const Agents& each) { return each.size() < horizon.periods.size() || sum(each) > most; });
  const Agents& agents = *std::min_element(
      plans.begin(), plans.end(), [](const Agents& a, const Agents& b) { return roughness(a) < roughness(b); });

  Plan result = assess_backlog(runs, agents, goal);
  const Agents bare = planner.whole(workloads.front(), 1, false);
  for (std::size_t i = 0; i < agents.size(); ++i) {
    PlannedPeriod& period = result.periods[i];
    period.binding = agents[i] == 0                 ? Binding::none
                     : agents[i] == goal.min_agents ? Binding::minimum
                     : agents[i] > bare[i]          ? Binding::level
                                                    : Binding::workload;
    if (!goal.confidence) period.chance.reset();
  }
  return result;
}

}  // namespace busyness
