#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/reading/cells/date_cell.hpp"

namespace busyness {

struct WrittenTime {
  double seconds = 0;                     ///< since midnight
  std::optional<double> range_minutes{};  ///< of a range such as "09:00 - 09:30"
  std::optional<int> offset_minutes{};    ///< from UTC
};

/// A date, a time of day, or both.
struct Stamp {
  std::optional<WrittenDate> date{};
  std::optional<WrittenTime> time{};
};

/// Seconds since midnight, from a time of 24:00 or later, which `StampParser` does not take.
std::optional<double> parse_late_time(std::string_view cell);

/// Reads any cell that holds a date or a time, spreadsheet serials and Unix times included.
class StampParser {
 public:
  std::optional<Stamp> parse(std::string_view cell);

  /// Whether the cell has the date that was last worked out, and at most a plain time, which then goes in `time`.
  bool repeats_date(std::string_view cell, std::optional<WrittenTime>& time) const;
  [[nodiscard]] bool is_last_date(const WrittenDate& date) const {
    return last_date_ && last_date_->readings == date.readings;
  }
  /// Changes whenever the last date does.
  [[nodiscard]] std::size_t dates_read() const { return dates_read_; }

 private:
  /// Most rows have the same date as the row before.
  const std::optional<WrittenDate>& date_in(std::string_view text);

  std::string last_text_;
  std::optional<WrittenDate> last_date_;
  std::size_t dates_read_ = 0;
};

}  // namespace busyness
