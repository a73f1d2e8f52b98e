#include "core/skills/simulation/routing_chain.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace busyness {
namespace {

// A step's 64 random bits: 32 pick the queue or agent, 20 say whether a call ends, and 12 give the time that passes.
constexpr int chance_bits = 20;
constexpr int gap_bits = 12;
constexpr int queue_bits = 4;
/// After the point, in `seats_per_width`. With few, the first seats would finish calls too soon. The other 18 bits hold
/// more agents than a trial accepts.
constexpr int seat_bits = 46;
constexpr std::uint32_t queue_mask = (1 << queue_bits) - 1;
constexpr std::uint32_t gap_mask = (1 << gap_bits) - 1;
static_assert(most_queues <= queue_mask && most_teams <= 32);

/// The means of equally likely slices of the exponential law. The table is small enough to stay in the nearest cache.
const float* exponential_slices() {
  static const std::vector<float> table = [] {
    constexpr double count = 1 << gap_bits;
    const auto mass_above = [](double tail) { return tail > 0 ? tail * (1 - std::log(tail)) : 0; };
    std::vector<float> means(gap_mask + 1);
    for (std::uint32_t i = 0; i <= gap_mask; ++i)
      means[i] = static_cast<float>(count * (mass_above((i + 1) / count) - mass_above(i / count)));
    return means;
  }();
  return table.data();
}

}  // namespace

RoutingChain::RoutingChain(const SkillCentre& centre)
    : lines_(centre.queues.size()), crews_(centre.teams.size()), exponentials_(exponential_slices()) {
  for (std::size_t q = 0; q < lines_.size(); ++q) {
    const Period& period = centre.queues[q].period;
    lines_[q].calls = period.calls();
    lines_[q].target = period.target();
    lines_[q].patience = period.has_hang_ups() ? period.patience() : infinity;
  }
  for (std::size_t t = 0; t < crews_.size(); ++t) {
    const SkillTeam& team = centre.teams[t];
    Crew& crew = crews_[t];
    if (team.in_order) crew.order = team.skills;
    for (const std::size_t q : team.skills) {
      lines_[q].teams |= 1U << t;
      crew.queues |= 1U << q;
      crew.rate[q] = team.working(centre.queues[q].period).calls_per_agent();
      crew.top_rate = std::max(crew.top_rate, crew.rate[q]);
    }
    for (const std::size_t q : team.skills) {
      const double chance = std::ceil(crew.rate[q] / crew.top_rate * (1 << chance_bits));
      crew.seat_for[q] = static_cast<std::uint32_t>(chance) << queue_bits | static_cast<std::uint32_t>(q);
    }
  }
}

double RoutingChain::pace(const ByTeam<int>& agents, const ByQueue<double>& busyness) const {
  double total = 0;
  for (std::size_t q = 0; q < lines_.size(); ++q) total += lines_[q].calls * busyness[q];
  for (std::size_t t = 0; t < crews_.size(); ++t) total += crews_[t].top_rate * agents[t];
  return total;
}

void RoutingChain::lay_out_steps(const ByTeam<int>& agents, const ByQueue<double>& busyness, double pace) {
  std::size_t parts = 0;
  double so_far = 0;
  // The sum is made as in pace(), so the last edge is exactly 2^32.
  const auto give = [&](double rate) {
    so_far += rate;
    edges_[++parts] = static_cast<std::uint64_t>(so_far / pace * 0x1p32);
    return edges_[parts] - edges_[parts - 1];
  };
  free_teams_ = waiting_queues_ = 0;
  for (std::size_t q = 0; q < lines_.size(); ++q) {
    Line& line = lines_[q];
    give(line.calls * busyness[q]);
    line.target_steps = line.target * pace;
    line.patience_steps = line.patience * pace;
    line.since.clear();
    line.head = 0;
  }
  for (std::size_t t = 0; t < crews_.size(); ++t) {
    Crew& crew = crews_[t];
    const std::uint64_t width = give(crew.top_rate * agents[t]);
    crew.agents = agents[t];
    crew.busy = 0;
    crew.seats.assign(crew.agents, 0);
    crew.seats_per_width = width > 0 ? (std::uint64_t{crew.agents} << seat_bits) / width : 0;
    if (crew.agents > 0) free_teams_ |= 1U << t;
  }
  std::uint8_t part = 0;
  for (std::uint64_t i = 0; i < guide_.size(); ++i) {
    while (edges_[part + 1] <= i << (32 - guide_bits)) ++part;
    guide_[i] = part;
  }
}

inline void RoutingChain::arrive(std::size_t queue, std::int64_t step, double now) {
  Line& line = lines_[queue];
  ++line.counts.arrived;
  if (const std::uint32_t able = free_teams_ & line.teams; able != 0) {
    const int team = std::countr_zero(able);
    Crew& crew = crews_[team];
    crew.seats[crew.busy++] = crew.seat_for[queue];
    crew.steps_held[queue] -= step;
    free_teams_ ^= static_cast<std::uint32_t>(crew.busy == crew.agents) << team;
    return;
  }
  ++line.counts.queued;
  line.since.push_back(now);
  waiting_queues_ |= 1U << queue;
}

