#pragma once

#include <span>
#include <vector>

#include "core/history/sample.hpp"

namespace busyness {

/// What the sample shows of one column.
struct ColumnProfile {
  int index = 0;
  Heading heading;
  Kind kind = Kind::blank;
  std::vector<double> values;  ///< of numbers and durations, a row each
  std::size_t filled = 0, distinct = 0;
  bool reads_as_dates = false;  ///< true also of numbers such as 20260302 and 46083.5
  bool has_time_of_day = false;
  bool has_stray_seconds = false;  ///< as a call's time has, and a period's has not
  bool has_stray_minutes = false;
  bool is_weekday = false;

  [[nodiscard]] bool is_numeric() const { return kind == Kind::number || kind == Kind::blank; }
  [[nodiscard]] bool is_fractional() const;
  /// 1, 2, 3 and so on.
  [[nodiscard]] bool is_row_number() const;
  /// Large numbers that mostly repeat or step by one, as dates do and calls do not.
  [[nodiscard]] bool runs_like_dates() const;
  [[nodiscard]] double largest() const;
};

std::vector<ColumnProfile> profile_columns(std::span<const SampleRow> body, const FileReport& report);

}  // namespace busyness
