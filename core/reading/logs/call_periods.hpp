#pragma once

#include <string>
#include <vector>

#include "core/history/history.hpp"
#include "core/reading/logs/call.hpp"

namespace busyness {

struct Counting {
  double period_minutes, target_seconds;
  bool has_outcomes;  ///< whether the log tells those who hung up from the rest
};

/// Counts calls into the periods in which they arrived, with the service that they got. A period with no calls is a
/// zero if it falls on a day with calls, within the hours in which any ever came. A queue with no calls is left out.
std::vector<History> count_into_periods(const std::vector<Call>& calls, const std::vector<std::string>& queue_names,
                                        const Counting& counting);

}  // namespace busyness
