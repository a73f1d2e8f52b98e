#pragma once

namespace busyness {

/// The incomplete gamma functions P(a, x) and Q(a, x) for one shape a, measured against the Poisson-like term
/// x^a e^-x / Γ(a + 1). Those ratios neither overflow nor underflow, and take O(1) time for any a.
class GammaTails {
 public:
  struct Lower {
    double log_share;  ///< log P
    double log_ratio;  ///< log(P / term)
  };

  explicit GammaTails(double shape);

  [[nodiscard]] Lower lower(double x) const;
  [[nodiscard]] double log_upper_ratio(double x) const;

 private:
  [[nodiscard]] double log_term(double x) const;
  /// P for side -1 and Q for side 1, within a few standard deviations of the shape.
  [[nodiscard]] double central_tail(double x, double side) const;
  [[nodiscard]] double far_lower_ratio(double x) const;
  [[nodiscard]] double far_upper_ratio(double x) const;

  double shape_;
  double log_peak_;
  double far_below_;
  double far_above_;
};

}  // namespace busyness
