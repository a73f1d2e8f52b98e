#pragma once

#include <span>
#include <vector>

namespace busyness {

/// Each takes a total for every day, which is NaN where the day is unknown, and gives positions among them.

/// The first day of real traffic, after any stray calls. It is 0 if there were none.
int launch_of(std::span<const double> totals);

/// Longer than a Christmas shutdown.
inline constexpr int days_to_stop = 21;

/// A run of at least `days_to_stop` days with next to no calls. Whether a day lies that far into one depends on no
/// later day.
struct Silence {
  int first, end;
};
std::vector<Silence> silences_in(std::span<const double> totals);

}  // namespace busyness
