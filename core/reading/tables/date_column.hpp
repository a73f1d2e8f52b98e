#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/reading/report.hpp"

namespace busyness {

/// Settles, from all of a file's dates, which part is the day and which year is meant. Then it reads them.
class DateColumn {
 public:
  void observe(const WrittenDate& date, std::string_view text, int line);

  /// Whether the dates so far have years and can be read in only one way.
  [[nodiscard]] bool is_settled() const { return example_line_ == 0 && !first_without_year_; }

  /// Refuses if two orders remain that give different dates. `title_year` is a year named above the table.
  void settle(const FileOptions& options, std::optional<int> title_year, int today, FileReport& report);

  /// A date with no year is put nearest to the `previous` one, so that January can follow December.
  [[nodiscard]] std::optional<int> day(const WrittenDate& date, std::optional<int> previous) const;

 private:
  struct Evidence {
    int impossible = 0;
    int wrong_weekday = 0;
    int first_day = 1 << 30, last_day = -(1 << 30);
    bool has_leap_day = false;
  };

  [[nodiscard]] DateOrder likeliest_order(FileReport& report) const;
  [[nodiscard]] int likeliest_year(int today) const;

  std::array<Evidence, 3> evidence_{};
  bool day_and_month_differ_ = false;
  bool has_dots_ = false;
  std::optional<WrittenDate> first_without_year_;
  std::string example_;
  int example_line_ = 0;
  DateOrder order_ = DateOrder::dmy;
  bool has_order_ = false;
  int year_ = 0;
};

}  // namespace busyness
