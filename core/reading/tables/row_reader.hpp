#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/numerics/special.hpp"
#include "core/reading/cells/date_parts.hpp"
#include "core/reading/tables/table.hpp"

namespace busyness {

/// When a row's period or call starts.
struct When {
  std::optional<int> day{};
  std::optional<WrittenTime> time{};
};

/// Walks a table's rows of data, passing over totals, notes and repeated headings, and reads their cells.
/// A cell that cannot be read is refused with its line and column.
class RowReader {
 public:
  RowReader(const Table& table, const FileOptions& options, const ReadOptions& common, FileReport& report);

  /// Calls `take` for each row of data. If the user chose so, a row that it refuses is left out instead.
  void for_each_row(const std::function<void()>& take);

  [[nodiscard]] int line() const { return rows_.line(); }
  [[nodiscard]] std::string_view text(int column) const {
    return rows_.cell(places_.empty() ? column : place_of(column));
  }
  /// Queues are numbered in order of first appearance.
  [[nodiscard]] std::size_t queue() const { return queue_; }
  [[nodiscard]] const std::vector<std::string>& queue_names() const { return queue_names_; }
  [[nodiscard]] const When& when() const { return when_; }

  /// NaN where unknown, or where there is no such column.
  [[nodiscard]] double count(int column) const { return column == no_column ? unknown : count_in(column); }
  [[nodiscard]] double seconds(int column) const;
  /// The whole, or the sum of talk, hold and wrap-up, as written: it may be a total.
  [[nodiscard]] double handle_seconds() const;
  /// The same for one queue's columns.
  [[nodiscard]] double handle_seconds(const Columns& columns) const;
  /// Seconds, if the cell is written as a duration such as 4:30.
  [[nodiscard]] std::optional<double> duration(int column) const;

  /// In the chosen time zone, if the stamp says how it stands to UTC.
  double start(int day, const WrittenTime& time);

  [[noreturn]] void refuse_cell(int column, const std::string& problem) const;

 private:
  [[nodiscard]] double count_in(int column) const;
  [[nodiscard]] double odd_count(int column) const;
  bool take_date_caption();
  bool is_data();
  [[nodiscard]] bool has_no_time() const;
  bool is_aside();
  bool take_later_headings();
  bool read_when();
  bool repeats_day();
  bool read_day();
  bool read_time();
  [[nodiscard]] int place_of(int column) const;
  [[nodiscard]] bool repeats_queue() const;
  void read_queue();
  [[nodiscard]] bool is_filtered_out() const;
  /// One of the first few queues, if it has exactly this name. That is far quicker to tell than the map is to ask.
  [[nodiscard]] std::optional<std::size_t> queue_spelt(std::string_view name) const;
  [[nodiscard]] bool sums_other_queues() const;
  [[nodiscard]] bool has_values() const;

  const Table& table_;
  const FileOptions& options_;
  const ReadOptions& common_;
  FileReport& report_;
  Rows rows_;
  std::vector<int> value_columns_;
  std::vector<int> filter_columns_;
  std::map<int, double> own_unit_seconds_;  ///< by column, where a heading states one
  std::vector<int> places_;                 ///< where each column stands, once a later line of headings has moved any
  std::size_t width_;
  int day_column_;  ///< the date, or its smallest part
  DateParts date_parts_;
  StampParser dates_, times_;
  When when_;
  WrittenDate last_date_;
  std::optional<std::size_t> dates_read_;  ///< by the parser, when it gave `last_date_`
  std::optional<int> last_day_;
  bool follows_a_call_ = false;
  std::string section_queue_, row_queue_;
  std::size_t queue_ = 0;
  std::vector<std::string> queue_names_;
  std::map<std::string, std::size_t, LessIgnoringCase> queue_numbers_;
  std::vector<std::optional<int>> last_day_of_queue_;
};

}  // namespace busyness
