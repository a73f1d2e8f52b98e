#include "core/staffing/day_simulation.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "core/forecast/day_factor.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

/// A first-come queue whose agents and handle time change from period to period. Time is in periods.
class RunningQueue {
 public:
  explicit RunningQueue(Random& random) : random_(random), work_to_next_exit_(random.exponential()) {}

  void run_period(const Queue& queue, std::size_t calls, Outcome& tally) {
    queue_ = queue;
    // Given their number, arrivals are spread like the partial sums of exponential gaps.
    arrivals_.resize(calls);
    double sum = 0;
    for (double& arrival : arrivals_) arrival = sum += random_.exponential();
    const double scale = 1 / (sum + random_.exponential());
    const double start = now_;
    answer_waiting();
    for (const double arrival : arrivals_) {
      advance_to(start + arrival * scale);
      if (busy_ < queue_.agents) {
        ++busy_;
      } else {
        waiting_.push_back({now_, &tally});
      }
    }
    advance_to(start + 1);
    tally.calls += static_cast<double>(calls);
  }

  void close() {
    while (!waiting_.empty() && queue_.agents > 0) advance_to(now_ + 1);
    for (const Caller& caller : waiting_) caller.tally->lost.add({1, 1, 1, queue_.abandon_rate > 0 ? 1.0 : 0}, 1);
    waiting_.clear();
    busy_ = 0;
  }

 private:
  struct Caller {
    double arrival;
    Outcome* tally;
  };

  void advance_to(double time) {
    while (work_to_next_exit_ < (time - now_) * busy_ * queue_.service_rate) {
      now_ += work_to_next_exit_ / (busy_-- * queue_.service_rate);
      work_to_next_exit_ = random_.exponential();
      answer_waiting();
    }
    work_to_next_exit_ -= (time - now_) * busy_ * queue_.service_rate;
    now_ = time;
  }

  /// A caller's patience is drawn only as their turn comes, which also gives the wait of those who have hung up.
  void answer_waiting() {
    for (; busy_ < queue_.agents && !waiting_.empty(); waiting_.pop_front()) {
      const double wait = now_ - waiting_.front().arrival;
      const double late = wait > queue_.target ? 1 : 0;
      const double gone = queue_.abandon_rate > 0 && random_.exponential() < wait * queue_.abandon_rate ? 1 : 0;
      waiting_.front().tally->lost.add({1, late, std::max(late, gone), gone}, 1);
      if (gone == 0) ++busy_;
    }
  }

  Random& random_;
  Queue queue_;
  double now_ = 0, work_to_next_exit_;
  int busy_ = 0;
  std::deque<Caller> waiting_;
  std::vector<double> arrivals_;
};

/// The horizon's tail for a wild day, and none for an ordinary one.
Tail draw_wildness(const Horizon& horizon, DayRange day, Random& random) {
  for (std::size_t i = day.first; i < day.end; ++i) {
    const Busyness& busyness = horizon.periods[i].busyness;
    if (busyness.has_wild_periods()) return busyness.draw_is_wild(random) ? busyness.tail() : Tail{};
  }
  return {};
}

int count_runs(const Horizon& horizon, const DaySampling& sampling) {
  double work = 1;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    if (!sampling.actual.empty()) require_between(sampling.actual[i], 0, most_calls, "actual");
    work += 10 + (sampling.actual.empty() ? horizon.periods[i].queue.arrival_rate : sampling.actual[i]);
  }
  const int runs = sampling.runs.value_or(static_cast<int>(std::clamp(3e7 / work, 100.0, 2000.0)));
  require_between(runs, 1, 1e6, "runs");
  if (runs * work > 2e10 || static_cast<double>(horizon.days.size()) * runs > 5e6) {
    throw Refusal("too-large", "That is too many calls to simulate. Use fewer runs or fewer days.", {.field = "runs"});
  }
  return runs;
}

}  // namespace

DayOutcomes simulate_days(const Horizon& horizon, std::span<const double> agents, const DaySampling& sampling,
                          const Progress& progress) {
  if (horizon.periods.empty()) refuse_argument("forecast", "must have at least one period to simulate");
  require_one_a_period(agents.size(), horizon.periods.size(), "agents");
  if (!sampling.actual.empty()) require_one_a_period(sampling.actual.size(), horizon.periods.size(), "actual");
  for (const double count : agents) require_between(count, 0, most_agents, "agents");
  const int runs = count_runs(horizon, sampling);

  DayOutcomes outcomes{std::vector(horizon.days.size(), std::vector<Outcome>(runs)), std::vector<Outcome>(runs)};
  for (int run = 0; run < runs; ++run) {
    // Demand has a stream of its own, so that two plans with one seed meet the same days.
    Random demand(sampling.seed, 2 * run);
    Random random(sampling.seed, 2 * run + 1);
    RunningQueue centre(random);
    for (std::size_t day = 0; day < horizon.days.size(); ++day) {
      const Tail wildness = draw_wildness(horizon, horizon.days[day], demand);
      const double day_variance = std::min(wildness.ratio * horizon.day_variance(horizon.days[day]), 1 / lowest_alpha);
      const double day_factor = demand.unit_gamma(1 / day_variance);
      for (std::size_t i = horizon.days[day].first; i < horizon.days[day].end; ++i) {
        const Period& period = horizon.periods[i];
        const double own_variance =
            BusynessParts::of(wildness.wild_alpha(period.busyness.shape()), day_variance).period_variance;
        const double rate = period.queue.arrival_rate * day_factor * demand.unit_gamma(1 / own_variance);
        const double calls = sampling.actual.empty() ? demand.poisson(rate) : std::round(sampling.actual[i]);
        if (!horizon.follows_on(i) || (period.queue.arrival_rate == 0 && agents[i] < 1)) centre.close();
        const int present = random.binomial(static_cast<int>(agents[i]), 1 - period.absence);
        centre.run_period(period.queue.with_agents(present), static_cast<std::size_t>(calls), outcomes.days[day][run]);
      }
    }
    centre.close();
    for (const auto& day : outcomes.days) {
      outcomes.whole[run].calls += day[run].calls;
      outcomes.whole[run].lost.add(day[run].lost, 1);
    }
    tell(progress, run, runs);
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
