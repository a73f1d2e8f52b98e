#include "core/shifts/timeline.hpp"

#include <cmath>

#include "core/messages/refusal.hpp"

namespace busyness::shifts {
namespace {

/// The length of " 11:00", which ends a spelt start.
constexpr std::size_t time_length = 6;

/// Whether a period that follows on is the same one on the clock.
bool repeats(const Horizon& horizon, std::size_t i) {
  const double periods_apart = (horizon.start_of(i) - horizon.start_of(i - 1)) / ms_per_minute / horizon.period_minutes;
  if (periods_apart > 0 && periods_apart < 0.99)
    refuse_argument("start", "has " + format_period(horizon, i) + " less than a period after the one before it");
  return periods_apart == 0;
}

std::vector<Block> blocks_of(const Horizon& horizon) {
  std::vector<Block> blocks;
  for (std::size_t day = 0; day < horizon.days.size(); ++day) {
    for (std::size_t i = horizon.days[day].first; i < horizon.days[day].end; ++i) {
      if (!horizon.can_work(i)) continue;
      Slot* last = blocks.empty() ? nullptr : &blocks.back().back().slots.back();
      const bool continues =
          last != nullptr && horizon.start_of(i) - last->start <= 1.01 * horizon.period_minutes * ms_per_minute;
      if (continues && last->periods.back() == i - 1 && repeats(horizon, i)) {
        last->periods.push_back(i);
        continue;
      }
      if (!continues && (last == nullptr || last->day != day)) blocks.emplace_back();
      if (!continues) blocks.back().emplace_back();
      blocks.back().back().slots.push_back({horizon.start_of(i), day, {i}});
    }
  }
  return blocks;
}

/// Makes the first run follow on from the last.
void join_ends(std::vector<Block>& blocks) {
  Block& first = blocks.front();
  if (blocks.size() == 1 && first.size() == 1) {
    first.front().is_ring = true;
    return;
  }
  for (const Slot& slot : first.front().slots) blocks.back().back().slots.push_back(slot);
  first.erase(first.begin());
  if (blocks.size() == 1) return;
  for (const Run& run : first) blocks.back().push_back(run);
  blocks.erase(blocks.begin());
}

Block all_runs(const std::vector<Block>& blocks) {
  Block all;
  for (const Block& block : blocks) all.insert(all.end(), block.begin(), block.end());
  return all;
}

bool is_all_reached(const Timeline& timeline, const ShiftRules& rules) {
  for (const Block& block : timeline.blocks) {
    for (const Run& run : block) {
      for (std::size_t slot = 0; slot < run.slots.size(); ++slot) {
        if (!timeline.is_reached(rules, run, slot)) return false;
      }
    }
  }
  return true;
}

}  // namespace

std::optional<std::size_t> Run::step(std::size_t slot, int steps) const {
  const auto count = static_cast<int>(slots.size());
  const int target = static_cast<int>(slot) + steps;
  if (is_ring) return (target % count + count) % count;
  if (target < 0 || target >= count) return std::nullopt;
  return target;
}

Timeline::Timeline(const Horizon& horizon, const ShiftRules& rules)
    : period_minutes(horizon.period_minutes), cuts_to_fit(rules.cuts_to_fit()) {
  require_between(period_minutes, 1, minutes_per_day, "periodMinutes");
  blocks = blocks_of(horizon);
  if (horizon.periods.empty()) return;
  start = horizon.start_of(0);
  end = horizon.start_of(horizon.periods.size() - 1) + period_minutes * ms_per_minute;

  const auto is_whole = [&](int days) { return std::abs(std::remainder(end - start, days * ms_per_day)) < 1; };
  if (rules.wrap == true && !is_whole(1)) refuse_argument("wrap", "needs a horizon of whole days");
  const bool may_wrap = is_whole(1) && horizon.can_work(0) && horizon.can_work(horizon.periods.size() - 1);
  // Other days may be followed by a closed one, so they wrap only if their first hours can get nobody otherwise.
  wraps = may_wrap && (rules.wrap ? *rules.wrap : is_whole(7) || !is_all_reached(*this, rules));
  if (wraps) join_ends(blocks);
  if (rules.has_team() && !blocks.empty()) blocks = {all_runs(blocks)};
}

double Timeline::minutes_in(const ShiftKind& kind, const Run& run) const {
  const double open = period_minutes * static_cast<double>(run.slots.size());
  return cuts_to_fit && !run.is_ring ? std::min(kind.minutes, open) : kind.minutes;
}

ShiftKind Timeline::kind_at(const ShiftKind& kind, double time) const {
  for (const Block& block : blocks) {
    for (const Run& run : block) {
      if (run.slots.front().start == time) return kind.cut_to(minutes_in(kind, run));
    }
  }
  return kind;
}

bool Timeline::fits(const ShiftKind& kind, const Run& run, std::size_t slot) const {
  const int length = periods_touched(minutes_in(kind, run), period_minutes);
  if (kind.short_day_for && (cuts_to_fit || length != std::ssize(run.slots))) return false;
  return kind.may_start_at(run.slots[slot].start) && run.step(slot, length - 1);
}

bool Timeline::is_reached(const ShiftRules& rules, const Run& run, std::size_t slot) const {
  for (const ShiftKind& kind : rules.kinds) {
    for (int back = 0; back < periods_touched(kind.minutes, period_minutes); ++back) {
      const auto first = run.step(slot, -back);
      if (first && fits(kind, run, *first)) return true;
    }
  }
  return false;
}

int periods_touched(double minutes, double period_minutes) {
  return static_cast<int>(std::ceil(minutes / period_minutes - 1e-9));
}

std::string format_period(const Horizon& horizon, std::size_t period) {
  const double start = horizon.start_of(period);
  std::string dated = format_start(start);
  if (!horizon.start.empty()) return dated;
  return "day " + format_number(day_of(start) + 1) + dated.substr(dated.size() - time_length);
}

std::string format_day(const Horizon& horizon, std::size_t day) {
  const std::string first = format_period(horizon, horizon.days[day].first);
  return first.substr(0, first.size() - time_length);
}

}  // namespace busyness::shifts
