#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/history/options.hpp"

namespace busyness {

/// Something the user should know about how their data was read.
struct Notice {
  std::string code, message;
  int count = 0;             ///< of rows or periods that it covers
  std::vector<int> lines{};  ///< the first few
  bool left_out = false;     ///< whether it is about rows that were not used
};

/// Notices with one code are merged, and keep the first one's message.
class Notices {
 public:
  void add(std::string_view code, std::string_view message, int line = 0);
  void leave_out(std::string_view code, std::string_view message, int line = 0);
  [[nodiscard]] const std::vector<Notice>& all() const { return notices_; }

 private:
  Notice& count(std::string_view code, std::string_view message, int line);

  std::vector<Notice> notices_;
};

using Columns = std::array<int, role_count>;

struct SampleRow {
  int line = 0;
  std::vector<std::string> cells;
};

/// How one file was read. It is filled in as far as reading gets, so that a user can mend a wrong guess.
struct FileReport {
  char delimiter = ',';
  std::vector<SampleRow> first_rows;
  int header_line = 0;
  std::vector<std::string> headings;
  Shape shape = Shape::periods;
  Columns columns{-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1};
  Role grid_holds = Role::actual;
  std::optional<DateOrder> date_order;  ///< if it matters
  std::optional<int> year;              ///< if the dates have none
  char decimal_mark = '.';
  double handle_unit_seconds = 1;
  bool handle_is_total = false;
  bool utc = false;
  /// For each column with few different texts, how many rows have each.
  std::map<int, std::map<std::string, int, std::less<>>> values;
  Notices notices;

  [[nodiscard]] int column(Role role) const { return columns[static_cast<int>(role)]; }
  [[nodiscard]] bool has(Role role) const { return column(role) != no_column; }
  void assign(Role role, int column) { columns[static_cast<int>(role)] = column; }
  /// Its heading, or its letter as in a spreadsheet.
  [[nodiscard]] std::string column_name(int column) const;
};

}  // namespace busyness
