#include "core/history/rows.hpp"

#include <algorithm>

#include "core/history/words.hpp"
#include "core/refusal.hpp"

namespace busyness {

std::size_t count_line_ends(std::string_view text) {
  std::size_t count = 0;
  for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) ++count;
  for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
    if (at + 1 == text.size() || text[at + 1] != '\n') ++count;
  }
  return count;
}

bool Rows::ends_cell(std::size_t at) const {
  return at >= text_.size() || text_[at] == delimiter_ || text_[at] == '\n' || text_[at] == '\r';
}

void Rows::read_plain() {
  std::size_t end = at_;
  while (!ends_cell(end)) ++end;
  cells_.emplace_back(text_.data() + at_, end - at_);
  at_ = end;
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
  while (true) {
    const char first = at_ < text_.size() ? text_[at_] : '\n';
    if ((first != '"' && first != ' ' && first != '=') || !read_quoted()) read_plain();
    if (cells_.size() > most_columns) {
      throw Refusal("too-large", "Line " + spell(line_) + " has more than " + spell(most_columns) + " columns.",
                    {.line = line_});
    }
    if (at_ >= text_.size()) return true;
    const char end = text_[at_++];
    if (end == delimiter_ && end != '\n') continue;
    if (end == '\r' && at_ < text_.size() && text_[at_] == '\n') ++at_;
    return true;
  }
}

std::string_view Rows::cell(int column) const {
  if (column < 0 || column >= static_cast<int>(cells_.size())) return {};
  const std::string_view text = cells_[column];
  return text.empty() || (is_digit(text.front()) && is_digit(text.back())) ? text : trimmed(text);
}

}  // namespace busyness
