#include "core/outlook/marks.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/history/calendar.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

constexpr double least_factor = 0.01, most_factor = 100;
/// Two weeks each way, so that most of the days around a holiday are ordinary.
constexpr int days_around = 14;

std::string spell_day(int day) { return spell_start(day * ms_per_day).substr(0, sizeof "2026-03-02" - 1); }

/// An ordinary forecast for each weekday, from the week that ends on `day` or else the first coming one.
std::array<Row, 7> ordinary_week(const Daybook& book, const Forecaster& forecaster, int day) {
  std::array<Row, 7> week;
  const int last = std::max(day, book.last_day() + 7);
  for (int other = last - 6; other <= last; ++other) week[weekday_of(other)] = forecaster.forecast(other).forecast;
  return week;
}

double growth_since(const Daybook& book, int like, const std::array<Row, 7>& week) {
  std::vector<double> ratios;
  for (int day = like - days_around; day <= like + days_around; ++day) {
    const Overlap sums(week[weekday_of(day)], book.calls(day));
    if (day != like && !book.is_excluded(day) && sums.first > 0 && sums.second > 0) ratios.push_back(sums.ratio());
  }
  return ratios.empty() ? 1 : median(std::move(ratios));
}

/// One day's counts are noisy, so they are drawn toward the usual shape as far as chance explains their differences.
Row rates_behind(const Row& calls, Row usual) {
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
  Row rates(calls.size());
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    const bool was_closed = std::isnan(calls[slot]) || (calls[slot] == 0 && usual[slot] >= telling_calls);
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
        refuse_argument("scaleDays", "must multiply a day by between " + spell(least_factor) + " and " +
                                         spell(most_factor) + " in all, but gives " + spell_day(day) + " " +
                                         spell(factor(day)));
      }
    }
  }
  for (const LikeDay& mark : like_days) {
    if (is_closed(mark.day)) refuse_argument("likeDays", "has " + spell_day(mark.day) + ", which is also closed");
    if (like(mark.day) != &mark) refuse_argument("likeDays", "has " + spell_day(mark.day) + " twice");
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

Row forecast_like(const Daybook& book, const Forecaster& forecaster, LikeDay mark) {
  const Row calls = book.calls(mark.like);
  if (!any_known(calls))
    refuse_argument("like", "must be a day with actual calls in the history, but is " + spell_day(mark.like));
  const std::array week = ordinary_week(book, forecaster, mark.day);
  const double total = known_total(calls) * growth_since(book, mark.like, week);
  Row rates = rates_behind(calls, week[weekday_of(mark.like)]);
  const double sum = known_total(rates);
  for (double& rate : rates) rate = rate > 0 ? rate * total / sum : 0;
  return rates;
}

}  // namespace busyness
