#include "core/queue/lane_simulator.hpp"

#include <array>
#include <cmath>

#include "core/numerics/lanes.hpp"
#include "core/queue/population.hpp"

// The state is the offered wait V while every agent is busy, and the number of busy agents otherwise. Time is counted
// in mean gaps between calls. One step is a race between the next arrival and the next change of state.
namespace busyness {
namespace {

/// Few enough that a finished lane idles little, and that single-precision sums stay exact.
constexpr int steps_per_burst = 32;

struct Lanes {
  Floats service_rate{}, abandon_rate{}, target{}, agents{}, mean_jump{};
  Floats busy{}, wait{}, time_left{};
  Ints calls{}, waited{}, late{}, missed{}, abandoned{};
  Floats served_wait{};
};

/// Returns the time that passed.
Floats run_burst(Lanes& lanes, ExponentialLanes& source) {
  ExponentialLanes exponentials = source;
  constexpr Floats one = {1, 1, 1, 1};
  Floats busy = lanes.busy;
  Floats wait = lanes.wait;
  Floats elapsed{};
  Floats served_wait{};
  Ints calls{}, waited{}, late{}, missed{}, abandoned{};
  for (int step = 0; step < steps_per_burst; ++step) {
    const Floats gap = exponentials.next();
    const Floats clock = exponentials.next();
    const Ints full = busy == lanes.agents;
    const Floats offered = wait - gap;

    // The second draw is the next service's clock, or the caller's patience. Being memoryless, what is left of it
    // after winning that race serves again as the jump in V.
    const Floats completion_rate = busy * lanes.service_rate;
    const Floats left_over = clock - choose(full, offered * lanes.abandon_rate, completion_rate * gap);
    const Ints survives = left_over > 0;
    const Ints queues = full & (offered > 0);
    const Ints starts = ~full & (clock > completion_rate * gap);
    elapsed += lesser(gap, choose(full, wait, clock / completion_rate));

    const Ints counts = elapsed < lanes.time_left;
    const Ints waits = queues & counts;
    const Ints too_long = waits & (offered > lanes.target);
    const Ints leaves = waits & ~survives;
    calls -= (queues | starts) & counts;
    waited -= waits;
    late -= too_long;
    abandoned -= leaves;
    missed -= too_long | leaves;
    served_wait += keep(waits & survives, offered);

    // Each step waits for this line, so it rests on as little as it can: an agent is freed, unless a call came first.
    busy = busy - keep(~queues, one) + keep(starts, one + one);
    wait = keep(queues, offered) + keep(survives, left_over * lanes.mean_jump);
  }
  source = exponentials;
  lanes.busy = busy;
  lanes.wait = wait;
  lanes.calls += calls;
  lanes.waited += waited;
  lanes.late += late;
  lanes.missed += missed;
  lanes.abandoned += abandoned;
  lanes.served_wait = served_wait;
  return elapsed;
}

/// The wait behind `ahead` callers: a sum of exponential stages at rates k, k + θ, ...
double draw_offered_wait(const Queue& queue, double ahead, Random& random) {
  const double stages = random.gamma(ahead + 1);
  if (queue.abandon_rate == 0) return stages / queue.capacity();
  const double survivors = std::max(random.gamma(queue.capacity() / queue.abandon_rate), 1e-300);
  return std::log1p(stages / survivors) / queue.abandon_rate;
}

void start_period(Lanes& lanes, int lane, const Queue& queue, Random& random) {
  const double rate = queue.arrival_rate;
  const double ahead = draw_population(queue, random) - queue.agents;
  lanes.service_rate[lane] = static_cast<float>(queue.service_rate / rate);
  lanes.abandon_rate[lane] = static_cast<float>(queue.abandon_rate / rate);
  lanes.target[lane] = static_cast<float>(queue.target * rate);
  lanes.agents[lane] = static_cast<float>(queue.agents);
  lanes.mean_jump[lane] = static_cast<float>(rate / queue.capacity());
  lanes.busy[lane] = static_cast<float>(queue.agents + std::min(ahead, 0.0));
  lanes.wait[lane] = ahead < 0 ? 0 : static_cast<float>(rate * draw_offered_wait(queue, ahead, random));
  lanes.calls[lane] = lanes.waited[lane] = lanes.late[lane] = lanes.missed[lane] = lanes.abandoned[lane] = 0;
}

Outcome finish_period(const Lanes& lanes, int lane, const Queue& queue, double served_wait) {
  const auto count = [lane](Ints counter) { return static_cast<double>(counter[lane]); };
  return {.calls = count(lanes.calls),
          .lost = {count(lanes.waited), count(lanes.late), count(lanes.missed), count(lanes.abandoned)},
          .served_wait = served_wait / queue.arrival_rate,
          .busy_agents = count(lanes.calls - lanes.abandoned) / queue.service_rate,
          .agents = static_cast<double>(queue.agents)};
}

/// Fills in the periods whose outcome needs no stepping.
bool settle_at_once(const Queue& queue, Random& random, Outcome& outcome) {
  if (queue.arrival_rate < 1e-12) {
    outcome = {.agents = static_cast<double>(queue.agents)};
  } else if (queue.is_unstable()) {
    outcome = swamped(queue, random.poisson(queue.arrival_rate));
  } else if (queue.agents == 0) {
    const double calls = random.poisson(queue.arrival_rate);
    outcome = {.calls = calls, .lost = {calls, calls, calls, calls}};
  } else {
    return false;
  }
  return true;
}

}  // namespace

void simulate_in_lanes(std::span<const Queue> queues, Random& random, std::span<Outcome> outcomes) {
  struct Job {
    std::size_t period = 0;
    bool running = false;
    double time_left = 0, served_wait = 0;
  };
  std::array<Job, lane_count> jobs{};
  Lanes lanes;
  ExponentialLanes exponentials(random);

  for (std::size_t next = 0;;) {
    bool any_running = false;
    for (int lane = 0; lane < lane_count; ++lane) {
      Job& job = jobs[lane];
      if (job.running && job.time_left <= 0) {
        outcomes[job.period] = finish_period(lanes, lane, queues[job.period], job.served_wait);
        job.running = false;
      }
      for (; !job.running && next < queues.size(); ++next) {
        if (settle_at_once(queues[next], random, outcomes[next])) continue;
        start_period(lanes, lane, queues[next], random);
        job = {.period = next, .running = true, .time_left = queues[next].arrival_rate};
      }
      lanes.time_left[lane] = static_cast<float>(job.time_left);
      any_running |= job.running;
    }
    if (!any_running) return;

    const Floats elapsed = run_burst(lanes, exponentials);
    for (int lane = 0; lane < lane_count; ++lane) {
      jobs[lane].time_left -= elapsed[lane];
      jobs[lane].served_wait += lanes.served_wait[lane];
    }
  }
}

}  // namespace busyness
