#pragma once

#include <vector>

#include "core/history/history.hpp"
#include "core/reading/report.hpp"

namespace busyness {

/// The length that a period of a calendar month is given.
inline constexpr double minutes_per_month = 30 * 1440;

/// A queue's periods in the order of the file, with the line of each.
struct RawQueue {
  History history;
  std::vector<int> lines;

  void reserve(std::size_t periods);
};

/// Sorts the periods, resolves repeated ones, and finds their length.
History put_in_order(RawQueue queue, std::optional<Repeats> repeats, Notices& notices);

/// For a file with no dates: keeps its order, and drops a last row that is the total of the others.
History without_dates(RawQueue queue, Notices& notices);

}  // namespace busyness
