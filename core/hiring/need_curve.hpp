#pragma once

#include <map>

#include "core/staffing/plans/plan.hpp"

namespace busyness::hiring {

/// One week's periods, and its goal.
struct WeekToPlan {
  HorizonInput input;
  PlanGoal goal;

  /// By planning it period by period. Lost time that is matched to Erlang C is matched for this week.
  [[nodiscard]] double fte_in_full() const;
};

/// The two things about a week that its need depends on, if agents grow as the load plus a multiple of its square root.
struct Workload {
  explicit Workload(const WeekToPlan& week);

  double fte = 0;       ///< who would just keep up, with shrinkage
  double thinness = 0;  ///< Σ√load / Σload. The need over `fte` is a straight line in this, whatever the week's shape
};

/// The need of any week, from a few full plans of one typical week with its calls scaled up and down.
class NeedCurve {
 public:
  explicit NeedCurve(WeekToPlan typical);

  /// With the week's calls multiplied by `factor`.
  double fte(const Workload& week, double factor);

 private:
  /// The typical week's need over its workload, so many rungs up the ladder of scales.
  double markup(int rung);

  WeekToPlan typical_;
  Workload workload_;
  std::map<int, double> markups_;
};

}  // namespace busyness::hiring
