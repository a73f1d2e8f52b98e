#pragma once

#include <span>
#include <vector>

namespace busyness {

/// A normal law's standard deviation over its median absolute deviation.
inline constexpr double deviations_per_mad = 1.4826;

/// Of the values that are not NaN; NaN if there are none.
double median(std::vector<double> values);

/// Over the pairs in which neither is NaN; 0 if either does not vary.
double correlation(std::span<const double> xs, std::span<const double> ys);

/// Σ top / Σ bottom over independent units, with the delta method's standard error.
class RatioEstimate {
 public:
  void add(double top, double bottom) { units_.push_back({top, bottom}); }

  [[nodiscard]] int count() const { return static_cast<int>(units_.size()); }
  /// 0 when the bottoms sum to 0.
  [[nodiscard]] double value() const;
  [[nodiscard]] double error() const;
  /// Half the width of a 95% interval, which is wider the fewer units it rests on.
  [[nodiscard]] double interval_width() const;

 private:
  struct Unit {
    double top, bottom;
  };
  [[nodiscard]] Unit total() const;

  std::vector<Unit> units_;
};

}  // namespace busyness
