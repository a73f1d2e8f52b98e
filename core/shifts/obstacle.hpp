#pragma once

#include "core/messages/refusal.hpp"
#include "core/shifts/problem.hpp"
#include "core/shifts/program.hpp"

namespace busyness::shifts {

/// The rules are sound, but no shifts keep them.
struct UnmetRules : Refusal {
  UnmetRules(const std::string& message, const char* field) : Refusal("bad-argument", message, {.field = field}) {}
};

/// For a block that has no schedule: refuses, and names a period or a day that cannot be staffed and the rule at fault.
[[noreturn]] void refuse_unmet_rules(const ShiftProblem& problem, const Block& block, const BareNeed& need,
                                     const Solver& solver);

}  // namespace busyness::shifts
