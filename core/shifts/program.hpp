#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/numerics/special.hpp"

/// A mixed-integer program, and what the core asks of whoever solves it.
namespace busyness::shifts {

struct Term {
  int column;
  double weight;
};
using Terms = std::vector<Term>;

double sum_of(const Terms& terms, std::span<const double> values);

/// Asks for the values of least cost.
struct Program {
  struct Variable {
    double cost = 0, lower = 0, upper = infinity;
    bool is_whole = false;

    void fix(double value) { lower = upper = value, is_whole = false; }
  };
  struct Constraint {
    double lower;
    Terms terms;
    double upper;
  };

  /// Returns the new column's number.
  int add(const Variable& column);
  void require(double lower, Terms terms, double upper = infinity);
  [[nodiscard]] bool admits(std::span<const double> values) const;
  /// Drops the rows in which every column is fixed, which rounding error alone could make infeasible.
  void drop_settled_rows();

  std::vector<Variable> columns;
  std::vector<Constraint> rows;
};

/// The solver stops at whichever of these comes first.
struct SolverLimits {
  double seconds = infinity;
  double gap = 0;        ///< between its best answer and its bound
  double gap_share = 0;  ///< the same, as a share of the answer
  int nodes = 1'000'000;
  std::span<const double> start{};  ///< a known answer, for the first columns
};

struct SolverAnswer {
  std::vector<double> values{};  ///< empty if it found none
  double bound = -infinity;      ///< no values cost less; infinite if there are none
};

using OnValues = std::function<void(std::span<const double>)>;
/// Tells its last argument of each better answer as it is found.
using Solver = std::function<SolverAnswer(const Program&, const SolverLimits&, const OnValues&)>;

}  // namespace busyness::shifts
