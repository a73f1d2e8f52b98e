#pragma once

#include <vector>

#include "core/history/history.hpp"
#include "core/reading/report.hpp"

namespace busyness {

/// Where the newer periods lie against the older ones.
enum class Sequence { continues, overlaps, leaves_gap, precedes };

struct Merged {
  std::vector<History> queues{};
  Sequence sequence = Sequence::continues;
  int gap_days = 0;                     ///< whole days between the two
  std::size_t added = 0, replaced = 0;  ///< periods, over all queues
  /// Why the newer figures look like another centre's. There are none if they look like the same one's.
  Notices differences{};
  Notices notices{};
};

/// Puts a centre's newer periods after its older ones. Where both have a figure, the newer is used.
Merged merge_histories(std::vector<History> older, std::vector<History> newer);

}  // namespace busyness
