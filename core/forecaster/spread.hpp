#pragma once

#include <optional>
#include <vector>

#include "core/forecaster/opening_hours.hpp"
#include "core/history/history.hpp"

namespace busyness {

/// An average month is planned as one typical week, with its share of the total.
enum class Span { day, week, month, average_month };

inline constexpr double weeks_per_month = 365.25 / 12 / 7;

/// A forecast of `total` calls over the day, the seven days or the calendar month that starts on or holds `day`.
/// It follows the weekly pattern of `pattern`. Without one it uses half-hours from 08:00 to 18:00 on weekdays, with
/// a morning and an afternoon peak and a busier Monday.
struct Spreading {
  double total = 0;
  Span span = Span::week;
  int day = 0;
  const History* pattern = nullptr;
  std::optional<OpeningHours> hours{};  ///< by default, the pattern's own periods
  std::vector<int> closed_days{};
  bool is_even = false;  ///< the same calls in every open period
};

History spread_total(const Spreading& spreading);

}  // namespace busyness
