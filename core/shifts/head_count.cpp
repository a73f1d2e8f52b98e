#include "core/shifts/head_count.hpp"

#include <algorithm>
#include <numeric>

namespace busyness::shifts {

// Each of these bounds is plainly needed. Together they are enough, since giving out pairs of days off is a matching
// on a cycle of seven, which only its total and its vertex covers limit.
int head_count(const std::array<int, 7>& shifts, bool days_off_together) {
  const auto people_for = [](int count, int each) { return (count + each - 1) / each; };
  int people = people_for(std::accumulate(shifts.begin(), shifts.end(), 0), 5);
  for (std::size_t day = 0; day < 7; ++day) {
    people = std::max(people, shifts[day]);
    // Any two days together include one of these four, so nobody works more than three of them.
    const int spread = shifts[day] + shifts[(day + 1) % 7] + shifts[(day + 3) % 7] + shifts[(day + 5) % 7];
    if (days_off_together) people = std::max(people, people_for(spread, 3));
  }
  return people;
}

}  // namespace busyness::shifts
