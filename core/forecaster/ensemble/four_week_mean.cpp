#include "core/forecaster/ensemble/four_week_mean.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/numerics/special.hpp"

namespace busyness {

FourWeekMean::FourWeekMean(std::size_t slots) {
  for (auto& weekday : latest_) weekday.resize(slots);
}

void FourWeekMean::learn(int weekday, const DayRow& calls) {
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    Latest& latest = latest_[weekday][slot];
    if (!std::isnan(calls[slot])) latest.calls[latest.seen++ % weeks] = calls[slot];
  }
}

DayRow FourWeekMean::of(int weekday) const {
  DayRow means(latest_[weekday].size(), unknown);
  for (std::size_t slot = 0; slot < means.size(); ++slot) {
    const auto& [calls, seen] = latest_[weekday][slot];
    if (seen > 0) means[slot] = std::accumulate(calls.begin(), calls.end(), 0.0) / std::min(seen, weeks);
  }
  return means;
}

}  // namespace busyness
