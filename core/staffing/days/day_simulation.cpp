#include "core/staffing/days/day_simulation.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/performance/agent_mix.hpp"
#include "core/queue/large_queue.hpp"
#include "core/queue/running_queue.hpp"
#include "core/staffing/days/day_demand.hpp"
#include "core/staffing/deferred/item_queue.hpp"

namespace busyness {
namespace {

/// Work is counted in simulated calls. This much takes about a second.
constexpr double usual_work = 3e7, most_work = 2e10;
/// What a period costs before any calls, and what a step of the diffusion and a deferred item cost.
constexpr double period_work = 10, step_work = 2.8, item_work = 3.5;
constexpr double fewest_runs = 100, most_runs = 2000;
/// With this many, no chance has a standard error over 1.5 points.
constexpr double enough_runs = 1112;
/// The diffusion needs this many agents, and a target no longer than this share of a period, for nearly all the calls.
/// `npm run bench -- diffusionErrors` shows its gap down to there.
constexpr double least_load = 15, longest_target = 0.1, most_calls_unsuited = 0.05;

double expected_calls(const Horizon& horizon, const DaySampling& sampling, std::size_t i) {
  return sampling.actual.empty() ? horizon.periods[i].calls() : sampling.actual[i];
}

double work_of_a_run(const Horizon& horizon, const DaySampling& sampling, DayMethod method) {
  double work = 1 + item_work * horizon.backlog;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    const double calls = expected_calls(horizon, sampling, i);
    const double steps = calls > 0 ? LargeQueue::steps_in(horizon.periods[i].queue) : 0;
    work += period_work + (method == DayMethod::diffusion ? step_work * steps
                           : horizon.is_deferred          ? item_work * calls
                                                          : calls);
  }
  return work;
}

DayMethod choose_method(const Horizon& horizon, const DaySampling& sampling) {
  const Period& any = horizon.periods.front();
  const bool is_possible = !any.is_chat() && any.target() <= longest_target;
  if (sampling.method == DayMethod::diffusion && !is_possible)
    refuse_argument("method", "must be \"calls\" for chat, and for a target of more than a tenth of a period");
  if (sampling.method) return *sampling.method;
  if (!is_possible || sampling.runs || !sampling.actual.empty()) return DayMethod::calls;
  double calls = 0, unsuited = 0;
  for (const Period& period : horizon.periods) {
    calls += period.calls();
    unsuited += period.load() < least_load ? period.calls() : 0;
  }
  const double by_calls = work_of_a_run(horizon, sampling, DayMethod::calls);
  const bool is_needed =
      by_calls * enough_runs > usual_work && work_of_a_run(horizon, sampling, DayMethod::diffusion) < by_calls;
  return is_needed && unsuited <= most_calls_unsuited * calls ? DayMethod::diffusion : DayMethod::calls;
}

int count_runs(const Horizon& horizon, const DaySampling& sampling, DayMethod method) {
  const double work = work_of_a_run(horizon, sampling, method);
  const int runs = sampling.runs.value_or(static_cast<int>(std::clamp(usual_work / work, fewest_runs, most_runs)));
  require_between(runs, 1, 1e6, "runs");
  if (runs * work > most_work || static_cast<double>(horizon.days.size()) * runs > 5e6) {
    throw Refusal("too-large", "That is too many calls to simulate. Use fewer runs or fewer days.", {.field = "runs"});
  }
  return runs;
}

/// One run's chance. Demand has a stream of its own, so that two plans with one seed meet the same days.
struct Run {
  Run(const DaySampling& sampling, int run)
      : demand(sampling.seed, 2 * run),
        random(sampling.seed, 2 * run + 1),
        agents_owed(Random(sampling.seed, ~static_cast<std::uint64_t>(run)).uniform()) {}

  Random demand, random;
  double agents_owed;
  std::optional<DayDemand> day;
};

class DaySimulation {
 public:
  DaySimulation(const Horizon& horizon, std::span<const double> agents, const DaySampling& sampling,
                DayOutcomes& outcomes)
      : horizon_(horizon), agents_(agents), sampling_(sampling), outcomes_(outcomes.days) {
    for (const DayRange day : horizon.days) day_variances_.push_back(horizon.day_variance(day));
  }

  void run_calls(int index) {
    Run run(sampling_, index);
    RunningQueue centre(run.random);
    for_each_period([&](std::size_t day, std::size_t i) {
      const auto calls = static_cast<std::size_t>(draw_calls(run, day, i));
      if (starts_afresh(i)) centre.close();
      centre.run(horizon_.periods[i].queue.with_agents(draw_present(run, i)), 1, calls, outcomes_[day][index]);
    });
    centre.close();
  }

