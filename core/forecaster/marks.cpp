#include "core/forecaster/marks.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr double least_factor = 0.01, most_factor = 100;
/// Two weeks each way, so that most of the days around a holiday are ordinary.
constexpr int days_around = 14;

/// An ordinary forecast for each weekday, from the week that ends on `day` or else the first coming one.
std::array<DayRow, 7> ordinary_week(const DailyHistory& daily, const Ensemble& ensemble, int day) {
  std::array<DayRow, 7> week;
  const int last = std::max(day, daily.last_day() + 7);
  for (int other = last - 6; other <= last; ++other) week[weekday_of(other)] = ensemble.ordinary_forecast(other);
  return week;
}

double growth_since(const DailyHistory& daily, int like, const std::array<DayRow, 7>& week) {
  std::vector<double> ratios;
  for (int day = like - days_around; day <= like + days_around; ++day) {
    const Overlap sums(week[weekday_of(day)], daily.calls(day));
    if (day != like && !daily.is_excluded(day) && sums.first > 0 && sums.second > 0) ratios.push_back(sums.ratio());
  }
  return ratios.empty() ? 1 : median(std::move(ratios));
}

/// One day's counts are noisy, so they are drawn toward the usual shape as far as chance explains their differences.
DayRow rates_behind(const DayRow& calls, DayRow usual) {
  const Overlap sums(calls, usual);
  double excess = 0;
  double squares = 0;
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    usual[slot] *= sums.second > 0 ? sums.ratio() : 0;
    if (std::isnan(calls[slot]) || usual[slot] == 0) continue;
    excess += square(calls[slot] - usual[slot]) - calls[slot];
    squares += square(usual[slot]);
  }
  const double variance = excess > 0 ? excess / squares : 0;
  DayRow rates(calls.size());
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    const bool was_closed = std::isnan(calls[slot]) || (calls[slot] == 0 && usual[slot] >= calls_that_prove_closure);
    if (was_closed) continue;
    rates[slot] =
        usual[slot] == 0 ? calls[slot] : usual[slot] * (1 + variance * calls[slot]) / (1 + variance * usual[slot]);
  }
  return rates;
}

}  // namespace

void Marks::check() const {
  for (const ScaledDays& scaled : scaled_days) {
    require_between(scaled.days, 1, 366, "days");
    require_between(scaled.factor, least_factor, most_factor, "factor");
  }
  for (const ScaledDays& scaled : scaled_days) {
    for (int day = scaled.day; day < scaled.day + scaled.days; ++day) {
      if (factor(day) < least_factor || factor(day) > most_factor) {
        refuse_argument("scaleDays", "must multiply a day by between " + format_number(least_factor) + " and " +
                                         format_number(most_factor) + " in all, but gives " + format_date(day) + " " +
                                         format_number(factor(day)));
      }
    }
  }
  for (const GivenEffect& given : holiday_effects) {
    if (given.factor != 0) require_between(given.factor, least_factor, most_factor, "factor");
  }
  for (const LikeDay& mark : like_days) {
    if (is_closed(mark.day)) refuse_argument("likeDays", "has " + format_date(mark.day) + ", which is also closed");
    if (like(mark.day) != &mark) refuse_argument("likeDays", "has " + format_date(mark.day) + " twice");
  }
}

bool Marks::is_closed(int day) const { return std::count(closed_days.begin(), closed_days.end(), day) > 0; }

const LikeDay* Marks::like(int day) const {
  const auto found = std::find_if(like_days.begin(), like_days.end(), [&](LikeDay mark) { return mark.day == day; });
  return found == like_days.end() ? nullptr : &*found;
}

double Marks::factor(int day) const {
  double product = 1;
  for (const ScaledDays& scaled : scaled_days) {
    if (day >= scaled.day && day < scaled.day + scaled.days) product *= scaled.factor;
  }
  return product;
}

DayRow forecast_like(const DailyHistory& daily, const Ensemble& ensemble, LikeDay mark) {
  const DayRow calls = daily.calls(mark.like);
  if (!any_known(calls))
    refuse_argument("like", "must be a day with actual calls in the history, but is " + format_date(mark.like));
  const std::array week = ordinary_week(daily, ensemble, mark.day);
  const double total = known_total(calls) * growth_since(daily, mark.like, week);
  DayRow rates = rates_behind(calls, week[weekday_of(mark.like)]);
  const double sum = known_total(rates);
  for (double& rate : rates) rate = rate > 0 ? rate * total / sum : 0;
  return rates;
}

}  // namespace busyness
