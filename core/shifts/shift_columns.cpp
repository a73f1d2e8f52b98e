#include "core/shifts/shift_columns.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/messages/refusal.hpp"
#include "core/shifts/offered_starts.hpp"
#include "core/shifts/team/team_rules.hpp"

namespace busyness::shifts {
namespace {

/// Beyond this the solver runs short of memory. It allows two months of quarter-hours with three breaks a shift.
constexpr std::size_t most_columns = 200'000;
/// In minutes. It stands for a moment, and is shorter than any break.
constexpr double instant = 1e-3;

Terms run_of(int first, int count, double weight) {
  Terms terms;
  for (int i = 0; i < count; ++i) terms.push_back({first + i, weight});
  return terms;
}

}  // namespace

ShiftColumns::ShiftColumns(const Timeline& timeline, const Block& block, const ShiftRules& rules)
    : rules_(rules), period_minutes_(timeline.period_minutes) {
  std::vector<OfferedStarts> offered;
  for (const Run& run : block) offered.push_back(offered_starts(timeline, run, rules));
  for (std::size_t kind = 0; kind < rules.kinds.size(); ++kind) {
    positions = 0;
    for (std::size_t i = 0; i < block.size(); ++i) {
      const Run& run = block[i];
      const ShiftKind worked = rules.kinds[kind].cut_to(timeline.minutes_in(rules.kinds[kind], run));
      const int length = periods_touched(worked.minutes, period_minutes_);
      for (const BreakOrder& breaks : break_orders(worked, period_minutes_)) {
        for (const std::size_t slot : offered[i][kind])
          add_start({kind, worked.minutes, worked.price(), breaks, &run, slot, positions + slot, length});
      }
      positions += run.slots.size();
    }
  }
  const std::vector<Terms> people = at_work(0, period_minutes_);
  std::size_t position = 0;
  for (const Run& run : block) {
    for (const Slot& slot : run.slots) {
      for (const std::size_t period : slot.periods) periods.push_back({period, slot.day, position, people[position]});
      if (std::find(days.begin(), days.end(), slot.day) == days.end()) days.push_back(slot.day);
      ++position;
    }
  }
  for (const std::size_t day : days) add_day_rules(day);
  if (rules.seats) add_seats();
  if (rules.has_team()) add_team_rules(*this, timeline, rules);
}

void ShiftColumns::add_start(Start start) {
  if (program.columns.size() > most_columns) {
    throw Refusal("too-large", "These shifts can be placed in too many ways. Use longer periods, or fewer days.",
                  {.field = "shifts"});
  }
  start.column = program.add({.cost = rules_.seeks_service() ? 0 : start.price, .is_whole = true});
  const BreakWindow* before = nullptr;
  for (const BreakWindow& window : start.breaks) {
    const auto first = static_cast<int>(program.columns.size());
    for (int place = 0; place < window.places; ++place) program.add({.is_whole = true});
    Terms everybody = run_of(first, window.places, 1);
    everybody.push_back({start.column, -1});
    program.require(0, everybody, 0);

    // No more can have begun this break than have ended the one before.
    for (int place = 0; before != nullptr && place < window.places; ++place) {
      const double spare = window.first - before->first - before->minutes;
      const int ended = place + 1 - periods_touched(-spare, period_minutes_);
      if (ended >= before->places) break;
      Terms between = run_of(first - before->places, ended, 1);
      for (const Term& begun : run_of(first, place + 1, -1)) between.push_back(begun);
      program.require(0, between);
    }
    before = &window;
  }
  start.end_column = static_cast<int>(program.columns.size());
  starts.push_back(std::move(start));
}

Terms ShiftColumns::people_starting(std::size_t day) const {
  Terms people;
  for (const Start& start : starts) {
    if (start.day() == day) people.push_back({start.column, 1});
  }
  return people;
}

void ShiftColumns::add_day_rules(std::size_t day) {
  for (std::size_t kind = 0; kind < rules_.kinds.size(); ++kind) {
    const ShiftKind& rule = rules_.kinds[kind];
    Terms own, over_share;
    for (const Start& start : starts) {
      if (start.day() != day) continue;
      if (start.kind == kind) own.push_back({start.column, 1});
      over_share.push_back({start.column, (start.kind == kind ? 1 : 0) - rule.max_share.value_or(1)});
    }
    if (rule.max_people) program.require(0, own, *rule.max_people);
    if (rule.max_share) program.require(-infinity, over_share, 0);
  }
  if (rules_.has_fixed_people() && has_own_people(day))
    program.require(rules_.people[day], people_starting(day), rules_.people[day]);
}

void ShiftColumns::add_seats() {
  // The room is fullest as a period begins, or as somebody comes back from a break.
  std::set<double> moments{0};
  for (const Start& start : starts) {
    for (const BreakWindow& window : start.breaks) {
      const double back = std::fmod(window.first + window.minutes, period_minutes_);
      if (back + instant < period_minutes_) moments.insert(back);
    }
  }
  for (const double moment : moments) {
    for (Terms& seated : at_work(moment, moment + instant)) {
      for (Term& term : seated) term.weight = std::round(term.weight);
      program.require(-infinity, std::move(seated), *rules_.seats);
    }
  }
}

std::vector<Terms> ShiftColumns::at_work(double from, double to) const {
  std::vector<Terms> people(positions);
  for (const Start& start : starts) {
    const auto spread = [&](int column, double begins, double minutes, double sign) {
      const int end = periods_touched(begins + minutes, period_minutes_);
      for (auto step = static_cast<int>(begins / period_minutes_); step < end; ++step) {
        const double passed = step * period_minutes_;
        const double share = (std::min(begins + minutes - passed, to) - std::max(begins - passed, from)) / (to - from);
        if (share > 1e-9) people[start.position_after(step)].push_back({column, sign * share});
      }
    };
    int column = start.column;
    spread(column, 0, start.minutes, 1);
    for (const BreakWindow& window : start.breaks) {
      for (int place = 0; place < window.places; ++place)
        spread(++column, window.first + place * period_minutes_, window.minutes, -1);
    }
  }
  return people;
}

// The first person takes the first place of every break, and so on, which keeps each person's breaks in order.
std::vector<Shift> ShiftColumns::shifts_in(std::span<const double> values) const {
  std::vector<Shift> shifts;
  for (const Start& start : starts) {
    const double time = start.time();
    const auto after = [&](double minutes) { return time + std::round(minutes * ms_per_minute); };
    for (double placed = 0; placed < values[start.column];) {
      Shift shift{start.kind, time, after(start.minutes), {}, 0};
      double alike_until = values[start.column];
      int first = start.column + 1;
      for (const BreakWindow& window : start.breaks) {
        int place = 0;
        double taken = values[first];
        while (taken <= placed) taken += values[first + ++place];
        alike_until = std::min(alike_until, taken);
        const double begins = window.first + place * period_minutes_;
        shift.breaks.push_back({after(begins), after(begins + window.minutes)});
        first += window.places;
      }
      shift.people = static_cast<int>(alike_until - placed);
      shifts.push_back(std::move(shift));
      placed = alike_until;
    }
  }
  return shifts;
}

void ShiftColumns::thin_out(Program& whole) const {
  const auto stride = static_cast<std::size_t>(periods_touched(60, period_minutes_));
  const auto step = static_cast<std::size_t>(periods_touched(rules_.start_every_minutes.value_or(1), period_minutes_));
  const auto follows = [&](std::size_t i) {
    return i > 0 && i < starts.size() && starts[i].run == starts[i - 1].run && starts[i].slot > starts[i - 1].slot &&
           starts[i].slot <= starts[i - 1].slot + step;
  };
  int kept = 0;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const Start& start = starts[i];
    for (int column = start.column; column < start.end_column; ++column) whole.columns[column].upper = 0;
    // Only the first and last of a window of starts reach its ends.
    if (start.slot % stride >= step && follows(i) && follows(i + 1)) continue;
    whole.columns[start.column].upper = infinity;
    int first = start.column + 1;
    const int turn = kept++ % 3;
    for (const BreakWindow& window : start.breaks) {
      whole.columns[first + turn * (window.places - 1) / 2].upper = infinity;
      first += window.places;
    }
  }
}

}  // namespace busyness::shifts
