#pragma once

#include <span>

#include "core/skills/centre.hpp"
#include "core/staffing/period/staff.hpp"

namespace busyness {

/// By how much one part of one queue's goal is met. It is in probits, where it is nearly a straight line in agents.
struct Margin {
  double value, error;
  std::size_t queue;
};

/// The standard error of a share near 80%, in probits.
constexpr double in_probits(double error) { return error / 0.28; }

/// `goals` has one for each queue. A cap on occupancy is on the mean over all who can take the queue.
std::vector<Margin> margins_of(const SkillCentre& centre, std::span<const Goal> goals, const TeamSizes& sizes,
                               const Routed& routed);

const Margin& tightest(std::span<const Margin> margins);

/// The agents who have a queue's skill.
int agents_for(std::size_t queue, const SkillCentre& centre, const TeamSizes& sizes);

[[noreturn]] void refuse_given_sizes(const NamedQueue& queue);

}  // namespace busyness
