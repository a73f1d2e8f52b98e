#include "core/forecaster/hindcast.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecaster/fade.hpp"
#include "core/forecaster/lead_error.hpp"
#include "core/forecaster/long_periods.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// A past day, and the last day with actuals that was at least the lead before it.
struct Target {
  int day, origin;
};

std::vector<Target> targets_of(const DailyHistory& daily, int lead) {
  std::vector<Target> targets;
  int origin = daily.first_day();
  for (int day = daily.first_day() + lead; day <= daily.last_day(); ++day) {
    if (any_known(daily.calls(day - lead))) origin = day - lead;
    if (day - origin <= longest_lead) targets.push_back({day, origin});
  }
  return targets;
}

DayForecast forecast_of(Target target, int lead, const DailyHistory& daily, Ensemble& ensemble) {
  ensemble.learn_through(target.origin);
  // By then, the days since the origin were known to have had no calls.
  std::vector<int> closed_days;
  for (int day = target.origin + 1; day <= target.day - lead; ++day) {
    if (!daily.is_excluded(day)) closed_days.push_back(day);
  }
  DayForecast made = ensemble.forecast(target.day, {closed_days});
  for (std::size_t slot = 0; slot < daily.slots(); ++slot) {
    if (made.forecast[slot] == 0 && std::isnan(made.four_week_mean[slot])) made.forecast[slot] = unknown;
  }
  return made;
}

/// A quiet holiday in the first week is all that is known of its weekday, and misleads for some weeks.
void add_days_misled_at_start(std::vector<int>& days, const DailyHistory& daily, const HolidayCalendar& holidays,
                              int lead) {
  constexpr double quiet_share = 0.75;
  constexpr int days_to_forget = 21;
  for (int day = daily.first_day(); day < daily.first_day() + 7; ++day) {
    if (holidays.on(day).empty() || !(daily.total(day) < quiet_share * daily.total(day + 7))) continue;
    for (int later = day + 7; later <= std::min(day + lead + days_to_forget, daily.last_day()); later += 7)
      days.push_back(later);
  }
}

}  // namespace

Hindcast hindcast(const History& history, const HindcastOptions& options) {
  const int lead = options.lead_days;
  require_between(lead, 1, longest_lead, "leadDays");
  if (has_long_periods(history)) return hindcast_long_periods(history, options);
  const DailyHistory daily(history, options.excluded_days);
  const HolidayCalendar holidays(options.holidays);
  const Life life = life_of(daily, holidays);
  const std::vector<Target> targets = targets_of(daily, lead);
  int furthest_lead = lead;
  for (const Target& target : targets) furthest_lead = std::max(furthest_lead, target.day - target.origin);

  Ensemble ensemble(daily, holidays, furthest_lead);
  History past = history;
  past.forecast.assign(past.size(), unknown);
  std::vector<DayForecast> past_forecasts;
  std::vector<int> one_off_days;
  for (const Target& target : targets) {
    DayForecast made = forecast_of(target, lead, daily, ensemble);
    for (std::size_t i = daily.first_period(target.day), end = daily.first_period(target.day + 1); i < end; ++i)
      past.forecast[i] = made.forecast[daily.slot_of(past.start[i])];
    if (made.is_holiday || life.explains_miss(target.day, lead)) one_off_days.push_back(target.day);
    if (can_be_scored(daily, made)) past_forecasts.push_back(std::move(made));
  }
  ensemble.learn_through(daily.last_day());
  for (const int day : ensemble.members().odd_holidays()) one_off_days.push_back(day);
  add_days_misled_at_start(one_off_days, daily, holidays, lead);
  std::sort(one_off_days.begin(), one_off_days.end());
  one_off_days.erase(std::unique(one_off_days.begin(), one_off_days.end()), one_off_days.end());
  std::erase_if(past_forecasts, [&](const DayForecast& made) {
    return std::binary_search(one_off_days.begin(), one_off_days.end(), made.day);
  });
  if (!any_known(past.forecast)) {
    throw Refusal("too-little-data",
                  "A hindcast needs actual calls on the same weekday twice, at least " +
                      format_number(std::max(lead, 7)) + " days apart.",
                  {.field = "actual"});
  }
  return {std::move(past), choose_fade(observed_periods(daily, past_forecasts)), compare(daily, past_forecasts, lead),
          life.changes, std::move(one_off_days)};
}

}  // namespace busyness