inline std::size_t RoutingChain::next_queue(const Crew& crew) const {
  std::uint32_t waiting = waiting_queues_ & crew.queues;
  for (const std::size_t queue : crew.order) {
    if ((waiting >> queue & 1) != 0) return queue;
  }
  const auto first_came = [&](std::size_t queue) { return lines_[queue].since[lines_[queue].head]; };
  std::size_t longest = std::countr_zero(waiting);
  while ((waiting &= waiting - 1) != 0) {
    const std::size_t queue = std::countr_zero(waiting);
    longest = first_came(queue) < first_came(longest) ? queue : longest;
  }
  return longest;
}

inline void RoutingChain::finish(std::size_t team, std::uint32_t seat, std::int64_t step, double now) {
  Crew& crew = crews_[team];
  const std::uint32_t ended = crew.seats[seat] & queue_mask;
  crew.steps_held[ended] += step;
  ++lines_[ended].counts.finished;
  while ((waiting_queues_ & crew.queues) != 0) {
    const std::size_t queue = next_queue(crew);
    Line& line = lines_[queue];
    const double wait = now - line.since[line.head++];
    const bool is_last = line.head == line.since.size();
    waiting_queues_ ^= static_cast<std::uint32_t>(is_last) << queue;
    const auto is_in_time = static_cast<std::int64_t>(wait <= line.target_steps);
    line.counts.reached_in_time += is_in_time;
    if (wait > line.patience_steps * exponentials_[patience_random_() & gap_mask]) continue;
    line.counts.answered_in_time += is_in_time;
    ++line.counts.answered;
    crew.seats[seat] = crew.seat_for[queue];
    crew.steps_held[queue] -= step;
    return;
  }
  crew.seats[seat] = crew.seats[--crew.busy];
  crew.seats[crew.busy] = 0;
  free_teams_ |= 1U << team;
}

void RoutingChain::advance(std::int64_t steps, Random& random) {
  for (Line& line : lines_) line.counts = {};
  for (Crew& crew : crews_) crew.steps_held = {};
  // Copies that the compiler can keep in registers.
  Random local = random;
  double now = now_;
  const std::size_t queues = lines_.size();
  for (std::int64_t step = 1; step <= steps; ++step) {
    const std::uint64_t bits = local();
    const std::uint64_t pick = bits >> 32;
    now += exponentials_[bits & gap_mask];
    std::size_t part = guide_[pick >> (32 - guide_bits)];
    while (pick >= edges_[part + 1]) ++part;
    if (part < queues) {
      arrive(part, step, now);
      continue;
    }
    const Crew& crew = crews_[part - queues];
    const auto seat = static_cast<std::uint32_t>((pick - edges_[part]) * crew.seats_per_width >> seat_bits);
    const std::uint32_t chance = static_cast<std::uint32_t>(bits) >> (gap_bits - queue_bits) | queue_mask;
    if (chance < crew.seats[seat]) finish(part - queues, seat, step, now);
  }
  for (Crew& crew : crews_) {
    for (std::uint32_t seat = 0; seat < crew.busy; ++seat) crew.steps_held[crew.seats[seat] & queue_mask] += steps;
  }
  random = local;
  now_ = now;
}

ChainRun RoutingChain::run(const ByTeam<int>& agents, const ByQueue<double>& busyness, double settling, double counted,
                           Random random) {
  const double steps_a_period = pace(agents, busyness);
  lay_out_steps(agents, busyness, steps_a_period);
  patience_random_ = Random(random());
  now_ = 0;
  // Starting with each queue's load in hand leaves little to settle.
  for (std::size_t q = 0; q < lines_.size(); ++q) {
    if (lines_[q].teams == 0) continue;
    const double load = lines_[q].calls * busyness[q] / crews_[std::countr_zero(lines_[q].teams)].rate[q];
    for (auto left = std::llround(load); left > 0 && (free_teams_ & lines_[q].teams) != 0; --left) arrive(q, 0, 0);
  }
  advance(std::llround(settling * steps_a_period), random);
  const double steps = std::ceil(counted * steps_a_period);
  advance(static_cast<std::int64_t>(steps), random);

  ChainRun run{{}, std::vector<double>(crews_.size()), steps / steps_a_period};
  for (std::size_t q = 0; q < lines_.size(); ++q) {
    const Line::Counts& counts = lines_[q].counts;
    const double forecast = lines_[q].calls * run.periods;
    double surplus = static_cast<double>(counts.arrived - counts.finished) - forecast * busyness[q];
    for (std::size_t t = 0; t < crews_.size(); ++t) {
      const auto held = static_cast<double>(crews_[t].steps_held[q]);
      surplus += held * crews_[t].rate[q] / steps_a_period;
      run.busy_agents[t] += held / steps;
    }
    // In a steady state, the calls that join a line and are not seen to leave it one way have left it another.
    const auto all_but = [&](std::int64_t kept) { return static_cast<double>(counts.queued - kept) / forecast; };
    run.queues.push_back({{all_but(0), all_but(counts.reached_in_time), all_but(counts.answered_in_time),
                           std::isinf(lines_[q].patience) ? 0 : all_but(counts.answered)},
                          surplus / forecast});
  }
  return run;
}

}  // namespace busyness
