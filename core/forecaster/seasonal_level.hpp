#pragma once

#include <optional>
#include <span>
#include <vector>

namespace busyness {

/// A week or a month.
struct LongPeriod {
  int first_day, days;
  double log_rate;  ///< of its calls, or of those for each usual day

  [[nodiscard]] double middle() const { return first_day + (days - 1) / 2.0; }
};

/// Level, growth and time of year, from weekly or monthly totals. All are logarithms.
class SeasonalLevel {
 public:
  struct Settings {
    double season_share;  ///< of what earlier years show
    double level_gain;    ///< the weight of the latest month in the level
  };

  /// There must be a period, and they must outlive this.
  SeasonalLevel(std::span<const LongPeriod> periods, Settings settings);

  /// A year. It takes a year and a quarter to tell.
  [[nodiscard]] std::optional<double> growth() const { return growth_; }
  [[nodiscard]] bool has_season() const { return !seasons_.empty(); }
  /// The rate on a later day. A given growth takes the found one's place after the last period.
  [[nodiscard]] double log_rate(double day, std::optional<double> growth = {}) const;

 private:
  [[nodiscard]] const LongPeriod* period_at(double day) const;
  [[nodiscard]] double season(double day) const;
  [[nodiscard]] double without_growth(const LongPeriod& period) const;

  std::span<const LongPeriod> periods_;
  Settings settings_;
  int end_day_;
  std::optional<double> growth_;
  std::vector<double> seasons_;  ///< each period over the year around it
  double level_ = 0;
};

}  // namespace busyness
