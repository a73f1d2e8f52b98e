#include "core/queue/steady_state.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/queue/population.hpp"

namespace busyness {
namespace {

double logistic(double x) { return 1 / (1 + std::exp(-x)); }
double log_logistic(double x) { return std::min(x, 0.0) - std::log1p(std::exp(-std::abs(x))); }

}  // namespace

SteadyStates::SteadyStates(const Queue& queue, Waits waits)
    : queue_(queue),
      waits_(waits),
      busy_agents_(std::max(queue.agents, 1)),
      offered_wait_(queue.abandon_rate > 0 ? queue.capacity() / queue.abandon_rate + 1 : 1),
      positions_(queue) {}

SteadyState SteadyStates::at(double arrival_rate) {
  if (arrival_rate == 0) return {};
  if (queue_.agents == 0) return without_agents(arrival_rate);
  if (queue_.lines) return with_lines(arrival_rate);
  return queue_.abandon_rate == 0 ? erlang_c(arrival_rate) : erlang_a(arrival_rate);
}

SteadyStates::Free SteadyStates::free_states(double arrival_rate) const {
  if (!queue_.is_chat()) return {busy_agents_.log_upper_ratio(arrival_rate / queue_.service_rate), unknown};
  const PopulationLaw law = unqueued_law(queue_.at_rate(arrival_rate));
  double full = 0, free = 0, in_use = 0;
  int present = law.first;
  for (const double chance : law.chance) {
    (present == queue_.places() ? full : free) += chance;
    if (present < queue_.places()) in_use += chance * present;
    ++present;
  }
  return {std::log(free / full), free > 0 ? in_use / free / queue_.places() : 1};
}

SteadyState SteadyStates::without_agents(double arrival_rate) const {
  const bool hang_up = queue_.abandon_rate > 0;
  SteadyState state{{1, 1, 1, hang_up ? 1.0 : 0.0}, 0, 0, hang_up ? 0 : infinity};
  if (queue_.lines && hang_up) {
    // Erlang B: each call holds its line for as long as its patience lasts.
    state.blocked = logistic(-GammaTails(*queue_.lines).log_upper_ratio(arrival_rate / queue_.abandon_rate));
  }
  return state;
}

SteadyState SteadyStates::erlang_c(double arrival_rate) const {
  const double spare = queue_.capacity() - arrival_rate;
  if (spare <= 0) return {{1, 1, 1, 0}, 0, 1, infinity};
  const Free free = free_states(arrival_rate);
  const double waited = logistic(std::log(queue_.capacity() / spare) - free.log_odds);
  const double late = waited * std::exp(-spare * queue_.target);
  const double occupancy = queue_.is_chat() ? std::lerp(free.in_use, 1.0, waited) : arrival_rate / queue_.capacity();
  return {{waited, late, late, 0}, 0, occupancy, waited / spare};
}

// The formulas and their symbols are in docs/method.md.
SteadyState SteadyStates::erlang_a(double arrival_rate) const {
  const double a = queue_.capacity() / queue_.abandon_rate;
  const double y = arrival_rate / queue_.abandon_rate;
  const double decay = queue_.abandon_rate * queue_.target;
  const GammaTails::Lower whole = offered_wait_.lower(y);
  const GammaTails::Lower beyond = offered_wait_.lower(y * std::exp(-decay));

  // With every agent busy: the log odds that somebody is waiting.
  const double log_load = std::log(y / (a + 1));
  const double log_odds = log_load + whole.log_ratio;
  const double log_queued = log_logistic(log_odds);
  const Free free = free_states(arrival_rate);
  const double waited = logistic(log_odds - log_queued - free.log_odds);
  const double served = as_share(a / y * std::exp(log_queued));

  // Two forms of the same quotient. Each would cancel badly where the other is used.
  const double log_late_if_served = y > a && decay < 1
                                        ? beyond.log_share - whole.log_share
                                        : beyond.log_ratio - whole.log_ratio - y * std::expm1(-decay) - (a + 1) * decay;
  const double late = std::exp(log_late_if_served + log_queued - log_logistic(log_load - decay + beyond.log_ratio));

  SteadyState state;
  state.waited = waited;
  state.late = waited * as_share(late);
  state.abandoned = waited * (1 - served);
  state.missed = std::min(state.abandoned + waited * served * std::exp(log_late_if_served), waited);
  state.occupancy = queue_.is_chat() ? std::lerp(free.in_use, 1.0, waited)
                                     : as_share(arrival_rate * (1 - waited + waited * served) / queue_.capacity());
  if (waits_ == Waits::include && waited > 1e-16) state.served_wait = waited * served * wait_if_queued_and_served(y);
  return state;
}

// The mean of a density proportional to g(v) e^(-kv) is minus the derivative in k of its log integral.
double SteadyStates::wait_if_queued_and_served(double y) const {
  const double shape = queue_.capacity() / queue_.abandon_rate + 1;
  const double step = (shape + 2e-4 * std::max(std::sqrt(shape), shape - y)) - shape;
  const GammaTails::Lower up = GammaTails(shape + step).lower(y);
  const GammaTails::Lower down = GammaTails(shape - step).lower(y);
  const double wait = y > shape ? std::log(y) - digamma(shape) - (up.log_share - down.log_share) / (2 * step)
                                : 1 / shape - (up.log_ratio - down.log_ratio) / (2 * step);
  return std::max(wait, 0.0) / queue_.abandon_rate;
}

SteadyState SteadyStates::with_lines(double arrival_rate) {
  const PopulationLaw law = population_law(queue_.at_rate(arrival_rate));
  SteadyState sums;
  double admitted = 0;
  int present = law.first;
  for (const double chance : law.chance) {
    sums.occupancy += chance * std::min(present, queue_.agents) / queue_.agents;
    (present < *queue_.lines ? admitted : sums.blocked) += chance;
    if (present >= queue_.agents && present < *queue_.lines) {
      const QueuePositions::Prospect& prospect = positions_.behind(present - queue_.agents);
      sums.add(prospect, chance);
      sums.served_wait += chance * prospect.served_wait;
    }
    ++present;
  }
  SteadyState state{{}, sums.blocked, as_share(sums.occupancy), sums.served_wait / admitted};
  state.add(sums, 1 / admitted);
  return state;
}

}  // namespace busyness
