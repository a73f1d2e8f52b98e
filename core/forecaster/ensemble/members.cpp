#include "core/forecaster/ensemble/members.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// In the order of their names. They span slow to quick, and the blend finds where a history lies between them.
constexpr std::array<FilterSettings, total_member_names.size() - 1> filter_settings{{
    {.level_variance = 0.002,
     .trend_variance = 0,
     .weekday_variance = 0.0005,
     .transient_variance = 1,
     .transient_kept = 0.8,
     .days_to_shift = 8,
     .weeks_to_shift = 4,
     .has_monthly_season = true,
     .has_yearly_season = false},
    {.level_variance = 0.05,
     .trend_variance = 0,
     .weekday_variance = 0.002,
     .transient_variance = 0.3,
     .transient_kept = 0.6,
     .days_to_shift = 5,
     .weeks_to_shift = 3,
     .has_monthly_season = true,
     .has_yearly_season = false},
    {.level_variance = 2,
     .trend_variance = 0,
     .weekday_variance = 0.2,
     .transient_variance = 1,
     .transient_kept = 0.5,
     .days_to_shift = 3,
     .weeks_to_shift = 2,
     .has_monthly_season = false,
     .has_yearly_season = false},
    {.level_variance = 0.01,
     .trend_variance = 1e-4,
     .weekday_variance = 0.002,
     .transient_variance = 0.3,
     .transient_kept = 0.6,
     .days_to_shift = 6,
     .weeks_to_shift = 4,
     .has_monthly_season = true,
     .has_yearly_season = false},
    {.level_variance = 0.01,
     .trend_variance = 0,
     .weekday_variance = 0.005,
     .transient_variance = 0.05,
     .transient_kept = 0.8,
     .days_to_shift = 3,
     .weeks_to_shift = 2,
     .has_monthly_season = false,
     .has_yearly_season = false},
    {.level_variance = 0.004,
     .trend_variance = 2e-6,
     .weekday_variance = 0.001,
     .transient_variance = 0.5,
     .transient_kept = 0.75,
     .days_to_shift = 8,
     .weeks_to_shift = 4,
     .has_monthly_season = true,
     .has_yearly_season = true},
}};
/// The filter that decides whether a day was an outlier or a closure.
constexpr std::size_t reference_filter = 1;
/// Until a season has come round again it cannot be told from a trend, and the reference filter stands in.
constexpr int days_to_know_year = 380;
/// One wild day would sway the four-week mean for a month, so it may stray only this far beyond all the filters.
constexpr double mean_leeway = 0.1;
/// A day with under this share of its calls was as good as closed.
constexpr double closed_share = 0.25;
/// An odd day is remembered as no less than a seventh of the usual, and no more than about three times it.
constexpr double quietest_outlier = -2, busiest_outlier = 1;

}  // namespace

Members::Members(const DailyHistory& daily)
    : daily_(daily),
      today_(daily.first_day() - 1),
      open_times_(daily.slots()),
      four_weeks_(daily.slots()),
      profiles_(daily.minutes()),
      calendar_(daily.first_day()) {
  const double first_level = known_total(daily.calls(daily.first_day()));
  for (const FilterSettings& settings : filter_settings) filters_.emplace_back(settings, std::max(first_level, 1.0));
}

void Members::learn_next_day() {
  ++today_;
  for (LevelFilter& filter : filters_) filter.advance();
  if (daily_.is_excluded(today_)) {
    calendar_.learn(false, 0);
    return;
  }
  learn_calls(daily_.calls(today_));
  views_.fill(std::nullopt);
  for (int weekday = 0; weekday < 7; ++weekday)
    week_[weekday] = filters_[reference_filter].usual_level(weekday) * exposure(weekday);
  calendar_.set_week(week_);
}

