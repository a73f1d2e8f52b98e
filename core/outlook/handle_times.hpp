#pragma once

#include "core/outlook/daybook.hpp"

namespace busyness {

/// Each slot's handle time in seconds, from recent weeks. All are unknown if the history has none.
Row forecast_handle_seconds(const Daybook& book);

}  // namespace busyness
