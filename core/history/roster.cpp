#include "core/history/roster.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

constexpr double earliest_time = -1e12, latest_time = 1e13;

/// The number of people over time, as a staircase.
class Headcount {
 public:
  explicit Headcount(std::span<const Stretch> stretches) {
    for (const Stretch& stretch : stretches) {
      require_between(stretch.start, earliest_time, latest_time, "start");
      require_between(stretch.end, stretch.start, latest_time, "end");
      require_between(stretch.people, 0, 1e6, "people");
      levels_[stretch.start] += stretch.people;
      levels_[stretch.end] -= stretch.people;
    }
    double level = 0;
    // Sums of fractions leave crumbs, which must not pass for somebody.
    for (auto& [time, people] : levels_) {
      level += people;
      people = level < 1e-9 ? 0 : level;
    }
  }

  /// People × milliseconds, counting at most `cap` people.
  [[nodiscard]] double time_between(double from, double to, double cap = infinity) const {
    auto step = levels_.upper_bound(from);
    double level = step == levels_.begin() ? 0 : std::prev(step)->second;
    double total = 0;
    for (; step != levels_.end() && step->first < to; level = step++->second) {
      total += std::min(level, cap) * (step->first - from);
      from = step->first;
    }
    return total + std::min(level, cap) * (to - from);
  }

 private:
  std::map<double, double> levels_;
};

std::array<std::optional<int>, 7> latest_weekdays(const Roster& roster) {
  std::array<std::optional<int>, 7> latest;
  for (const Stretch& known : roster.known) {
    const int last = day_of(known.end - 1);
    for (int day = std::max(day_of(known.start), last - 6); day <= last; ++day)
      latest[weekday_of(day)] = std::max(latest[weekday_of(day)].value_or(day), day);
  }
  return latest;
}

}  // namespace

double hours_in(std::span<const Stretch> stretches) {
  double hours = 0;
  for (const Stretch& stretch : stretches) hours += stretch.people * (stretch.end - stretch.start) / ms_per_minute / 60;
  return hours;
}

Roster roster_of(const History& history, std::span<const double> people) {
  if (history.start.size() != people.size() || !history.period_minutes)
    throw Refusal("too-little-data", "A roster needs the date and time of each period.", {.field = "start"});
  Roster roster;
  for (std::size_t i = 0; i < people.size(); ++i) {
    if (std::isnan(people[i])) continue;
    const double end = history.start[i] + *history.period_minutes * ms_per_minute;
    // The hour that a clock change repeats is one hour on the clock.
    if (!roster.known.empty() && roster.known.back().start == history.start[i]) continue;
    roster.worked.push_back({history.start[i], end, people[i]});
    roster.known.push_back({history.start[i], end});
  }
  return roster;
}

Cover cover(const Roster& roster, std::span<const double> starts, double period_minutes) {
  require_between(period_minutes, 0.01, 1e6, "periodMinutes");
  for (const double start : starts) require_between(start, earliest_time, latest_time, "start");
  const Headcount worked(roster.worked);
  const Headcount known(roster.known);
  const double length = period_minutes * ms_per_minute;
  const auto people_from = [&](double start) {
    const double known_time = known.time_between(start, start + length, 1);
    return known_time > 0 ? worked.time_between(start, start + length) / known_time : unknown;
  };

  Cover result;
  for (const double start : starts) result.people.push_back(people_from(start));
  if (any_known(result.people)) return result;
  const auto latest = latest_weekdays(roster);
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const int day = day_of(starts[i]);
    const auto like = latest[weekday_of(day)];
    if (!like) continue;
    const double start = starts[i] + (*like - day) * ms_per_day;
    result.people[i] = people_from(start);
    // In a week that repeats, the last day's night shift works the first day's small hours.
    if (latest[weekday_of(day - 1)] == *like + 6)
      result.people[i] += worked.time_between(start + 7 * ms_per_day, start + 7 * ms_per_day + length) / length;
  }
  result.is_by_weekday = any_known(result.people);
  return result;
}

}  // namespace busyness
