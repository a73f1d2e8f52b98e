#pragma once

#include <optional>

#include "core/history/history.hpp"

namespace busyness {

enum class Span { day, week, month };

/// A forecast of `total` calls over the day, the seven days or the calendar month that starts on or holds `day`.
/// It follows the weekly pattern of `pattern`. Without one it uses half-hours from 08:00 to 18:00 on weekdays, with
/// a morning and an afternoon peak and a busier Monday.
History spread_total(double total, Span span, int day, const std::optional<History>& pattern = {});

}  // namespace busyness
