#include "core/forecaster/seasonal_level.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecaster/changes.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr int days_to_tell_growth = 84, most_years = 4;

}  // namespace

SeasonalLevel::SeasonalLevel(std::span<const LongPeriod> periods, Settings settings)
    : periods_(periods), settings_(settings), end_day_(periods.back().first_day + periods.back().days) {
  std::vector<double> changes;
  int days = 0;
  for (const LongPeriod& period : periods) {
    if (period.middle() < end_day_ - 2 * days_per_year) continue;
    const LongPeriod* earlier = period_at(period.middle() - days_per_year);
    if (earlier == nullptr) continue;
    changes.push_back(period.log_rate - earlier->log_rate);
    days += period.days;
  }
  if (days >= days_to_tell_growth)
    growth_ = lasting_growth(changes, days_to_tell_growth / std::min(periods.back().days, 28));

  const double latest_from = end_day_ - days_per_year;
  if (latest_from >= periods.front().first_day - 2) {
    for (const LongPeriod& period : periods) {
      const double from =
          std::min(std::max<double>(period.middle() - days_per_year / 2 - 7, periods.front().first_day), latest_from);
      double sum = 0, count = 0;
      const auto is_earlier = [=](const LongPeriod& other) { return other.middle() < from; };
      for (auto other = std::partition_point(periods.begin(), periods.end(), is_earlier);
           other != periods.end() && other->middle() < from + days_per_year; ++other) {
        sum += without_growth(*other);
        ++count;
      }
      seasons_.push_back(count > 0 ? without_growth(period) - sum / count : 0);
    }
  }

  double weights = 0;
  for (const LongPeriod& period : periods) {
    weights = weights * std::pow(1 - settings.level_gain, period.days / 30.0) + 1;
    level_ += (without_growth(period) - season(period.middle()) - level_) / weights;
  }
}

const LongPeriod* SeasonalLevel::period_at(double day) const {
  const auto has_ended = [=](const LongPeriod& period) { return period.first_day + period.days <= day + 0.5; };
  const auto found = std::partition_point(periods_.begin(), periods_.end(), has_ended);
  return found != periods_.end() && found->first_day <= day + 0.5 ? &*found : nullptr;
}

double SeasonalLevel::without_growth(const LongPeriod& period) const {
  return period.log_rate - growth_.value_or(0) * (period.middle() - end_day_) / days_per_year;
}

double SeasonalLevel::season(double day) const {
  if (!has_season()) return 0;
  std::vector<double> years;
  const double latest = day - std::floor((day - end_day_) / days_per_year + 1) * days_per_year;
  for (int back = 0; back < most_years; ++back) {
    if (const LongPeriod* then = period_at(latest - back * days_per_year))
      years.push_back(seasons_[then - periods_.data()]);
  }
  return years.empty() ? 0 : settings_.season_share * median(std::move(years));
}

double SeasonalLevel::log_rate(double day, std::optional<double> growth) const {
  return level_ + season(day) + growth.value_or(growth_.value_or(0)) * (day - end_day_) / days_per_year;
}

}  // namespace busyness
