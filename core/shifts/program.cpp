#include "core/shifts/program.hpp"

#include <algorithm>

namespace busyness::shifts {

double sum_of(const Terms& terms, std::span<const double> values) {
  double sum = 0;
  for (const auto [column, weight] : terms) sum += weight * values[column];
  return sum;
}

int Program::add(const Variable& column) {
  columns.push_back(column);
  return static_cast<int>(columns.size()) - 1;
}

void Program::require(double lower, Terms terms, double upper) { rows.push_back({lower, std::move(terms), upper}); }

bool Program::admits(std::span<const double> values) const {
  constexpr double rounding = 1e-6;
  return std::all_of(rows.begin(), rows.end(), [&](const Constraint& row) {
    const double sum = sum_of(row.terms, values);
    return sum >= row.lower - rounding && sum <= row.upper + rounding;
  });
}

void Program::drop_settled_rows() {
  const auto is_fixed = [&](const Term& term) { return columns[term.column].lower == columns[term.column].upper; };
  std::erase_if(rows, [&](const Constraint& row) { return std::all_of(row.terms.begin(), row.terms.end(), is_fixed); });
}

}  // namespace busyness::shifts
