#include "core/queue/large_queue.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/numerics/lanes.hpp"
#include "core/queue/positions.hpp"

// docs/method.md gives the equation, and how closely it follows the simulation of single calls.
namespace busyness {
namespace {

/// A step's length, in handle times or in patience, whichever is the shorter. The error grows with its square.
constexpr double step_length = 0.15;
/// Fewer would not catch the short stretches in which a queue forms.
constexpr double fewest_steps = 24;
constexpr double most_steps = 1e6;
/// Whoever is further back than this is as late, and as likely to hang up, as makes no difference.
constexpr double longest_diffusion_queue = 2e5;

/// With mean 0 and variance 1, from 32 bits. Sums of these are soon normal, and they cost far less to draw.
double noise(std::uint64_t bits) {
  constexpr double mean = 0xffff, deviation = 0x10000 * 0.408248290463863;  // 1/√6
  return (static_cast<int>((bits & 0xffff) + (bits >> 16 & 0xffff)) - mean) * (1 / deviation);
}

Doubles root(Doubles x) { return Doubles{std::sqrt(x[0]), std::sqrt(x[1])}; }

/// Each step waits on the last, so two runs side by side take little longer than one.
using RunPair = std::array<LargeRun, 2>;

class LargePeriod {
 public:
  explicit LargePeriod(const Queue& usual) : usual_(usual), positions_(usual), steps_(LargeQueue::steps_in(usual)) {}

  void run(const RunPair& runs) {
    const auto both = [&](auto field) { return Doubles{field(runs[0]), field(runs[1])}; };
    const Doubles agents = both([](const LargeRun& run) { return static_cast<double>(run.agents); });
    Doubles to_come = both([](const LargeRun& run) { return run.calls; });
    Doubles present = both([](const LargeRun& run) { return run.centre->present; });
    Doubles in_service = both([](const LargeRun& run) { return run.centre->in_service; });
    const double ending = usual_.service_rate / steps_, leaving = usual_.abandon_rate / steps_;
    const Doubles arrival_noise = root(to_come / steps_);
    const auto exits = [&](Doubles all) {
      const Doubles serving = lesser(all, greater(agents, in_service));
      return ending * serving + leaving * (all - serving);
    };

    std::array<Losses, 2> lost;
    for (int left = steps_; left > 0; --left) {
      const std::uint64_t first = (*runs[0].random)(), second = (*runs[1].random)();
      // The period's calls are known, so the arrivals are a bridge to that number.
      const double share = 1.0 / left;
      const Doubles arrivals =
          to_come * share + arrival_noise * std::sqrt(1 - share) * Doubles{noise(first), noise(second)};
      to_come -= arrivals;
      const Doubles ahead = present - agents + 1;
      count(arrivals[0], ahead[0], runs[0], lost[0]);
      count(arrivals[1], ahead[1], runs[1], lost[1]);

      // The exits are those of the step's midpoint, which keeps the variance right to second order.
      const Doubles expected = exits(present);
      const Doubles push = arrivals + root(expected) * Doubles{noise(first >> 32), noise(second >> 32)};
      present = greater(present + push - exits(greater(present + (push - expected) / 2, Doubles{})), Doubles{});
      in_service = lesser(present, greater(agents, in_service * (1 - ending)));
    }
    for (int lane = 0; lane < 2; ++lane) finish(runs[lane], {present[lane], in_service[lane]}, lost[lane]);
  }

 private:
  /// A call waits if `ahead` is above 0. Between whole numbers, its prospects are interpolated.
  void count(double arrivals, double ahead, const LargeRun& run, Losses& lost) {
    if (run.agents == 0) return lost.add({1, 1, 1, usual_.abandon_rate > 0 ? 1.0 : 0}, arrivals);
    if (ahead <= 0) return;
    ahead = std::min(ahead, longest_diffusion_queue);
    const auto whole = static_cast<std::size_t>(static_cast<int>(ahead));
    while (prospects_.size() <= whole + 1)
      prospects_.push_back(positions_.behind(static_cast<int>(prospects_.size()) - 1));
    const double along = ahead - static_cast<int>(whole);
    lost.add(prospects_[whole + 1], arrivals * along);
    lost.add(prospects_[whole], arrivals * (1 - along));
  }

  static void finish(const LargeRun& run, LargeQueue centre, Losses lost) {
    *run.centre = centre;
    for (const auto loss : {&Losses::waited, &Losses::late, &Losses::missed, &Losses::abandoned})
      run.tally->lost.*loss += std::clamp(lost.*loss, 0.0, run.calls);
    run.tally->calls += run.calls;
  }

  Queue usual_;
  QueuePositions positions_;
  int steps_;
  std::vector<Losses> prospects_{Losses{}};  ///< of a call that does not wait, and then by the number ahead of it
};

}  // namespace

int LargeQueue::steps_in(const Queue& queue) {
  const double steps = std::ceil(std::max(queue.service_rate, queue.abandon_rate) / step_length);
  return static_cast<int>(std::clamp(steps, fewest_steps, most_steps));
}

void run_large_period(const Queue& usual, std::span<const LargeRun> runs) {
  LargePeriod period(usual);
  LargeQueue spare_centre;
  Random spare_random(0);
  Outcome spare_tally;
  const LargeRun idle{&spare_centre, &spare_random, &spare_tally, 0, 1};
  for (std::size_t i = 0; i < runs.size(); i += 2) period.run({runs[i], i + 1 < runs.size() ? runs[i + 1] : idle});
}

}  // namespace busyness
