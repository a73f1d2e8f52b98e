#pragma once

#include <cstdint>
#include <optional>

#include "core/skills/centre.hpp"

namespace busyness {

struct RouteOptions {
  std::uint64_t seed = 1;
  /// The most that is accepted on any queue's share answered. Without it, a usual one is aimed at for a few seconds.
  std::optional<double> standard_error{};

  /// Refuses an error that is out of range.
  [[nodiscard]] double error_or(double usual) const;
};

/// What teams of the given sizes deliver.
Routed route(const SkillCentre& centre, const RouteOptions& options = {});

/// Whether a group is one queue, or like queues that rise and fall together, with at most one team.
bool has_formula(const SkillCentre& group);
Routed route_by_formula(const SkillCentre& group, int agents);

}  // namespace busyness
