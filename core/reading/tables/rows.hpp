#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "core/reading/cells/words.hpp"

namespace busyness {

inline constexpr std::size_t most_columns = 16'384;

/// Reads delimited text a row at a time: quoted cells, any line end, and no copy unless a cell has doubled quotes.
class Rows {
 public:
  Rows(std::string_view text, char delimiter);

  /// False at the end. The cells last until the next call.
  bool next();

  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// Trimmed, and blank for a column that the row lacks.
  [[nodiscard]] std::string_view cell(int column) const {
    if (column < 0 || column >= static_cast<int>(cells_.size())) return {};
    const std::string_view text = cells_[column];
    const auto is_visible = [](char c) { return c > ' ' && c <= '~'; };
    return text.empty() || (is_visible(text.front()) && is_visible(text.back())) ? text : trimmed(text);
  }
  [[nodiscard]] int line() const { return line_; }
  /// The row opened a quote that never closes, and has been read as if that were an ordinary character.
  [[nodiscard]] bool has_open_quote() const { return open_quote_; }
  [[nodiscard]] double progress() const { return static_cast<double>(at_) / static_cast<double>(text_.size()); }

 private:
  bool read_quoted();
  [[nodiscard]] bool ends_cell(std::size_t at) const;

  std::string_view text_;
  char delimiter_;
  std::array<bool, 256> is_cell_end_{};
  std::size_t at_ = 0;
  int line_ = 0, next_line_ = 1;
  bool open_quote_ = false;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
};

/// Counts line ends of any kind.
std::size_t count_line_ends(std::string_view text);

}  // namespace busyness
