#include "core/reading/cells/words.hpp"

#include <algorithm>
#include <array>

namespace busyness {
namespace {

constexpr std::array<std::string_view, 5> wide_spaces{"\u00a0", "\u202f", "\u2009", "\u200b", "\ufeff"};

bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }
bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

std::size_t trailing_space(std::string_view text) {
  if (text.empty() || is_ascii(text.back())) return !text.empty() && is_space(text.back()) ? 1 : 0;
  for (const std::string_view space : wide_spaces) {
    if (text.ends_with(space)) return space.size();
  }
  return 0;
}

template <class Test>
bool any_pattern(std::string_view patterns, Test test) {
  while (true) {
    const std::size_t end = patterns.find('|');
    if (test(patterns.substr(0, end))) return true;
    if (end == std::string_view::npos) return false;
    patterns.remove_prefix(end + 1);
  }
}

}  // namespace

std::size_t leading_space(std::string_view text) {
  if (text.empty() || is_ascii(text.front())) return !text.empty() && is_space(text.front()) ? 1 : 0;
  for (const std::string_view space : wide_spaces) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = leading_space(text)) text.remove_prefix(length);
  while (const std::size_t length = trailing_space(text)) text.remove_suffix(length);
  return text;
}

std::string in_quotes(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::size_t end = std::min(text.size(), longest);
  while (end > 0 && end < text.size() && (text[end] & 0xc0) == 0x80) --end;  // not inside a character
  std::string shown(text.substr(0, end));
  std::replace_if(
      shown.begin(), shown.end(), [](char c) { return is_ascii(c) && c < ' '; }, ' ');
  return '"' + shown + (end < text.size() ? "…\"" : "\"");
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

bool is_one_of(std::string_view text, std::string_view choices) {
  if (text.empty()) return any_pattern(choices, [](std::string_view choice) { return choice.empty(); });
  for (auto at = choices.find(text); at != std::string_view::npos; at = choices.find(text, at + 1)) {
    const std::size_t end = at + text.size();
    if ((at == 0 || choices[at - 1] == '|') && (end == choices.size() || choices[end] == '|')) return true;
  }
  return false;
}

bool LessIgnoringCase::operator()(std::string_view a, std::string_view b) const {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(),
                                      [](char x, char y) { return to_lower(x) < to_lower(y); });
}

Words::Words(std::string_view text) {
  // U+00C0 to U+00DF. The small letters follow in the same order.
  constexpr std::string_view unaccented = "aaaaaaaceeeeiiiidnooooo ouuuuyts";
  const auto end_word = [this] {
    if (padded_.back() != ' ') padded_ += ' ';
  };
  text = text.substr(0, 200);
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const char next = i + 1 < text.size() ? text[i + 1] : ' ';
    const char previous = i > 0 ? text[i - 1] : ' ';
    const std::string_view rest = text.substr(i);
    if (c == '%' || rest.starts_with("Ø") || rest.starts_with("ø") || rest.starts_with("⌀")) {
      end_word();
      padded_ += c == '%' ? "percent " : "avg ";
    } else if (c == '\xc3') {
      padded_ += unaccented[next & 0x1f];
      ++i;
    } else if (c == '\xcc') {
      ++i;  // a combining accent
    } else if (is_upper(c)) {
      if (is_lower(previous) || (is_upper(previous) && is_lower(next) && next != 's')) end_word();
      padded_ += to_lower(c);
    } else if (is_lower(c) || is_digit(c)) {
      padded_ += c;
    } else {
      end_word();
    }
  }
  end_word();
}

bool Words::has(std::string_view patterns) const {
  return any_pattern(patterns, [this](std::string_view pattern) {
    const bool open_start = pattern.starts_with('*');
    const bool open_end = pattern.ends_with('*');
    pattern.remove_prefix(open_start ? 1 : 0);
    pattern.remove_suffix(open_end ? 1 : 0);
    for (auto at = padded_.find(pattern); at != std::string::npos; at = padded_.find(pattern, at + 1)) {
      if ((open_start || padded_[at - 1] == ' ') && (open_end || padded_[at + pattern.size()] == ' ')) return true;
    }
    return false;
  });
}

bool Words::is(std::string_view patterns) const { return is_one_of(text(), patterns); }

}  // namespace busyness
