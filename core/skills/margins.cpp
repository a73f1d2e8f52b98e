#include "core/skills/margins.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

Margin margin_under(double allowed, double loss, double error, std::size_t queue) {
  // Far from the goal a simulated share is mostly noise, and only its side matters.
  const double limit = normal_quantile(std::clamp(allowed, 1e-12, 1 - 1e-9));
  const double found =
      normal_quantile(std::clamp(loss, std::max(allowed, 1e-12) / 200, 1 - (1 - allowed) / 200 - 1e-12));
  const double density = std::exp(-square(limit) / 2) / std::sqrt(2 * std::numbers::pi);
  return {limit - found, error / density, queue};
}

}  // namespace

int agents_for(std::size_t queue, const SkillCentre& centre, const TeamSizes& sizes) {
  int agents = 0;
  for (std::size_t t = 0; t < sizes.size(); ++t) agents += centre.teams[t].takes(queue) ? sizes[t] : 0;
  return agents;
}

std::vector<Margin> margins_of(const SkillCentre& centre, std::span<const Goal> goals, const TeamSizes& sizes,
                               const Routed& routed) {
  std::vector<Margin> margins;
  for (std::size_t q = 0; q < goals.size(); ++q) {
    const Goal& goal = goals[q];
    const auto& [lost, errors] = routed.queues[q];
    const auto cap = [&](double allowed, double loss, double error) {
      margins.push_back(allowed < 1 ? margin_under(allowed, loss, error, q) : Margin{3, 0, q});
    };
    cap(share_from_loss(goal.measure, goal.level), lost.loss(goal.measure), errors.loss(goal.measure));
    if (goal.max_abandon) cap(*goal.max_abandon, lost.abandoned, errors.abandoned);
    if (goal.max_occupancy) {
      double busy = 0;
      for (std::size_t t = 0; t < sizes.size(); ++t)
        busy += centre.teams[t].takes(q) ? sizes[t] * routed.occupancy[t] : 0;
      const int agents = agents_for(q, centre, sizes);
      // The work done is the forecast's less what hangs up, so it is known as well as that is.
      cap(*goal.max_occupancy + 1e-12, agents > 0 ? busy / agents : 1, errors.abandoned);
    }
  }
  return margins;
}

const Margin& tightest(std::span<const Margin> margins) {
  return *std::min_element(margins.begin(), margins.end(),
                           [](const Margin& a, const Margin& b) { return a.value < b.value; });
}

void refuse_given_sizes(const NamedQueue& queue) {
  throw Refusal("bad-argument",
                "The teams that take " + quoted_name(queue.name) +
                    " are too small for its goal. Make one larger, or leave its size to be worked out.",
                {.field = "agents"});
}

}  // namespace busyness
