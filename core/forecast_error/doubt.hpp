#pragma once

#include <string>
#include <vector>

namespace busyness {

enum class DoubtKind {
  wild_error,
  stopped,
  season_unknown,
  part_period,
  assumed_pattern,
  wild_later,
  recent_change,
  lately_silent,
  steep_growth
};

/// Something to check before planning on a result.
struct Doubt {
  DoubtKind kind;
  std::string message;
};

/// One doubt if the error is more than any centre could plan on, and otherwise none.
std::vector<Doubt> doubts_about_error(double alpha);

}  // namespace busyness
