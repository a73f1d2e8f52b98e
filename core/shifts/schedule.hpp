#pragma once

#include <functional>

#include "core/shifts/figures.hpp"
#include "core/shifts/program.hpp"

namespace busyness::shifts {

struct Schedule : ShiftFigures {
  bool is_proven = false;
  /// No schedule costs less. With fixed people, none gives better service.
  double bound = 0;
  /// From the bound, as a share of the cost. With fixed people, it is a share of the calls.
  double gap = 0;
  bool is_cut_short = false;  ///< by the time limit, so that another run may give another answer
};

struct ScheduleListener {
  Progress on_progress{};
  /// Told the share of the work that is done and the best schedule so far.
  std::function<void(double, const Schedule&)> on_better{};
};

/// The cheapest shifts that meet the goal, or with fixed people those that give the best service.
Schedule schedule(const ShiftProblem& problem, const Solver& solver, const ScheduleListener& listener = {});

}  // namespace busyness::shifts
