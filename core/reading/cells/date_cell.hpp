#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "core/calendar/calendar.hpp"

namespace busyness {

enum class DateOrder { dmy, mdy, ymd };
inline constexpr std::array date_orders{DateOrder::dmy, DateOrder::mdy, DateOrder::ymd};

/// A date as written, before its column has settled which part is which.
struct WrittenDate {
  /// What it means in each order, if anything. The year is 0 when none is written.
  std::array<std::optional<CivilDate>, 3> readings{};
  int weekday = -1;       ///< if one is named; Monday is 0
  bool has_dots = false;  ///< as in 02.03.2026, which no country writes month first

  [[nodiscard]] const std::optional<CivilDate>& in(DateOrder order) const { return readings[static_cast<int>(order)]; }
};

/// Nothing unless the text is a real date in at least one order.
std::optional<WrittenDate> parse_date(std::string_view text);

struct WrittenMonth {
  int year, month;  ///< the year is 0 when none is written
};

/// From "March", "3", "Mar-26", "2026-03", "03/2026" or "202603".
std::optional<WrittenMonth> parse_month(std::string_view text);

/// A date that leaves no doubt.
WrittenDate certain_date(CivilDate date);

/// Monday is 0. English, German, French, Spanish, Portuguese, Dutch and Italian names, whole or shortened.
std::optional<int> parse_weekday(std::string_view text);

}  // namespace busyness
