#include "core/reading/cells/date_parts.hpp"

#include <cmath>

#include "core/reading/cells/number_cell.hpp"

namespace busyness {
namespace {

/// Data frames write 16 as 16.0.
std::optional<int> small_whole(std::string_view cell) {
  const auto value = parse_number(cell, '.');
  return value && *value >= 0 && *value < 10'000 && *value == std::floor(*value)
             ? std::optional(static_cast<int>(*value))
             : std::nullopt;
}

}  // namespace

std::optional<WrittenDate> DateParts::read(std::string_view year, std::string_view month,
                                           std::optional<std::string_view> day) {
  if (!month.empty() && month != month_text_) {
    month_text_ = month;
    month_ = parse_month(month);
  }
  if (!year.empty()) {
    const auto written = small_whole(year);
    if (!written) return std::nullopt;
    year_ = *written + (*written >= 100 ? 0 : *written < 70 ? 2000 : 1900);
  }
  const auto day_of_month = day ? small_whole(*day) : 1;
  if (!month_ || !day_of_month || *day_of_month > 31) return std::nullopt;
  const CivilDate date{month_->year != 0 ? month_->year : year_, month_->month, *day_of_month};
  constexpr int any_leap_year = 2000;
  if (!day_from({date.year == 0 ? any_leap_year : date.year, date.month, date.day})) return std::nullopt;
  return certain_date(date);
}

}  // namespace busyness