void Members::learn_calls(DayRow calls) {
  const int weekday = weekday_of(today_);
  const bool was_due = week_[weekday] > 0;
  const double total = known_total(calls);
  four_weeks_.learn(weekday, calls);
  open_times_.learn(today_, calls);
  const bool is_shut = total == 0 && (!open_times_.is_open(weekday) || week_[weekday] >= calls_that_prove_closure);
  if (is_shut || !any_known(calls)) {
    calendar_.learn(was_due, 0);
    return;
  }
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (calls[slot] == 0 && !open_times_.is_open(weekday, slot)) calls[slot] = unknown;
  }

  const CalendarTerms terms = calendar_.terms(today_);
  const double expected = filters_[reference_filter].level(terms, 0);
  const DayReading day = profiles_.read(weekday, std::move(calls), expected);
  double outlier = 0;
  if (day.exposure > 0) {
    const ObservedDay seen{day.level, day.exposure, day.exposure / std::max(exposure(weekday), day.exposure)};
    // A holiday that was foreseen from last year's must still be remembered for next year.
    outlier = filters_[reference_filter].outlier(terms.without_earlier_years(), seen);
    for (LevelFilter& filter : filters_) filter.learn(terms, seen);
  }
  profiles_.learn(weekday, day);
  calendar_.learn(outlier < std::log(closed_share), std::clamp(outlier, quietest_outlier, busiest_outlier));
}

double Members::exposure(int weekday) const {
  const DayRow& profile = profiles_.profile(weekday);
  if (!any_known(profile)) return open_times_.is_open(weekday) ? 1 : 0;
  double sum = 0;
  for (std::size_t slot = 0; slot < profile.size(); ++slot) {
    if (profile[slot] > 0 && open_times_.is_open(weekday, slot)) sum += profile[slot];
  }
  return sum;
}

Members::WeekdayView Members::view(int weekday) const {
  MemberForecasts member_forecasts{.four_week_mean = four_weeks_.of(weekday)};
  const std::array shapes = profiles_.shapes(weekday);
  MemberForecasts::Shares sums{};
  for (std::size_t slot = 0; slot < daily_.slots(); ++slot) {
    if (!open_times_.is_open(weekday, slot)) continue;
    const double pooled = shapes[Profiles::like_weekdays][slot];
    const double fallback = std::isnan(pooled) ? 0 : pooled;
    const double mean = member_forecasts.four_week_mean[slot];
    MemberForecasts::Shares shares{std::isnan(mean) ? fallback * filters_[reference_filter].usual_level(weekday)
                                                    : mean};
    for (std::size_t i = 0; i < shapes.size(); ++i)
      shares[i + 1] = std::isnan(shapes[i][slot]) ? fallback : shapes[i][slot];
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += shares[i];
    member_forecasts.open_slots.push_back(slot);
    member_forecasts.shares.push_back(shares);
  }
  const double even_share = 1 / static_cast<double>(std::max<std::size_t>(member_forecasts.shares.size(), 1));
  for (MemberForecasts::Shares& shares : member_forecasts.shares) {
    for (std::size_t i = 0; i < sums.size(); ++i) shares[i] = sums[i] > 0 ? shares[i] / sums[i] : even_share;
  }
  member_forecasts.totals[0] = sums[0];
  return {std::move(member_forecasts), exposure(weekday)};
}

std::size_t Members::stand_in_for(std::size_t member) const {
  const bool is_early = today_ - daily_.first_day() < days_to_know_year;
  return member > 0 && filter_settings[member - 1].has_yearly_season && is_early ? reference_filter + 1 : member;
}

MemberForecasts Members::member_forecasts(int day, std::span<const int> closed_days) const {
  std::optional<WeekdayView>& known = views_[weekday_of(day)];
  if (!known) known = view(weekday_of(day));
  MemberForecasts member_forecasts = known->member_forecasts;
  const CalendarTerms terms = calendar_.terms(day, closed_days);
  for (std::size_t member = 1; member < member_forecasts.totals.size(); ++member)
    member_forecasts.totals[member] = known->exposure * filters_[stand_in_for(member) - 1].level(terms, day - today_);
  const auto [least, most] = std::minmax_element(member_forecasts.totals.begin() + 1, member_forecasts.totals.end());
  member_forecasts.totals[0] =
      std::clamp(member_forecasts.totals[0], *least / (1 + mean_leeway), *most * (1 + mean_leeway));
  return member_forecasts;
}

}  // namespace busyness
