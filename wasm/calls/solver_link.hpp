#pragma once

#include "core/shifts/program.hpp"
#include "wasm/boundary/fields.hpp"

/// How a call reaches the solver, which the package holds.
namespace busyness::calls {

/// Speaks to the package in the middle of a call. Its answer, if any, is then in the exchange's columns.
void send(const char* subject, Json content, double done, Exchange& exchange);

shifts::Solver package_solver(Exchange& exchange);

}  // namespace busyness::calls
