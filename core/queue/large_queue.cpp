#include "core/queue/large_queue.hpp"

#include <algorithm>
#include <cmath>

// docs/method.md gives the equation, and how closely it follows the simulation of single calls.
namespace busyness {
namespace {

/// A step's length, in handle times or in patience, whichever is the shorter. The error grows with its square.
constexpr double step_length = 0.15;
/// Fewer would not catch the short spells in which a queue forms.
constexpr double fewest_steps = 24;
constexpr double most_steps = 1e6;
/// Whoever is further back than this is as late, and as likely to hang up, as makes no difference.
constexpr double longest_queue = 2e5;

/// With mean 0 and variance 1, from 32 bits. Sums of these are soon normal, and they cost far less to draw.
double noise(std::uint64_t bits) {
  constexpr double mean = 0xffff, deviation = 0x10000 * 0.408248290463863;  // 1/√6
  return (static_cast<int>((bits & 0xffff) + (bits >> 16 & 0xffff)) - mean) * (1 / deviation);
}

}  // namespace

int LargeQueue::steps_in(const Queue& queue) {
  const double steps = std::ceil(std::max(queue.service_rate, queue.abandon_rate) / step_length);
  return static_cast<int>(std::clamp(steps, fewest_steps, most_steps));
}

void LargeQueue::run_period(const Queue& queue, double calls, QueuePositions& positions, Random& random,
                            Outcome& tally) {
  const int steps = steps_in(queue);
  const double agents = queue.agents;
  const double ending = queue.service_rate / steps, leaving = queue.abandon_rate / steps;
  const double arrival_noise = std::sqrt(calls / steps);
  const auto serving = [&](double all) { return std::min(all, std::max(agents, in_service)); };
  const auto exits = [&](double all) { return ending * serving(all) + leaving * (all - serving(all)); };

  Losses lost;
  double to_come = calls;
  for (int left = steps; left > 0; --left) {
    const std::uint64_t bits = random();
    // The period's calls are known, so the arrivals are a bridge to that number.
    const double share = 1.0 / left;
    const double arrivals = to_come * share + arrival_noise * std::sqrt(1 - share) * noise(bits);
    to_come -= arrivals;

    // A call waits from `agents` present upward. Between whole numbers, its prospects are interpolated.
    const double ahead = std::min(present - agents + 1, longest_queue);
    if (queue.agents == 0) {
      lost.add({1, 1, 1, queue.abandon_rate > 0 ? 1.0 : 0}, arrivals);
    } else if (ahead > 0) {
      const int whole = static_cast<int>(ahead);
      lost.add(positions.behind(whole), arrivals * (ahead - whole));
      if (whole > 0) lost.add(positions.behind(whole - 1), arrivals * (1 - ahead + whole));
    }

    // The exits are those of the step's midpoint, which keeps the variance right to second order.
    const double expected = exits(present);
    const double push = arrivals + std::sqrt(expected) * noise(bits >> 32);
    present = std::max(present + push - exits(std::max(present + (push - expected) / 2, 0.0)), 0.0);
    in_service = std::min(present, std::max(agents, in_service * (1 - ending)));
  }
  for (const auto loss : {&Losses::waited, &Losses::late, &Losses::missed, &Losses::abandoned})
    tally.lost.*loss += std::clamp(lost.*loss, 0.0, calls);
  tally.calls += calls;
}

}  // namespace busyness
