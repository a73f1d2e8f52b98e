#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/queue/queue.hpp"

namespace busyness {

/// The distribution of one period's share, however it was found.
struct ShareLaw {
  Measure measure;
  double mean;
  std::function<double(double)> cdf;  ///< P(share <= x)

  /// The chance of service below `level`, or of abandonment above it.
  [[nodiscard]] double miss_chance(double level) const;

  /// The share that one period in twenty is worse than.
  [[nodiscard]] double bad_day() const;
};

struct Bin {
  double from, to, probability;
};

/// Where the distribution function is read for a histogram. A share on an edge goes to the better side of it.
std::vector<double> bin_edges(Measure measure, int count);

/// `count` equal bins, between one bar for 0 or less and one for 1 or more.
std::vector<Bin> histogram(const ShareLaw& law, int count);

}  // namespace busyness
