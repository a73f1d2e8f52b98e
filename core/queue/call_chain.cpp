#include "core/queue/call_chain.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/numerics/special.hpp"
#include "core/queue/population.hpp"
#include "core/queue/wait_density.hpp"

// docs/finite-period.md derives this chain. Each constant trades states, and so time, against the gap from simulation:
// `npm run bench -- whatIf` shows the time, and `npm run bench -- shortRun` the gap.
namespace busyness {
namespace {

/// States this much less likely than the likeliest are left off.
double negligible(Detail detail) { return detail == Detail::fine ? 1e-6 : 3e-5; }

/// A cell's width where the wait is likeliest, as a share of the distance over which its density changes by e.
double cell_fraction(Detail detail) { return detail == Detail::fine ? 0.03 : 0.1; }
/// Rarer waits get wider cells, by the fourth root of their density. Below this density they widen no further.
constexpr double thinnest_density = 1e-4;

/// A cell that is wider than a mean jump blurs single calls. So cells stay narrower over the waits that a period is
/// likely to visit: this many jumps from the likeliest wait, and this many more for each √agents.
constexpr double narrow_jumps = 100, narrow_jumps_per_root_agent = 5;
/// They stay so out to the target too, where calls turn late, unless it is more than this many jumps away.
constexpr double most_jumps_to_target = 1000;
/// Beyond that, each cell is about this much wider than the last, so a very long queue needs few states.
constexpr double far_growth = 0.05;

/// A state in which a share `joins` of the arrivals will be served. `width` is in mean jumps. In a cell that is wider
/// than one, the wait diffuses: it takes width² calls to cross it, so only that share of them changes the state.
ChainState cell(double chance, double arrival_rate, double joins, double width) {
  const double up = arrival_rate * joins / square(std::max(width, 1.0));
  const double stay = arrival_rate - up;
  return {chance, up, stay, stay > 0 ? as_share(arrival_rate * (1 - joins) / stay) : 0, std::min(width, 1.0)};
}

/// Adds cells of the offered wait, from its likeliest value outward: down to 0 for direction -1, and up for 1.
void add_wait_cells(const Queue& queue, double direction, Detail detail, std::vector<ChainState>& chain) {
  const WaitDensity q(queue);
  const double jump = 1 / queue.capacity();
  const double narrow_reach = (narrow_jumps + narrow_jumps_per_root_agent * std::sqrt(queue.places())) * jump +
                              std::min(std::abs(queue.target - q.mode()), most_jumps_to_target * jump);
  double density = 1;
  for (double covered = 0; density > negligible(detail) && (direction > 0 || covered < q.mode());) {
    const double fraction = cell_fraction(detail) / std::sqrt(std::sqrt(std::max(density, thinnest_density)));
    const double widest = jump + far_growth * std::max(covered - narrow_reach, 0.0);
    double width = std::min(fraction * q.scale_at(q.mode() + direction * covered), widest);
    const bool is_last = direction < 0 && width >= q.mode() - covered;
    if (is_last) width = q.mode() - covered;
    const double wait = q.mode() + direction * (covered + width / 2);
    density = std::exp(q.log_at(wait));
    chain.push_back(cell(density * width, queue.arrival_rate, std::exp(-queue.abandon_rate * wait), width / jump));
    covered = is_last ? q.mode() : covered + width;
  }
}

std::vector<ChainState> offered_wait_chain(const Queue& queue, Detail detail) {
  std::vector<ChainState> chain;
  add_wait_cells(queue, -1, detail, chain);
  for (const double weight : WaitDensity(queue).free_agent_weights(negligible(detail))) {
    chain.push_back(cell(weight, queue.arrival_rate, 1, 1));
  }
  std::reverse(chain.begin(), chain.end());
  add_wait_cells(queue, 1, detail, chain);
  return chain;
}

/// With a limit on lines the offered wait is not Markov. The calls that will be served stand in for it: a chain in
/// which a caller who would hang up never joins has the same stationary law as the number in the system.
std::vector<ChainState> population_chain(const Queue& queue) {
  const PopulationLaw law = population_law(queue);
  const double faintest = negligible(Detail::fine) * *std::max_element(law.chance.begin(), law.chance.end());
  std::vector<ChainState> chain;
  int present = law.first;
  for (const double chance : law.chance) {
    const double joins = std::min(queue.capacity() / queue.exit_rate(present + 1), 1.0);
    if (chance > faintest) chain.push_back(cell(chance, present < *queue.lines ? queue.arrival_rate : 0, joins, 1));
    ++present;
  }
  return chain;
}

/// Scales the chances to sum to 1, and sets the downward rates that make them stationary: the flow down out of a state
/// must equal the flow of jumps that reach it from below. Nothing can jump from the top state.
void balance(std::vector<ChainState>& chain) {
  ChainState& top = chain.back();
  top.catches = 1;
  top.leaves *= top.stay > 0 ? top.stay / (top.stay + top.up) : 0;
  top.stay += std::exchange(top.up, 0);
  double total = 0;
  for (const ChainState& state : chain) total += state.chance;
  double flow_up = 0;
  for (ChainState& state : chain) {
    state.chance /= total;
    state.down = flow_up / state.chance;
    flow_up = flow_up * (1 - state.catches) + state.chance * state.up;
  }
}

/// Marks arrivals as late, from the longest wait down, until they add up to `rate`.
void mark_late(std::vector<ChainState>& chain, double rate) {
  for (auto state = chain.rbegin(); state != chain.rend() && rate > 0; ++state) {
    const double candidates = state->chance * (state->up + state->stay * (1 - state->leaves));
    state->late = candidates > rate ? rate / candidates : 1;
    rate -= candidates;
  }
}

}  // namespace

std::vector<ChainState> call_chain(const Queue& queue, const SteadyState& steady, Measure measure, Detail detail) {
  std::vector<ChainState> chain = queue.lines ? population_chain(queue) : offered_wait_chain(queue, detail);
  balance(chain);
  const bool leaving_counts = measure == Measure::answered || measure == Measure::abandon;
  if (!leaving_counts) {
    for (ChainState& state : chain) state.leaves = 0;
  }
  const double late = steady.loss(measure) - (leaving_counts ? steady.abandoned : 0);
  mark_late(chain, late * queue.arrival_rate * (1 - steady.blocked));
  return chain;
}

}  // namespace busyness
