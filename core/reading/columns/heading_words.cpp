#include "core/reading/columns/heading_words.hpp"

#include <algorithm>
#include <array>

#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

/// More words than this make a sentence, and a longer word is some identifier.
constexpr std::size_t most_words = 16;
constexpr std::size_t longest_word = 40;

struct Pattern {
  std::string_view text;
  bool open_end;
  Sense sense;
};

/// The vocabulary, arranged for looking up.
class Lexicon {
 public:
  Lexicon() {
    for (const auto& [sense, patterns] : vocabulary()) {
      for (std::string_view pattern : split(patterns, '|')) {
        const bool open_start = pattern.starts_with('*');
        const bool open_end = pattern.ends_with('*');
        pattern = pattern.substr(open_start ? 1 : 0, pattern.size() - (open_start ? 1 : 0) - (open_end ? 1 : 0));
        (open_start ? inner_ : by_start_[start_of(pattern)]).push_back({pattern, open_end, sense});
        for (const std::string_view word : split(pattern, ' ')) words_by_start_[start_of(word)].push_back(word);
      }
    }
  }

  /// Also in the plural.
  [[nodiscard]] bool knows(std::string_view word) const {
    const auto& words = words_by_start_[start_of(word)];
    const std::string_view singular = word.size() > 3 && word.ends_with('s') ? word.substr(0, word.size() - 1) : word;
    return std::any_of(words.begin(), words.end(), [&](auto known) { return known == word || known == singular; });
  }

  /// The length of the longest stem, such as "previs", that starts the word. 0 if there is none.
  [[nodiscard]] std::size_t stem_length(std::string_view word) const {
    constexpr std::size_t shortest = 5;  // shorter ones start too many other words
    std::size_t length = 0;
    for (const Pattern& pattern : by_start_[start_of(word)]) {
      if (pattern.open_end && pattern.text.size() >= shortest && word.starts_with(pattern.text))
        length = std::max(length, pattern.text.size());
    }
    return length;
  }

  /// Marks the first word, and those after it that a phrase covers. `text` is the words, each followed by a space.
  void mark(std::string_view text, std::span<HeadingWords::Word> words) const {
    for (const Pattern& pattern : by_start_[start_of(text)]) {
      if (!text.starts_with(pattern.text) || (!pattern.open_end && text[pattern.text.size()] != ' ')) continue;
      const auto covered = 1 + std::count(pattern.text.begin(), pattern.text.end(), ' ');
      for (HeadingWords::Word& word : words.first(covered)) word.senses |= sense_set(pattern.sense);
    }
    const std::string& word = words.front().text;
    for (const Pattern& pattern : inner_) {
      if (word.size() < pattern.text.size()) continue;
      if (pattern.open_end ? word.find(pattern.text) != std::string::npos : word.ends_with(pattern.text))
        words.front().senses |= sense_set(pattern.sense);
    }
  }

 private:
  static constexpr std::size_t letters = 32;

  /// A number for the first two letters.
  static std::size_t start_of(std::string_view text) {
    return text[0] % letters * letters + (text.size() > 1 ? text[1] % letters : 0);
  }

  std::array<std::vector<Pattern>, letters * letters> by_start_;
  std::vector<Pattern> inner_;
  std::array<std::vector<std::string_view>, letters * letters> words_by_start_;
};

const Lexicon& lexicon() {
  static const Lexicon instance;
  return instance;
}

using Pieces = std::vector<std::string_view>;

/// `stem` is the length of the one that starts at `from`. It may take an ending, but may not be cut up.
bool may_be_piece(std::string_view word, std::size_t from, std::size_t to, std::size_t stem) {
  const std::string_view piece = word.substr(from, to - from);
  if (from == 0 && piece.size() < stem) return false;
  if (stem > 0 && piece.size() > stem && piece.size() <= stem + 3 &&
      is_one_of(piece.substr(stem), "a|e|o|as|es|os|ed|en|er|de|ta|te|to|tas|tos|ion"))
    return true;
  // Most short words would turn up inside others by chance.
  if (piece.size() == 1) return from == 0 && word.size() > 4 && is_one_of(piece, "n|t|q");
  return piece.size() == 2 ? is_one_of(piece, "id|ht|sl|fc|ts|no|of|in|sa|to|de") : lexicon().knows(piece);
}

