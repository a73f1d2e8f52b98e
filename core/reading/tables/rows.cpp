#include "core/reading/tables/rows.hpp"

#include <algorithm>

#include "core/messages/refusal.hpp"

namespace busyness {

std::size_t count_line_ends(std::string_view text) {
  if (text.empty()) return 0;
  // Free of branches, so that it vectorises.
  unsigned count = text.back() == '\n' || text.back() == '\r' ? 1 : 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    count += unsigned{text[i - 1] == '\n'} + unsigned{text[i - 1] == '\r'} * unsigned{text[i] != '\n'};
  }
  return count;
}

Rows::Rows(std::string_view text, char delimiter) : text_(text), delimiter_(delimiter) {
  for (const char end : {delimiter, '\n', '\r'}) is_cell_end_[static_cast<unsigned char>(end)] = true;
}

bool Rows::ends_cell(std::size_t at) const {
  return at >= text_.size() || is_cell_end_[static_cast<unsigned char>(text_[at])];
}

bool Rows::read_quoted() {
  std::size_t open = at_;
  while (open < text_.size() && text_[open] == ' ') ++open;
  if (text_.substr(open).starts_with("=\"")) ++open;  // how some exports keep Excel from reformatting a cell
  if (open >= text_.size() || text_[open] != '"') return false;

  std::size_t close = text_.find('"', open + 1);
  bool has_doubled = false;
  while (close != std::string_view::npos && text_.substr(close).starts_with("\"\"")) {
    has_doubled = true;
    close = text_.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    open_quote_ = true;
    return false;
  }
  std::string_view inside = text_.substr(open + 1, close - open - 1);
  const auto line_ends = static_cast<int>(count_line_ends(inside));
  std::size_t end = close + 1;
  while (end < text_.size() && text_[end] == ' ') ++end;
  if (!ends_cell(end)) {
    // Quotation marks inside ordinary text, or else one that was never closed.
    open_quote_ |= line_ends > 0;
    return false;
  }
  if (has_doubled) {
    std::string& copy = unescaped_.emplace_back();
    for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) copy += inside[i];
    inside = copy;
  }
  cells_.push_back(inside);
  next_line_ += line_ends;
  at_ = end;
  return true;
}

bool Rows::next() {
  if (at_ >= text_.size()) return false;
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  open_quote_ = false;
  line_ = next_line_++;
  // Every byte of a file passes through this loop, so it works on copies that can stay in registers.
  const std::string_view text = text_;
  for (std::size_t at = at_;; at = at_) {
    const char first = at < text.size() ? text[at] : '\n';
    if ((first != '"' && first != ' ' && first != '=') || !read_quoted()) {
      const std::size_t start = at;
      while (at < text.size() && !is_cell_end_[static_cast<unsigned char>(text[at])]) ++at;
      cells_.emplace_back(text.data() + start, at - start);
      at_ = at;
    }
    if (cells_.size() > most_columns) {
      throw Refusal("too-large",
                    "Line " + format_number(line_) + " has more than " + format_number(most_columns) + " columns.",
                    {.line = line_});
    }
    if (at_ >= text_.size()) return true;
    const char end = text_[at_++];
    if (end == delimiter_ && end != '\n') continue;
    if (end == '\r' && at_ < text_.size() && text_[at_] == '\n') ++at_;
    return true;
  }
}

}  // namespace busyness