  void run_items(int index, const DueTimes& due, const UnheldWork& unheld) {
    Run run(sampling_, index);
    ItemQueue inbox(horizon_, due, unheld, run.random);
    for_each_period([&](std::size_t day, std::size_t i) {
      const auto items = static_cast<std::size_t>(draw_calls(run, day, i));
      inbox.run_period(i, draw_present(run, i), items, outcomes_[day][index]);
    });
    inbox.finish(agents_, [&](std::size_t i) { return draw_present(run, i); });
  }

  /// All the runs go through a period together, since they share its table of prospects.
  void run_diffusion(int count, const Progress& progress) {
    std::vector<Run> runs;
    runs.reserve(static_cast<std::size_t>(count));
    for (int index = 0; index < count; ++index) runs.emplace_back(sampling_, index);
    std::vector<LargeQueue> centres(count);
    for_each_period([&](std::size_t day, std::size_t i) {
      const Period& period = horizon_.periods[i];
      const int usually_present = static_cast<int>(std::lround(agents_[i] * (1 - period.absence)));
      std::vector<LargeRun> active;
      for (int index = 0; index < count; ++index) {
        Run& run = runs[index];
        LargeQueue& centre = centres[index];
        const double calls = draw_calls(run, day, i);
        if (starts_afresh(i)) centre = {};
        if (calls > 0 || centre.present > 0)
          active.push_back({&centre, &run.random, &outcomes_[day][index], calls, draw_present(run, i)});
      }
      run_large_period(period.queue.with_agents(std::max(usually_present, 1)), active);
      tell(progress, i, horizon_.periods.size());
    });
  }

 private:
  void for_each_period(const std::function<void(std::size_t, std::size_t)>& run) const {
    for (std::size_t day = 0; day < horizon_.days.size(); ++day) {
      for (std::size_t i = horizon_.days[day].first; i < horizon_.days[day].end; ++i) run(day, i);
    }
  }

  double draw_calls(Run& run, std::size_t day, std::size_t i) const {
    if (i == horizon_.days[day].first) run.day.emplace(horizon_, horizon_.days[day], day_variances_[day], run.demand);
    const double rate = run.day->draw_rate(horizon_.periods[i], run.demand);
    return sampling_.actual.empty() ? run.demand.poisson(rate) : std::round(sampling_.actual[i]);
  }

  int draw_present(Run& run, std::size_t i) const {
    return run.random.binomial(AgentMix(agents_[i]).take_turn(run.agents_owed), 1 - horizon_.periods[i].absence);
  }

  [[nodiscard]] bool starts_afresh(std::size_t i) const {
    return !horizon_.follows_on(i) || (horizon_.periods[i].calls() == 0 && agents_[i] == 0);
  }

  const Horizon& horizon_;
  std::span<const double> agents_;
  const DaySampling& sampling_;
  std::vector<std::vector<Outcome>>& outcomes_;
  std::vector<double> day_variances_;
};

}  // namespace

DayOutcomes simulate_days(const Horizon& horizon, std::span<const double> agents, const DaySampling& sampling,
                          const Progress& progress) {
  if (horizon.periods.empty()) refuse_argument("forecast", "must have at least one period to simulate");
  require_one_a_period(agents.size(), horizon.periods.size(), "agents");
  if (!sampling.actual.empty()) require_one_a_period(sampling.actual.size(), horizon.periods.size(), "actual");
  for (const double count : agents) require_between(count, 0, most_agents, "agents");
  for (const double calls : sampling.actual) require_between(calls, 0, most_calls, "actual");
  const DayMethod method = choose_method(horizon, sampling);
  const int runs = count_runs(horizon, sampling, method);

  DayOutcomes outcomes{std::vector(horizon.days.size(), std::vector<Outcome>(runs)), std::vector<Outcome>(runs),
                       method};
  DaySimulation simulation(horizon, agents, sampling, outcomes);
  const DueTimes due(horizon);
  const UnheldWork unheld(horizon, agents, sampling.actual);
  if (method == DayMethod::diffusion) simulation.run_diffusion(runs, progress);
  for (int run = 0; run < runs; ++run) {
    if (method == DayMethod::calls) {
      horizon.is_deferred ? simulation.run_items(run, due, unheld) : simulation.run_calls(run);
      tell(progress, run, runs);
    }
    for (const auto& day : outcomes.days) {
      outcomes.whole[run].calls += day[run].calls;
      outcomes.whole[run].lost.add(day[run].lost, 1);
    }
  }
  return outcomes;
}

std::vector<Outcome> any_open_day(const Horizon& horizon, const DayOutcomes& outcomes) {
  std::vector<Outcome> pooled;
  for (std::size_t day = 0; day < horizon.days.size(); ++day) {
    if (horizon.is_open(horizon.days[day]))
      pooled.insert(pooled.end(), outcomes.days[day].begin(), outcomes.days[day].end());
  }
  return pooled.empty() ? outcomes.whole : pooled;
}

}  // namespace busyness
