#include "core/performance/simulation.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/numerics/statistics.hpp"
#include "core/performance/effort.hpp"
#include "core/queue/lane_simulator.hpp"
#include "core/queue/running_queue.hpp"

namespace busyness {
namespace {

constexpr int most_periods = 5'000'000;
constexpr double most_work = 1e11;

bool needs_events(const Period& period) {
  return is_simulated_only(period) || period.queue.lines || period.queue.is_chat();
}

void simulate_block(const Period& period, Random& random, std::span<Outcome> outcomes) {
  // Every B is drawn first, so that runs with different numbers of agents meet the same days.
  std::vector<Queue> queues(outcomes.size(), period.queue);
  for (Queue& queue : queues) queue.arrival_rate *= period.busyness.draw(random);
  for (Queue& queue : queues) queue.agents = random.binomial(queue.agents, 1 - period.absence);
  if (!needs_events(period)) return simulate_in_lanes(queues, random, outcomes);
  for (std::size_t i = 0; i < queues.size(); ++i)
    outcomes[i] = period.queue.is_chat() ? simulate_steady_period(queues[i], random)
                                         : simulate_events(queues[i], period.refinements, 1, random);
}

struct Ratio {
  double value, error;
};

template <class Top, class Bottom>
Ratio ratio_of(std::span<const Outcome> outcomes, Top top, Bottom bottom) {
  RatioEstimate ratio;
  for (const Outcome& outcome : outcomes) ratio.add(top(outcome), bottom(outcome));
  return {ratio.value(), ratio.error()};
}

}  // namespace

double simulation_cost(const Period& period) {
  constexpr double set_up = 100;
  constexpr double event_cost = 15;
  if (!needs_events(period)) return set_up + period.queue.arrival_rate;
  const double duration = 1 + (period.queue.is_chat() ? chat_warm_up * period.handle_time()
                                                      : warm_up_time(period.queue, period.refinements));
  const double calls =
      period.queue.arrival_rate * duration + period.queue.places() + period.refinements.backlog.value_or(0);
  return set_up + event_cost * calls;
}

int default_periods(const Period& period) {
  const double blocks = 2e8 / simulation_cost(period) / periods_per_block;
  return periods_per_block * static_cast<int>(std::clamp(blocks, 1.0, 80.0));
}

std::vector<Outcome> simulate(const Period& period, const Sampling& sampling) {
  const int periods = sampling.periods.value_or(default_periods(period));
  require_between(periods, 1, infinity, "periods");
  if (sampling.first < 0 || sampling.first % periods_per_block != 0) {
    refuse_argument("first", "must be a multiple of " + format_number(periods_per_block) + ", but is " +
                                 format_number(sampling.first));
  }
  const double allowed = std::min<double>(most_periods, std::floor(most_work / simulation_cost(period)));
  if (periods > allowed) {
    throw Refusal("too-large",
                  "periods must be at most " + format_number(allowed) + " for a centre of this size, but is " +
                      format_number(periods) + ".",
                  {.field = "periods"});
  }
  std::vector<Outcome> outcomes(periods);
  for (int done = 0; done < periods; done += periods_per_block) {
    Random random(sampling.seed, sampling.first / periods_per_block + done / periods_per_block);
    simulate_block(period, random, std::span(outcomes).subspan(done, std::min(periods_per_block, periods - done)));
  }
  return outcomes;
}

SimulatedLongRun simulated_long_run(const Period& period, std::span<const Outcome> outcomes) {
  SimulatedLongRun result;
  const auto put = [&](double LongRun::*field, Ratio ratio) {
    result.estimate.*field = ratio.value;
    result.standard_error.*field = ratio.error;
  };
  const auto calls = [](const Outcome& o) { return o.calls; };
  for (const auto field : {&Losses::waited, &Losses::late, &Losses::missed, &Losses::abandoned}) {
    put(field, ratio_of(
                   outcomes, [&](const Outcome& o) { return o.lost.*field; }, calls));
  }
  const auto blocked = [](const Outcome& o) { return o.blocked; };
  const auto offered = [](const Outcome& o) { return o.calls + o.blocked; };
  put(&LongRun::blocked, ratio_of(outcomes, blocked, offered));
  const auto busy = [](const Outcome& o) { return o.busy_agents; };
  const auto present = [](const Outcome& o) { return o.agents; };
  put(&LongRun::occupancy, ratio_of(outcomes, busy, present));
  result.estimate.occupancy = as_share(result.estimate.occupancy);
  const auto seconds_waited = [&](const Outcome& o) { return o.served_wait * period.seconds; };
  const auto served = [](const Outcome& o) { return o.calls - o.lost.abandoned; };
  put(&LongRun::answer_seconds, ratio_of(outcomes, seconds_waited, served));
  if (result.estimate.abandoned == 1) put(&LongRun::answer_seconds, {infinity, infinity});
  return result;
}

double SimulatedShare::error_of(double chance) const { return std::sqrt(chance * (1 - chance) / periods); }

SimulatedShare simulated_share(std::span<const Outcome> outcomes, Measure measure) {
  const auto share = [measure](const Outcome& o) { return o.share(measure); };
  const Ratio mean = ratio_of(outcomes, share, [](const Outcome&) { return 1.0; });
  std::vector<double> shares(outcomes.size());
  std::transform(outcomes.begin(), outcomes.end(), shares.begin(), share);
  std::sort(shares.begin(), shares.end());
  auto cdf = [shares = std::move(shares)](double x) {
    // 1 - 3/10 is not quite 0.7.
    const auto end = std::upper_bound(shares.begin(), shares.end(), x + 1e-12);
    return static_cast<double>(end - shares.begin()) / static_cast<double>(shares.size());
  };
  return {{measure, mean.value, std::move(cdf)}, mean.error, static_cast<int>(outcomes.size())};
}

}  // namespace busyness
