#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/reading/cells/date_cell.hpp"

namespace busyness {

/// Puts dates together from columns of years, months and days. Grouped reports write a year or a month only where it
/// changes, so a blank one is the one before.
class DateParts {
 public:
  /// Nothing unless the parts make a real date. `day` is absent if the file has only months.
  std::optional<WrittenDate> read(std::string_view year, std::string_view month, std::optional<std::string_view> day);

 private:
  std::string month_text_;
  std::optional<WrittenMonth> month_;
  int year_ = 0;
};

}  // namespace busyness
