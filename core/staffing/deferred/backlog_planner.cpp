#include "core/staffing/deferred/backlog_planner.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/staffing/deferred/backlog_shape.hpp"

namespace busyness {
namespace {

using Agents = BacklogPlanner::Agents;

/// The shares of the target that the forecast work may use up. What is left is the room for chance and error.
constexpr std::array target_shares{1.0, 0.6, 0.3};
/// A plan within this share of the least is not worth the time that trimming takes.
constexpr double worth_trimming = 0.04;
/// An even raise is found to within this share of the agents.
constexpr double raise_tolerance = 0.003;
/// Each round mends nearly all of what is short, so only a goal that is out of reach takes this many.
constexpr int most_rounds = 200;
/// Trimming takes this share of a period's agents at a time, or one, in at most this many sweeps.
constexpr double trim_share = 0.01;
constexpr std::size_t most_sweeps = 3;
/// A try that saves less than this share of the hours is idle. Trimming ends after a whole sweep of them.
constexpr double idle_saving = 3e-4;
/// Beyond two weeks of half-hours, a long deadline's sweep takes seconds, so fewer idle tries end it.
constexpr std::size_t long_horizon = 672, most_idle_when_long = 9;

/// The least x in [low, high] at which `holds`, or a little more. It must hold at `high`.
double least_that(const std::function<bool(double)>& holds, double low, double high, double tolerance) {
  while (high - low > tolerance) {
    const double middle = (low + high) / 2;
    (holds(middle) ? high : low) = middle;
  }
  return high;
}

/// Adds `wanted` agents, rounded up, to the thinnest of these periods.
void fill_thinnest(const std::vector<std::size_t>& periods, double wanted, Agents& agents) {
  const auto fills = [&](double level) {
    double room = 0;
    for (const std::size_t j : periods) room += std::max(level - agents[j], 0.0);
    return room >= wanted;
  };
  // The search ends up to a quarter high, which must not start the filling a whole agent too far up.
  const double level = std::floor(least_that(fills, 0, agents[periods.front()] + wanted, 0.25) - 0.25);
  for (const double up_to : {level, level + 1, level + 2}) {
    for (const std::size_t j : periods) {
      const double more = std::clamp(up_to - agents[j], 0.0, std::max(std::ceil(wanted), 0.0));
      agents[j] += more;
      wanted -= more;
    }
  }
}

}  // namespace

bool BacklogPlanner::is_better(const Agents& one, const Agents& other) {
  // For a given total, it is least with the same agents in every period.
  const auto roughness = [](const Agents& each) {
    return std::inner_product(each.begin(), each.end(), each.begin(), 0.0);
  };
  return sum(one) != sum(other) ? sum(one) < sum(other) : roughness(one) < roughness(other);
}

Agents BacklogPlanner::best(double least) const {
  std::vector<Agents> workloads, plans;
  Agents smallest;
  for (const double share : target_shares) {
    Agents work = workload(share);
    if (!workloads.empty() && work == workloads.back()) continue;
    plans.push_back(raised_where_late(whole(workloads.emplace_back(std::move(work)), 1, true)));
    if (plans.size() == 1 || sum(plans.back()) < sum(smallest)) smallest = plans.back();
    if (sum(smallest) <= least) break;
  }
  if (sum(smallest) > least * (1 + worth_trimming)) smallest = plans.emplace_back(trimmed(smallest, least));
  for (const Agents& work : workloads) {
    Agents even = sum(work) > 0 ? raised_evenly(work, std::max(sum(smallest), least)) : Agents();
    if (!even.empty()) plans.push_back(std::move(even));
  }
  for (Agents& each : plans) each = filled_to(least, each);
  return *std::min_element(plans.begin(), plans.end(), is_better);
}

Agents BacklogPlanner::filled_to(double total, Agents agents) const {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    if (horizon_.can_work(i)) open.push_back(i);
  }
  if (total > sum(agents) && !open.empty()) fill_thinnest(open, total - sum(agents), agents);
  return agents;
}

Agents BacklogPlanner::workload(double share) const {
  Agents agents = level_workload(horizon_, runs_.due(), share);
  for (std::size_t i = 0; i < agents.size(); ++i)
    agents[i] /= (1 - horizon_.periods[i].absence) * goal_.max_occupancy.value_or(1);
  return agents;
}

