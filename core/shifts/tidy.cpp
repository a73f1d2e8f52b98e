#include "core/shifts/tidy.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "core/shifts/head_count.hpp"

// A charge for using a start time at all would make each day's program many times as slow. So each day is solved once
// more, with a charge on each person that is larger the less their start is used.
namespace busyness::shifts {
namespace {

/// What one fewer of each is worth, in shifts' pay. They only rank schedules whose costs are within the rules' share.
constexpr double worth_of_person = 1, worth_of_start_time = 0.4, worth_of_shift = 0.1;

/// One week's shifts, counted.
struct WeekCount {
  WeekCount(std::span<const Shift> all, int week, const ShiftProblem& problem) {
    for (const int count : head_counts(all, week, problem.timeline, problem.rules)) people += count;
    for (const Shift& shift : all) {
      if (problem.timeline.week_of(shift.start) != week) continue;
      cost += shift.people * problem.timeline.kind_at(problem.rules.kinds[shift.kind], shift.start).price();
      shifts += shift.people;
      starting_at[minute_of_day(shift.start)] += shift.people;
    }
  }

  [[nodiscard]] double clutter() const {
    return worth_of_person * people + worth_of_start_time * static_cast<double>(starting_at.size()) +
           worth_of_shift * shifts;
  }

  double cost = 0;
  int people = 0, shifts = 0;
  std::map<int, int> starting_at;  ///< by the minute of the day
};

struct DayToTidy {
  BlockSearch* search;
  std::size_t day;
  int date, people;
};

/// Week by week, and the busiest first, since those set the head count.
std::vector<DayToTidy> days_to_tidy(const Searches& searches, const ShiftProblem& problem) {
  std::vector<DayToTidy> days;
  for (const auto& search : searches) {
    const std::vector<Shift> shifts = search->shifts();
    for (const std::size_t day : search->columns().days) {
      const int date = problem.timeline.days_until(problem.horizon.start_of(problem.horizon.days[day].first));
      int people = 0;
      for (const Shift& shift : shifts) people += problem.timeline.days_until(shift.start) == date ? shift.people : 0;
      if (people > 0) days.push_back({search.get(), day, date, people});
    }
  }
  const auto rank = [](const DayToTidy& one) { return std::tuple(one.date / days_in_week, -one.people, one.date); };
  std::sort(days.begin(), days.end(), [&](const DayToTidy& a, const DayToTidy& b) { return rank(a) < rank(b); });
  return days;
}

std::vector<Shift> with_others(std::vector<Shift> shifts, const BlockSearch* own, const Searches& searches) {
  for (const auto& search : searches) {
    if (search.get() == own) continue;
    for (Shift& shift : search->shifts()) shifts.push_back(std::move(shift));
  }
  return shifts;
}

/// `hired` is how many of each kind the week's busier days already need.
void add_charges(Program& program, const DayToTidy& one, const WeekCount& week, std::span<const int> hired,
                 const ShiftRules& rules) {
  const double pay = week.cost / week.shifts;
  std::vector<Terms> starting(hired.size());
  for (const auto& start : one.search->columns().starts) {
    Program::Variable& people = program.columns[start.column];
    if (const auto used = week.starting_at.find(minute_of_day(start.time())); used == week.starting_at.end()) {
      people.upper = people.lower;
    } else {
      people.cost += pay * (worth_of_shift + worth_of_start_time / used->second);
    }
    if (start.day() == one.day) starting[rules.worked_by(start.kind)].push_back({start.column, 1});
  }
  for (std::size_t kind = 0; kind < hired.size(); ++kind) {
    starting[kind].push_back({program.add({.cost = pay * worth_of_person / usual_days_worked}), -1});
    program.require(-infinity, std::move(starting[kind]), hired[kind]);
  }
}

}  // namespace

void tidy(const Searches& searches, const ShiftProblem& problem, const TimeLimit& time_limit,
          const Progress& progress) {
  const std::vector<DayToTidy> days = days_to_tidy(searches, problem);
  const ShiftRules& rules = problem.rules;
  std::vector<int> hired;
  double most_cost = 0;
  for (std::size_t i = 0; i < days.size(); ++i) {
    const DayToTidy& one = days[i];
    const int week = one.date / days_in_week;
    const std::vector<Shift> own = one.search->shifts();
    const WeekCount before(with_others(own, one.search, searches), week, problem);
    if (i == 0 || week != days[i - 1].date / days_in_week) {
      hired.assign(rules.kinds.size(), 0);
      most_cost = before.cost * (1 + rules.tidy_share);
    }
    const auto cost_of = [&](const std::vector<Shift>& shifts) {
      double cost = 0;
      for (const Shift& shift : shifts)
        cost += shift.people * problem.timeline.kind_at(rules.kinds[shift.kind], shift.start).price();
      return cost;
    };
    const double allowed = cost_of(own) + most_cost - before.cost;
    const auto alter = [&](Program& program) {
      Terms cost;
      for (const auto& start : one.search->columns().starts) cost.push_back({start.column, start.price});
      program.require(-infinity, std::move(cost), allowed);
      add_charges(program, one, before, hired, rules);
    };
    const auto is_wanted = [&](const std::vector<Shift>& shifts) {
      const WeekCount after(with_others(shifts, one.search, searches), week, problem);
      const double dearer = (cost_of(shifts) - cost_of(own)) / (before.cost / before.shifts);
      return after.people <= before.people && after.clutter() + dearer < before.clutter();
    };
    one.search->redo_day(one.day, alter, is_wanted, time_limit);

    std::vector<int> at_work(hired.size());
    for (const Shift& shift : one.search->shifts()) {
      const std::size_t kind = rules.worked_by(shift.kind);
      if (problem.timeline.days_until(shift.start) == one.date)
        hired[kind] = std::max(hired[kind], at_work[kind] += shift.people);
    }
    progress(static_cast<double>(i + 1) / static_cast<double>(days.size()));
  }
}

}  // namespace busyness::shifts
