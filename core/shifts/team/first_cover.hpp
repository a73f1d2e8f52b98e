#pragma once

#include <vector>

#include "core/shifts/problem.hpp"
#include "core/shifts/program.hpp"
#include "core/shifts/time_limit.hpp"

namespace busyness::shifts {

/// What a team can hold in each of the horizon's periods before it seeks the best service, and shifts that hold it.
struct FirstCover {
  std::vector<double> least_people;  ///< one at work, wherever there are people enough
  std::vector<int> floors;           ///< agents on the phones
  std::vector<double> values;        ///< for the shifts' columns
};

/// Refuses, and names the rule at fault, if the team cannot work its days.
FirstCover first_cover(const ShiftProblem& problem, const BareNeed& need, const Solver& solver,
                       const TimeLimit& time_limit);

}  // namespace busyness::shifts
