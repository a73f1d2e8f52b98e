#pragma once

#include <vector>

namespace busyness {

/// Finds the runs of quiet or busy days that come back each year, such as the fortnight around Christmas. They are
/// too sudden for a smooth season. All values are logarithms.
class YearlyAnomalies {
 public:
  /// The days after a day that are needed to tell the level around it.
  static constexpr int days_to_settle = 7;

  explicit YearlyAnomalies(int first_day) : first_day_(first_day) {}

  /// Days come in order. `level` has the weekday and the month taken out, and is unknown on a closure or a holiday.
  void learn(double level);

  [[nodiscard]] double level(int day) const;
  /// The median of the nearest days, which keeps an anomaly's edges and drops a single odd day.
  [[nodiscard]] double level_around(int day) const;
  /// What earlier years say of this date, or 0.
  [[nodiscard]] double anomaly(int day) const;

 private:
  int first_day_;
  std::vector<double> levels_;
  std::vector<double> anomalies_;  ///< the level around each day, over that of its quarter
  double deviation_ = 0;           ///< of those, on ordinary days
};

}  // namespace busyness
