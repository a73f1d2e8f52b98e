#pragma once

#include <optional>
#include <string_view>

namespace busyness {

/// Such as #REF! or #DIV/0!, which a spreadsheet shows in place of a formula's value.
bool is_formula_error(std::string_view cell);

/// A blank, a dash, N/A, a formula's error and their like.
bool is_unknown(std::string_view cell);

/// Thousands marks must be in their right places, so that "1,5" is never read as 15.
std::optional<double> parse_number(std::string_view cell, char decimal_mark);

/// Seconds, from "6:29", "0:06:29" or "6m 29s". A plain number is not a duration.
std::optional<double> parse_duration(std::string_view cell);

/// 85.5, from "85.5%" or "85,5 %".
std::optional<double> parse_percentage(std::string_view cell);

/// What the cells of a column say about its decimal mark.
struct MarkEvidence {
  int points = 0, commas = 0;  ///< cells that can be read only one way
  char open_mark = 0;          ///< the mark in a cell such as "1.342", which can be read both ways
  int open_line = 0;
  bool all_open_end_in_zeros = true;
  bool has_short_whole = false;  ///< such as "658"
  bool has_long_whole = false;   ///< such as "1342", which shows that thousands are not marked

  void add(std::string_view cell, int line);
};

}  // namespace busyness
