#include "core/shifts/usual_shifts.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/messages/refusal.hpp"
#include "core/shifts/timeline.hpp"

namespace busyness::shifts {
namespace {

/// In minutes. A centre that is never open for `shortest_full_time` is left to part-timers.
constexpr double full_time = 480, shortest_full_time = 360, part_time = 240;
constexpr double lunch = 30, lunch_leeway = 60;
constexpr double part_time_share = 0.25;
constexpr double half_hour = 30;
/// Well inside the forecast's error, and enough for a shift or two in a small centre's week.
constexpr double tidy_share = 0.01;

ShiftKind full_time_shift(double most_minutes, double period) {
  // A lunch of one whole period would be too long where periods are over an hour.
  const double rest = period <= 60 ? period * periods_touched(lunch, period) : 0;
  ShiftKind kind{"Full-time", std::min(period * std::max(std::round(full_time / period), 1.0) + rest, most_minutes)};
  const double middle = (kind.minutes - rest) / 2;
  if (rest > 0) {
    kind.breaks.push_back({rest, period * std::floor((middle - lunch_leeway) / period),
                           period * periods_touched(middle + lunch_leeway, period)});
  }
  return kind;
}

}  // namespace

ShiftRules usual_shifts(const Horizon& horizon) {
  const double period = horizon.period_minutes;
  const Timeline timeline(horizon, {{{"", period}}});
  std::set<double> openings;
  for (const Block& block : timeline.blocks) {
    for (const Run& run : block) openings.insert(period * static_cast<double>(run.slots.size()));
  }
  const double longest = openings.empty() ? infinity : *openings.rbegin();

  ShiftRules rules{
      .kinds = {}, .start_every_minutes = half_hour, .avoids_night_starts = true, .tidy_share = tidy_share};
  std::vector<ShiftKind>& kinds = rules.kinds;
  const double usual_part = period * std::max(std::round(part_time / period), 1.0);
  if (longest < shortest_full_time) {
    kinds.push_back({"Part-time", std::min(usual_part, longest)});
  } else {
    kinds.push_back(full_time_shift(longest, period));
    if (usual_part < kinds.front().minutes)
      kinds.push_back({.name = "Part-time", .minutes = usual_part, .max_share = part_time_share});
  }
  for (const double minutes : openings) {
    if (minutes >= kinds.front().minutes) break;
    if (kinds.size() == most_kinds) {
      rules.cut_to_fit = true;
      break;
    }
    ShiftKind cut = kinds.front().cut_to(minutes);
    cut.name += ", " + format_number(minutes / 60) + " h";
    cut.short_day_for = 0;
    kinds.push_back(std::move(cut));
  }
  return rules;
}

}  // namespace busyness::shifts
