#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/reading/columns/vocabulary.hpp"

namespace busyness {

/// A heading's words and what each means. Words that are run together are split, whatever their letter case:
/// "AVGHANDLETIME", "actoff" and "SL30s" have three, two and three.
class HeadingWords {
 public:
  struct Word {
    std::string text;
    Senses senses = 0;
  };

  explicit HeadingWords(std::string_view text);

  /// Whether some word has one of these senses.
  template <class... Each>
  [[nodiscard]] bool has(Each... senses) const {
    return (senses_ & sense_set(senses...)) != 0;
  }
  /// Whether some word is one of these, which are separated by "|".
  [[nodiscard]] bool has_word(std::string_view choices) const;
  /// How many words have none of these senses.
  [[nodiscard]] int count_others(Senses senses) const;
  /// Those words, with spaces between them.
  [[nodiscard]] std::string others(Senses senses) const;
  [[nodiscard]] const std::vector<Word>& words() const { return words_; }

 private:
  std::vector<Word> words_;
  Senses senses_ = 0;
};

}  // namespace busyness
