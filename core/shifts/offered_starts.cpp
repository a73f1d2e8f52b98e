#include "core/shifts/offered_starts.hpp"

#include <algorithm>
#include <cmath>

namespace busyness::shifts {
namespace {

/// In minutes from midnight. Before this, few people can get to work.
constexpr int end_of_night = 360;

bool is_preferred(double time, double period_minutes, const ShiftRules& rules) {
  const int minute = minute_of_day(time);
  if (rules.avoids_night_starts && minute < end_of_night) return false;
  const double step = rules.start_every_minutes.value_or(0);
  return step <= period_minutes || std::fmod(minute, step) == 0;
}

}  // namespace

OfferedStarts offered_starts(const Timeline& timeline, const Run& run, const ShiftRules& rules) {
  const auto length_of = [&](std::size_t kind) {
    return periods_touched(timeline.minutes_in(rules.kinds[kind], run), timeline.period_minutes);
  };
  OfferedStarts offered(rules.kinds.size());
  std::vector<bool> is_reached(run.slots.size());
  const auto offer = [&](std::size_t kind, std::size_t slot) {
    std::vector<std::size_t>& slots = offered[kind];
    const auto place = std::lower_bound(slots.begin(), slots.end(), slot);
    if (place == slots.end() || *place != slot) slots.insert(place, slot);
    // A capped kind cannot be counted on to fill a period alone.
    if (rules.kinds[kind].max_share || rules.kinds[kind].max_people) return;
    for (int step = 0; step < length_of(kind); ++step) is_reached[(slot + step) % run.slots.size()] = true;
  };

  std::vector<std::size_t> staffed;
  for (std::size_t kind = 0; kind < rules.kinds.size(); ++kind) {
    if (!rules.has_team() || rules.kinds[rules.worked_by(kind)].team.value_or(Team{}).people > 0)
      staffed.push_back(kind);
  }
  for (const std::size_t kind : staffed) {
    // A kind whose window holds no preferred start was meant to start as it does.
    for (const bool is_choosy : {true, false}) {
      for (std::size_t slot = 0; slot < run.slots.size(); ++slot) {
        const bool is_wanted = !is_choosy || is_preferred(run.slots[slot].start, timeline.period_minutes, rules);
        if (is_wanted && timeline.fits(rules.kinds[kind], run, slot)) offer(kind, slot);
      }
      if (!offered[kind].empty()) break;
    }
  }
  for (std::size_t slot = 0; slot < run.slots.size(); ++slot) {
    if (is_reached[slot]) continue;
    for (const std::size_t kind : staffed) {
      for (int back = 0; back < length_of(kind); ++back) {
        const auto first = run.step(slot, -back);
        if (!first || !timeline.fits(rules.kinds[kind], run, *first)) continue;
        offer(kind, *first);
        break;
      }
    }
  }
  return offered;
}

}  // namespace busyness::shifts
