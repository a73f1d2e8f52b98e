#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace busyness {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

struct LessIgnoringCase {
  using is_transparent = void;
  bool operator()(std::string_view a, std::string_view b) const;
};

/// Without the spaces around it, non-breaking and zero-width ones included.
std::string_view trimmed(std::string_view text);

/// How many bytes of space `text` starts with: 0, or the length of one space character.
std::size_t leading_space(std::string_view text);

/// Shortened and in quotation marks, for a message.
std::string in_quotes(std::string_view text);

/// The parts between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);

/// `choices` are separated by "|".
bool is_one_of(std::string_view text, std::string_view choices);

/// Text as lower-case words without accents: "FcstCalls (Ø)" is "fcst calls avg".
class Words {
 public:
  explicit Words(std::string_view text);

  /// `patterns` are separated by "|". Each matches whole words, except at an end that has a "*".
  [[nodiscard]] bool has(std::string_view patterns) const;
  /// Whether one of the patterns is the whole text.
  [[nodiscard]] bool is(std::string_view patterns) const;
  [[nodiscard]] std::string_view text() const { return trimmed(padded_); }

 private:
  std::string padded_ = " ";
};

}  // namespace busyness
