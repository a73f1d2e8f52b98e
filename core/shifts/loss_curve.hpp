#pragma once

#include <set>
#include <vector>

#include "core/performance/delivery.hpp"

namespace busyness::shifts {

/// The calls that one period loses, as straight pieces that never lie above the true curve. A program built on them
/// therefore gives a true bound, and they are made exact wherever its answers fall.
///
/// The curve is an S. Up to its knee each agent saves more than the one before, and the pieces are chords. Past the
/// knee each saves less, and they are tangents.
class LossCurve {
 public:
  LossCurve(const Period& period, Measure measure, int floor);

  struct Piece {
    double agents;
    double saving;  ///< calls, for each agent
    bool is_chord;  ///< later pieces may save more, so the program must be made to fill this one first
  };
  struct Range {
    int fewest, most;
  };

  [[nodiscard]] int floor() const { return floor_; }
  /// The agents may be a fraction.
  double lost(double agents);
  /// From the floor up.
  std::vector<Piece> pieces();
  /// Whether the pieces promise more than these agents deliver.
  [[nodiscard]] bool overrates(double agents) const;
  /// Makes the pieces exact around these agents, and returns how far.
  Range make_exact_near(double agents);

 private:
  double saving(int agents) { return lost(agents) - lost(agents + 1); }
  /// The agents who would save all that is lost, if each saved as much as the next does.
  double reach(int agents);
  int find_knee();

  Delivery delivery_;
  Measure measure_;
  double calls_;
  int floor_, knee_;
  std::set<int> corners_;   ///< where the chords end, from the floor to the knee
  std::set<int> tangents_;  ///< each passes through these agents and one more
};

}  // namespace busyness::shifts
