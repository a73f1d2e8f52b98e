#pragma once

#include <span>
#include <vector>

#include "core/reading/tables/sample.hpp"

namespace busyness {

/// What a column's numbers look like, if not like calls or seconds.
enum class Misfit { none, identifier, sequence, share, flag, constant };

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
  std::vector<double> days{};   ///< a row each: a number that is the same for the same date, and NaN for no date
  std::vector<double> times{};  ///< a row each: seconds since midnight, or NaN
  bool has_percent_signs = false;
  Misfit misfit = Misfit::none;

  [[nodiscard]] bool is_numeric() const { return kind == Kind::number || kind == Kind::blank; }
  [[nodiscard]] bool is_fractional() const;
  /// 1, 2, 3 and so on.
  [[nodiscard]] bool is_row_number() const;
  /// Large numbers that mostly repeat or step by one, as dates do and calls do not.
  [[nodiscard]] bool runs_like_dates() const;
  [[nodiscard]] double largest() const;
  /// The median of the values that are not 0.
  [[nodiscard]] double typical() const;
  /// Whether the two have the same numbers, or the same dates and times as far as both have them.
  [[nodiscard]] bool agrees_with(const ColumnProfile& other) const;
  /// Whether the two stay close, as a forecast and its actuals do.
  [[nodiscard]] bool tracks(const ColumnProfile& other) const;
};

std::vector<ColumnProfile> profile_columns(std::span<const SampleRow> body, const FileReport& report);

}  // namespace busyness
