#include "core/shifts/one_day.hpp"

#include <algorithm>
#include <cmath>

namespace busyness::shifts {
namespace {

/// In people. The interior-point method leaves crumbs on every start.
constexpr double crumb = 1e-3;
/// Makes the relaxation add to a start that is already rounded only where no other start will do.
constexpr double surcharge = 2;

/// For each position, whether one of the day's shifts can be under way, or one of its periods lies there.
std::vector<bool> positions_touched(const ShiftColumns& shifts, std::size_t day) {
  std::vector<bool> touched(shifts.positions);
  for (const auto& open : shifts.periods) touched[open.position] = touched[open.position] || open.day == day;
  for (const auto& start : shifts.starts) {
    for (int step = 0; start.day() == day && step < start.length; ++step) touched[start.position_after(step)] = true;
  }
  return touched;
}

}  // namespace

OneDay::OneDay(Formulation& formulation, std::span<const double> draft, std::size_t day,
               std::span<const std::size_t> rounded)
    : program_(formulation.exact_near(draft, day)) {
  const ShiftColumns& shifts = formulation.shifts();
  const std::vector<bool> touched = positions_touched(shifts, day);
  const bool is_all_whole = rounded.size() == shifts.days.size();
  for (const auto& start : shifts.starts) {
    const bool is_rounded = std::find(rounded.begin(), rounded.end(), start.day()) != rounded.end();
    const bool overlaps = touched[start.position] || touched[start.position_after(start.length - 1)];
    if (start.day() == day || (overlaps && is_all_whole)) {
      whole_.push_back(&start);
      continue;
    }
    for (int column = start.column; column < start.end_column; ++column) {
      program_.columns[column].is_whole = false;
      if (is_rounded || !overlaps) program_.columns[column].fix(is_rounded ? std::round(draft[column]) : draft[column]);
    }
  }
  program_.drop_settled_rows();
}

Program OneDay::rounding_up(std::span<const double> draft, int part, int parts) {
  rounded_up_.resize(program_.columns.size());
  Program program = program_;
  for (Program::Variable& column : program.columns) column.is_whole = false;
  double total = 0;
  const ShiftColumns::Start* before = nullptr;
  for (const auto* start : whole_) {
    if (before != nullptr && start->kind != before->kind) total = 0;
    before = start;
    const int own_part = minute_of_day(start->time()) * parts / minutes_per_day;
    if (own_part > part) continue;
    if (own_part == part) {
      const double so_far = std::ceil(total - crumb);
      total += std::max(draft[start->column], 0.0);
      rounded_up_[start->column] = std::ceil(total - crumb) - so_far;
    }
    program.columns[start->column].lower = rounded_up_[start->column];
    program.columns[start->column].cost *= surcharge;
  }
  return program;
}

Program OneDay::choosing_starts() const {
  Program program = program_;
  for (const auto* start : whole_) {
    for (int column = start->column + 1; column < start->end_column; ++column) program.columns[column].is_whole = false;
  }
  return program;
}

Program OneDay::placing_breaks(std::span<const double> chosen) const {
  Program program = program_;
  for (const auto* start : whole_) {
    Program::Variable& people = program.columns[start->column];
    people.lower = std::round(chosen[start->column]);
    people.upper = people.lower + 1;
  }
  return program;
}

}  // namespace busyness::shifts
