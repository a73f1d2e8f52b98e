#include "core/outlook/hindcast.hpp"

#include <algorithm>
#include <cmath>

#include "core/history/calendar.hpp"
#include "core/numerics/special.hpp"
#include "core/outlook/fade.hpp"
#include "core/outlook/lead_error.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

/// A past day, and the last day with actuals that was at least the lead before it.
struct Target {
  int day, origin;
};

std::vector<Target> targets_of(const Daybook& book, int lead) {
  std::vector<Target> targets;
  int origin = book.first_day();
  for (int day = book.first_day() + lead; day <= book.last_day(); ++day) {
    if (any_known(book.calls(day - lead))) origin = day - lead;
    if (day - origin <= longest_lead) targets.push_back({day, origin});
  }
  return targets;
}

DayForecast forecast_of(Target target, int lead, const Daybook& book, Forecaster& forecaster) {
  forecaster.learn_through(target.origin);
  // By then, the days since the origin were known to have had no calls.
  std::vector<int> closed_days;
  for (int day = target.origin + 1; day <= target.day - lead; ++day) {
    if (!book.is_excluded(day)) closed_days.push_back(day);
  }
  DayForecast made = forecaster.forecast(target.day, closed_days);
  for (std::size_t slot = 0; slot < book.slots(); ++slot) {
    if (made.forecast[slot] == 0 && std::isnan(made.four_week_mean[slot])) made.forecast[slot] = unknown;
  }
  return made;
}

}  // namespace

Hindcast hindcast(const History& history, const HindcastOptions& options) {
  const int lead = options.lead_days;
  require_between(lead, 1, longest_lead, "leadDays");
  const Daybook book(history, options.excluded_days);
  const std::vector<Target> targets = targets_of(book, lead);
  int furthest_lead = lead;
  for (const Target& target : targets) furthest_lead = std::max(furthest_lead, target.day - target.origin);

  Forecaster forecaster(book, furthest_lead);
  History past = history;
  past.forecast.assign(past.size(), unknown);
  std::vector<DayForecast> trials;
  for (const Target& target : targets) {
    DayForecast made = forecast_of(target, lead, book, forecaster);
    for (std::size_t i = book.first_period(target.day), end = book.first_period(target.day + 1); i < end; ++i)
      past.forecast[i] = made.forecast[book.slot_of(past.start[i])];
    if (can_be_judged(book, made)) trials.push_back(std::move(made));
  }
  if (!any_known(past.forecast)) {
    throw Refusal("too-little-data",
                  "A hindcast needs actual calls on the same weekday twice, at least " + spell(std::max(lead, 7)) +
                      " days apart.",
                  {.field = "actual"});
  }
  return {std::move(past), choose_fade(observed_periods(book, trials)), compare(book, trials, lead)};
}

}  // namespace busyness