/// The fewest known words that make up the whole, or none.
Pieces known_pieces(std::string_view word) {
  constexpr std::size_t unreached = longest_word + 1;
  std::array<std::size_t, longest_word + 1> fewest{};
  std::array<std::size_t, longest_word + 1> last_cut{};
  std::fill(fewest.begin() + 1, fewest.end(), unreached);
  for (std::size_t from = 0; from < word.size(); ++from) {
    if (fewest[from] == unreached) continue;
    const std::size_t stem = lexicon().stem_length(word.substr(from));
    for (std::size_t to = from + 1; to <= word.size(); ++to) {
      if (fewest[from] + 1 >= fewest[to] || !may_be_piece(word, from, to, stem)) continue;
      fewest[to] = fewest[from] + 1;
      last_cut[to] = from;
    }
  }
  Pieces pieces;
  for (std::size_t to = word.size(); to > 0 && fewest[to] != unreached; to = last_cut[to])
    pieces.insert(pieces.begin(), word.substr(last_cut[to], to - last_cut[to]));
  return pieces;
}

void add_pieces(std::string_view word, Pieces& pieces) {
  constexpr std::size_t shortest_name = 4;
  if (word.size() < 4 || word.size() > longest_word || is_digit(word.front()) || lexicon().knows(word))
    return pieces.push_back(word);
  if (const Pieces known = known_pieces(word); !known.empty()) {
    pieces.insert(pieces.end(), known.begin(), known.end());
    return;
  }
  // A name of the user's own beside a measure, as in "SUPPORTCALLS".
  for (const std::string_view measure : {"calls", "forecast", "offered", "actual", "handled", "volume", "aht"}) {
    if (word.size() < measure.size() + shortest_name) continue;
    const std::size_t cut = word.starts_with(measure) ? measure.size()
                            : word.ends_with(measure) ? word.size() - measure.size()
                                                      : 0;
    if (cut == 0) continue;
    add_pieces(word.substr(0, cut), pieces);
    return add_pieces(word.substr(cut), pieces);
  }
  pieces.push_back(word);
}

}  // namespace

HeadingWords::HeadingWords(std::string_view text) {
  const Words written(text);
  Pieces pieces;
  for (std::string_view word : split(written.text(), ' ')) {
    while (!word.empty() && pieces.size() < most_words) {
      const auto differs = [&](char c) { return is_digit(c) != is_digit(word.front()); };
      const std::size_t length = std::find_if(word.begin(), word.end(), differs) - word.begin();
      add_pieces(word.substr(0, length), pieces);
      word.remove_prefix(length);
    }
  }
  std::string joined;
  for (const std::string_view piece : pieces) {
    words_.push_back({std::string(piece)});
    joined.append(piece) += ' ';
  }
  for (std::size_t i = 0, at = 0; i < words_.size(); at += words_[i++].text.size() + 1) {
    lexicon().mark(std::string_view(joined).substr(at), std::span(words_).subspan(i));
    senses_ |= words_[i].senses;
  }
}

bool HeadingWords::has_word(std::string_view choices) const {
  return std::any_of(words_.begin(), words_.end(), [&](const Word& word) { return is_one_of(word.text, choices); });
}

int HeadingWords::count_others(Senses senses) const {
  return static_cast<int>(
      std::count_if(words_.begin(), words_.end(), [&](const Word& word) { return (word.senses & senses) == 0; }));
}

std::string HeadingWords::others(Senses senses) const {
  std::string text;
  for (const Word& word : words_) {
    if ((word.senses & senses) == 0) text += (text.empty() ? "" : " ") + word.text;
  }
  return text;
}

}  // namespace busyness
