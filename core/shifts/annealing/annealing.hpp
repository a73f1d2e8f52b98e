#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/shifts/formulation.hpp"
#include "core/shifts/time_limit.hpp"

/// Improves a team's shifts by simulated annealing, moving one or two people at a time. A team ties the whole week
/// into one program, on which the solver needs far longer to come as close. Both take and give whole values for the
/// shifts' columns that keep every rule and floor.
namespace busyness::shifts {

/// Brings the open periods near these agents, or as evenly short of them as the team allows.
std::vector<double> moved_towards(Formulation& formulation, std::span<const double> values,
                                  std::span<const double> agents);

std::vector<double> moved_for_service(Formulation& formulation, std::span<const double> values,
                                      const TimeLimit& time_limit);

/// Lowers the sum of each open period's `shortfall` with so many people at work. One person is worth about `worth`.
std::vector<double> moved_for_cover(const Formulation& formulation, std::span<const double> values,
                                    const std::function<double(std::size_t, int)>& shortfall, double worth);

}  // namespace busyness::shifts
