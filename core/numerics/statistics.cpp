#include "core/numerics/statistics.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"

namespace busyness {

double median(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.empty()) return unknown;
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

double correlation(std::span<const double> xs, std::span<const double> ys) {
  double n = 0, x = 0, y = 0, xx = 0, yy = 0, xy = 0;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    if (std::isnan(xs[i] + ys[i])) continue;
    ++n;
    x += xs[i];
    y += ys[i];
    xx += xs[i] * xs[i];
    yy += ys[i] * ys[i];
    xy += xs[i] * ys[i];
  }
  const double spread = (n * xx - x * x) * (n * yy - y * y);
  return spread > 0 ? (n * xy - x * y) / std::sqrt(spread) : 0;
}

RatioEstimate::Unit RatioEstimate::total() const {
  Unit sum{0, 0};
  for (const auto& [top, bottom] : units_) sum = {sum.top + top, sum.bottom + bottom};
  return sum;
}

double RatioEstimate::value() const {
  const auto [top, bottom] = total();
  return bottom == 0 ? 0 : top / bottom;
}

double RatioEstimate::interval_width() const { return student_width(std::max(count() - 1, 1), 0.95) * error(); }

double RatioEstimate::error() const {
  const double ratio = value();
  if (std::isinf(ratio)) return ratio;
  double residuals = 0;
  for (const auto& [top, bottom] : units_) residuals += square(top - ratio * bottom);
  const double bottom = total().bottom;
  return bottom == 0 ? 0 : std::sqrt(residuals * count() / std::max(count() - 1, 1)) / bottom;
}

}  // namespace busyness
