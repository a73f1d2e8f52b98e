#pragma once

#include "wasm/calls/mapping.hpp"

/// The shapes that the calls about one period share.
namespace busyness {

/// What a call is to find, and so ignores in its scenario.
enum class Sought { neither, agents, calls };

/// What a scenario and a horizon have in common: all but the calls, the handle time and α.
Scenario read_centre(Fields& fields);
Period read_period(Fields& request, Sought sought);
Sampling read_sampling(Fields& options);

}  // namespace busyness
