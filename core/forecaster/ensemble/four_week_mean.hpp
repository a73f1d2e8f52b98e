#pragma once

#include <array>
#include <vector>

#include "core/forecaster/daily_history.hpp"

namespace busyness {

/// What `baseline` forecasts, kept up a day at a time so that it can be asked at any lead.
class FourWeekMean {
 public:
  explicit FourWeekMean(std::size_t slots);

  void learn(int weekday, const DayRow& calls);
  [[nodiscard]] DayRow of(int weekday) const;

 private:
  static constexpr int weeks = 4;

  struct Latest {
    std::array<double, weeks> calls{};
    int seen = 0;
  };
  std::array<std::vector<Latest>, 7> latest_;
};

}  // namespace busyness
