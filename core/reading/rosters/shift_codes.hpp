#pragma once

#include <map>
#include <set>
#include <span>
#include <string>

#include "core/reading/cells/words.hpp"
#include "core/reading/report.hpp"

namespace busyness {

/// Whether a cell with no times in it could stand for a shift, as "E", "S2" and "Late" can.
bool could_be_code(std::string_view cell);

void require_readable(std::span<const ShiftCode> codes);

/// What a roster's codes mean, from the user or from a key in the file.
class ShiftCodes {
 public:
  explicit ShiftCodes(std::span<const ShiftCode> given);

  /// Looks for lines such as "E = 06:00-14:00" or "E, Early, 06:00, 14:00". `columns` hold the codes.
  void find_key(std::span<const SampleRow> rows, std::span<const int> columns);
  [[nodiscard]] bool is_key(const SampleRow& row) const { return key_lines_.contains(row.line); }

  /// The times that a code stands for, or else the cell itself.
  std::string_view meaning(std::string_view cell);
  void note_unknown(std::string_view code) { ++codes_[std::string(code)].cells; }
  /// Those that the cells have, the commonest first.
  [[nodiscard]] std::vector<ShiftCode> used() const;

 private:
  struct Meaning {
    std::string times;
    int cells = 0;
  };
  std::map<std::string, Meaning, LessIgnoringCase> codes_;
  std::set<int> key_lines_;
};

}  // namespace busyness
