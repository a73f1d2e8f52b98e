#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/history/history.hpp"

namespace busyness {

struct HolidayPlace {
  std::vector<int> holidays;
  bool is_preferred;  ///< by the user's language
};

struct PlaceMatch {
  std::size_t index;
  int holidays;  ///< that fell in the history, on weekdays that are usually open
  int odd_days;  ///< among those
};

/// The place whose holidays best match the history's odd days. A preferred one needs no match, and of equals the first
/// is taken. Nothing if none is preferred and none matches.
std::optional<PlaceMatch> likeliest_place(const History& history, std::span<const HolidayPlace> places);

}  // namespace busyness
