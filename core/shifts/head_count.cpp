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
    int spread = 0;
    for (const int later : spread_days) spread += shifts[(day + later) % 7];
    if (days_off_together) people = std::max(people, people_for(spread, 3));
  }
  return people;
}

std::vector<int> head_counts(std::span<const Shift> shifts, int week, const Timeline& timeline,
                             const ShiftRules& rules) {
  std::vector<std::array<int, 7>> by_day(rules.kinds.size());
  for (const Shift& shift : shifts) {
    if (timeline.week_of(shift.start) == week)
      by_day[rules.worked_by(shift.kind)][timeline.days_until(shift.start) % days_in_week] += shift.people;
  }
  std::vector<int> people;
  people.reserve(by_day.size());
  for (const auto& days : by_day) people.push_back(head_count(days, rules.days_off_together));
  return people;
}

}  // namespace busyness::shifts
