#include "core/numerics/lanes.hpp"

#include <cmath>
#include <utility>
#include <vector>

namespace busyness {
namespace {

/// The mean of the exponential law over each of `size` equally likely stretches, so that the table's mean is exactly 1.
std::vector<float> stretch_means(std::size_t size) {
  std::vector<float> means;
  const auto count = static_cast<double>(size);
  double before = 0;
  while (means.size() < size) {
    const double survival = static_cast<double>(means.size() + 1) / count;
    const double after = survival * std::log(survival);
    means.push_back(static_cast<float>(1 - (after - std::exchange(before, after)) * count));
  }
  return means;
}

}  // namespace

const float* ExponentialLanes::shuffled_table() {
  static const std::vector<float> table = [] {
    std::vector<float> values = stretch_means(std::size_t{1} << table_bits);
    // std::shuffle differs from one library to the next.
    Random random(1);
    for (std::size_t left = values.size(); left > 1; --left) std::swap(values[left - 1], values[random() % left]);
    // The last places read on into a copy of the first.
    for (int lane = 0; lane + 1 < lane_count; ++lane) values.push_back(values[lane]);
    return values;
  }();
  return table.data();
}

}  // namespace busyness
