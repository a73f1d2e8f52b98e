#include "core/shifts/lines/lines.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "core/messages/refusal.hpp"
#include "core/shifts/head_count.hpp"
#include "core/shifts/lines/trading.hpp"

namespace busyness::shifts {
namespace {

/// Every one is written out in the result. It allows a month for 10,000 people.
constexpr std::size_t most_duties = 250'000;
/// Where the horizon repeats, one more person takes over from so many who would have too little rest.
constexpr std::ptrdiff_t clashes_for_a_person = 4;

Duties duties_of(std::size_t kind, std::span<const Shift> shifts, const Timeline& timeline, const ShiftRules& rules) {
  const auto minutes_until = [&](double time) {
    return time / ms_per_minute - 1.0 * day_of(timeline.start) * minutes_per_day;
  };
  Duties duties;
  for (std::size_t i = 0; i < shifts.size(); ++i) {
    if (rules.worked_by(shifts[i].kind) != kind) continue;
    const double rested = std::ceil(minutes_until(shifts[i].end) + rules.rest_minutes() - 1e-6);
    duties.insert(duties.end(), shifts[i].people,
                  {i, static_cast<int>(minutes_until(shifts[i].start)), static_cast<int>(rested)});
    if (duties.size() > most_duties)
      throw Refusal("too-large", "These are too many shifts to give each person a line. Use fewer days.",
                    {.field = "lines"});
  }
  std::sort(duties.begin(), duties.end(),
            [](const Duty& a, const Duty& b) { return std::tie(a.start, a.shift) < std::tie(b.start, b.shift); });
  return duties;
}

/// The fewest people among whom these can be dealt in turn. No fewer could work them in any other way.
std::size_t fewest_people(const Duties& duties, int days_worked) {
  std::map<int, std::size_t> in_week;
  std::size_t people = 0;
  for (std::size_t i = 0, first = 0; i < duties.size(); ++i) {
    const int day = duties[i].start / minutes_per_day;
    while (duties[first].start / minutes_per_day < day && duties[first].rested <= duties[i].start) ++first;
    people = std::max({people, i + 1 - first, in_week[day / days_in_week]++ / days_worked + 1});
  }
  return people;
}

std::vector<Duties> share_out(const Duties& duties, std::size_t count, int cycle, Finish finish) {
  for (;;) {
    std::vector<Duties> people(count);
    for (std::size_t i = 0; i < duties.size(); ++i) people[i % count].push_back(duties[i]);
    trade_days(people, cycle, finish);
    const auto clashes =
        std::count_if(people.begin(), people.end(), [&](const Duties& own) { return clashes_on_repeat(own, cycle); });
    if (clashes == 0) return people;
    count += 1 + clashes / clashes_for_a_person;
  }
}

/// Early starters come first, as on a rota that is written by hand.
void put_in_order(std::vector<Duties>& people) {
  std::vector<std::pair<double, std::size_t>> ranks;
  for (const Duties& duties : people) {
    double minutes = 0;
    for (const Duty& duty : duties) minutes += duty.start % minutes_per_day;
    ranks.emplace_back(duties.empty() ? minutes_per_day : minutes / static_cast<double>(duties.size()), ranks.size());
  }
  std::sort(ranks.begin(), ranks.end());
  std::vector<Duties> ordered;
  ordered.reserve(people.size());
  for (const auto& [minute, person] : ranks) ordered.push_back(std::move(people[person]));
  people = std::move(ordered);
}

}  // namespace

std::vector<Line> lines_of(std::span<const Shift> shifts, const Timeline& timeline, const ShiftRules& rules,
                           Finish finish) {
  const int cycle = timeline.wraps ? static_cast<int>(std::lround((timeline.end - timeline.start) / ms_per_minute)) : 0;
  std::vector<double> paid_hours;
  for (const Shift& shift : shifts)
    paid_hours.push_back(timeline.kind_at(rules.kinds[shift.kind], shift.start).paid_hours());

  std::vector<Line> lines;
  for (std::size_t kind = 0; kind < rules.kinds.size(); ++kind) {
    const ShiftKind& rule = rules.kinds[kind];
    const Duties duties = duties_of(kind, shifts, timeline, rules);
    std::size_t count =
        std::max<std::size_t>(fewest_people(duties, rule.days_worked()), rule.team.value_or(Team{}).people);
    for (int week = 0; !rule.team && week <= timeline.week_of(timeline.end); ++week)
      count = std::max<std::size_t>(count, head_counts(shifts, week, timeline, rules)[kind]);
    std::vector<Duties> people = share_out(duties, count, cycle, finish);
    put_in_order(people);
    for (const Duties& own : people) {
      Line& line = lines.emplace_back(Line{kind});
      for (const Duty& duty : own) {
        line.shifts.push_back(duty.shift);
        line.paid_hours += paid_hours[duty.shift];
      }
    }
  }
  return lines;
}

}  // namespace busyness::shifts