Agents BacklogPlanner::whole(Agents agents, double scale, bool by_total) const {
  double owed = 0;
  for (std::size_t i = 0; i < agents.size(); ++i) {
    if (!horizon_.can_work(i)) continue;
    const double wanted = scale * agents[i] + (by_total ? owed : 0);
    agents[i] = std::max<double>(goal_.min_agents, std::ceil(wanted - 1e-9));
    owed = wanted - agents[i];
  }
  return agents;
}

Agents BacklogPlanner::raised_evenly(const Agents& workload, double most) const {
  const auto is_enough = [&](double scale) { return meets_goal(whole(workload, scale, false)); };
  const double highest = std::max(most / sum(workload), 1.0);
  if (sum(whole(workload, 1, false)) > most || !is_enough(highest)) return {};
  return whole(workload, is_enough(1) ? 1 : least_that(is_enough, 1, highest, raise_tolerance), false);
}

Agents BacklogPlanner::raised_where_late(Agents agents) const {
  for (int round = 0;; ++round) {
    const Agents short_by = shortfalls(agents, Detail::measured);
    if (sum(short_by) == 0) return agents;
    Agents added(agents.size());
    for (std::size_t i = 0; i < agents.size(); ++i) {
      if (short_by[i] == 0) continue;
      if (round == most_rounds) refuse_deadline(i);
      add_before_due(i, short_by[i], agents, added);
    }
  }
}

Agents BacklogPlanner::trimmed(Agents agents, double least) const {
  const std::size_t stride = std::min(static_cast<std::size_t>(2 * runs_.due().target) + 3, agents.size());
  const std::size_t most_idle = agents.size() > long_horizon ? std::min(stride, most_idle_when_long) : stride;
  for (std::size_t tries = 0, idle = 0; tries < most_sweeps * stride && idle < most_idle; ++tries) {
    const double before = sum(agents);
    agents = trimmed_at(agents, tries % stride, stride, least);
    idle = sum(agents) < before * (1 - idle_saving) ? 0 : idle + 1;
  }
  return agents;
}

Agents BacklogPlanner::trimmed_at(const Agents& agents, std::size_t first, std::size_t stride, double least) const {
  Agents fewer = agents;
  double spare = sum(agents) - least;
  for (std::size_t j = first; j < agents.size(); j += stride) {
    const double cut = std::ceil(trim_share * agents[j]);
    if (cut > spare || agents[j] - cut < goal_.min_agents) continue;
    fewer[j] -= cut;
    spare -= cut;
  }
  while (fewer != agents) {
    const Agents short_by = shortfalls(fewer, Detail::which);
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

bool BacklogPlanner::reaches(const BacklogPeriod& period, double more_work) const {
  return goal_.confidence ? period.chance(goal_.level, more_work) >= *goal_.confidence
                          : period.late_share(more_work) <= 1 - goal_.level;
}

Agents BacklogPlanner::shortfalls(const Agents& agents, Detail detail) const {
  const std::vector<double> allowed = late_shares_allowed(agents);
  Agents short_by(agents.size());
  runs_.follow(agents, [&](BacklogPeriod& period) {
    const auto is_enough = [&](double more) {
      return reaches(period, more) && (allowed.empty() || period.late_share(more) <= allowed[period.index]);
    };
    if (is_enough(0)) return true;
    short_by[period.index] = 1;
    if (detail != Detail::measured) return detail == Detail::which;
    const double most = *std::max_element(period.overrun.begin(), period.overrun.end());
    short_by[period.index] = least_that(is_enough, 0, most, std::max(most / 256, 0.25));
    return true;
  });
  return short_by;
}

std::vector<double> BacklogPlanner::late_shares_allowed(const Agents& agents) const {
  if (!goal_.day_level) return {};
  std::vector<double> late, allowed(agents.size(), 1);
  runs_.follow(agents, [&](BacklogPeriod& period) {
    late.push_back(period.late_share());
    return true;
  });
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

void BacklogPlanner::add_before_due(std::size_t i, double work, Agents& agents, Agents& added) const {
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

  for (const std::size_t j : window) added[j] -= agents[j];
  fill_thinnest(window, wanted, agents);
  for (const std::size_t j : window) {
    added[j] += agents[j];
    if (agents[j] > most_agents) refuse_deadline(i);
  }
}

void BacklogPlanner::refuse_deadline(std::size_t i) const {
  const std::string when =
      horizon_.start.empty() ? "entry " + format_number(static_cast<double>(i)) : format_start(horizon_.start[i]);
  refuse_argument("targetSeconds", "cannot be met for what arrives in " + when +
                                       ", since too much of it falls due before anybody can work on it");
}

}  // namespace busyness
