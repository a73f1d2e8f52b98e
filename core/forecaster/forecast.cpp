#include "core/forecaster/forecast.hpp"
#include "core/forecaster/hindcast.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/error_parts.hpp"
#include "core/forecaster/fade.hpp"
#include "core/forecaster/forecast_comparison.hpp"
#include "core/forecaster/handle_times.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

/// Two working weeks give five, less any holidays.
constexpr int fewest_scored_days = 3;
constexpr int recent_days = 56;

/// The backtest of our forecast, or of its blend with the history's own.
struct LeadBacktest {
  ErrorByLead errors{};
  std::vector<std::vector<DayForecast>> past_forecasts{};  ///< for each tried lead
  std::vector<double> weights_of_ours{};                   ///< likewise, if it is the blend's
};

LeadBacktest backtest_of(const DailyHistory& daily, const Ensemble& ensemble, bool is_blend) {
  LeadBacktest backtest;
  for (const Ensemble::LeadRecord& record : ensemble.records()) {
    backtest.past_forecasts.push_back(record.past_forecasts);
    if (is_blend) {
      BlendedForecasts blended = blend_past_forecasts(daily, record.past_forecasts, record.lead);
      backtest.past_forecasts.back() = std::move(blended.past_forecasts);
      const bool is_untried = record.past_forecasts.empty() && !backtest.weights_of_ours.empty();
      backtest.weights_of_ours.push_back(is_untried ? backtest.weights_of_ours.back() : blended.weight_of_ours);
    }
    backtest.errors.add(daily, record.lead, backtest.past_forecasts.back());
  }
  return backtest;
}

bool has_coming_forecast(const DailyHistory& daily, int days_ahead) {
  for (int lead = 1; lead <= days_ahead; ++lead) {
    if (any_known(daily.row(daily.history().forecast, daily.last_day() + lead))) return true;
  }
  return false;
}

void add_periods(Forecast& ahead, const DailyHistory& daily, const ComingDay& day, const DayRow& calls,
                 const DayRow& handle) {
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (calls[slot] == 0) continue;
    append(ahead.coming,
           {.start = daily.start(day.day, slot), .forecast = calls[slot], .handle_seconds = handle[slot]});
    const Range range = period_range(calls[slot], day.total.uncertainty);
    ahead.alpha.push_back(day.total.uncertainty.alpha());
    ahead.low.push_back(range.low);
    ahead.high.push_back(range.high);
  }
}

void add_days(Forecast& ahead, const DailyHistory& daily, const Ensemble& ensemble, const ForecastOptions& options,
              const LeadBacktest& ours, const std::optional<LeadBacktest>& blend) {
  const Marks& marks = options.marks;
  const DayRow handle = forecast_handle_seconds(daily);
  // A mean for the whole history would otherwise stand in for that of the coming periods.
  if (any_known(handle)) ahead.coming.logged_handle_seconds.reset();
  for (int lead = 1; lead <= options.days_ahead; ++lead) {
    ComingDay day{daily.last_day() + lead, lead};
    if (marks.is_closed(day.day)) continue;
    const LikeDay* like = marks.like(day.day);
    DayRow calls = like != nullptr ? forecast_like(daily, ensemble, *like)
                                   : ensemble.forecast(day.day, marks.closed_days).forecast;
    const DayRow theirs = daily.row(daily.history().forecast, day.day);
    if (blend && like == nullptr && any_known(theirs)) {
      day.weight_of_ours = blend->weights_of_ours[rank_of_lead(lead)];
      calls = blend_with_theirs(std::move(calls), theirs, *day.weight_of_ours);
    }
    const double factor = marks.factor(day.day);
    for (double& period : calls) period *= factor;
    const ErrorByLead& errors = (day.weight_of_ours ? *blend : ours).errors;
    day.total = {known_total(calls), errors.at(lead)};
    day.added_variance = day.total.uncertainty.period_variance - errors.at(HindcastOptions{}.lead_days).period_variance;
    if (day.total.calls == 0) continue;
    day.range = total_range({&day.total, 1}, 0);
    add_periods(ahead, daily, day, calls, handle);
    ahead.days.push_back(day);
  }
}

std::vector<ComingWeek> weeks_of(std::span<const ComingDay> days, int last_day, int days_ahead,
                                 const ErrorByLead& errors) {
  std::vector<ComingWeek> weeks;
  for (int first = last_day + 1; first <= last_day + days_ahead; first += weeks.back().days) {
    const int end = std::min(first + 7 - weekday_of(first), last_day + days_ahead + 1);
    ComingWeek week{first, end - first};
    std::vector<UncertainTotal> totals;
    for (const ComingDay& day : days) {
      if (day.day < first || day.day >= end) continue;
      totals.push_back(day.total);
      week.total += day.total.calls;
      week.is_measured &= day.total.uncertainty.is_measured;
    }
    week.open_days = static_cast<int>(totals.size());
    // Under a week ahead, each past forecast had seen some of the others' days, which hides what they have in common.
    week.range = total_range(totals, errors.at(std::max(end - 1 - last_day, 7)).week_correlation);
    weeks.push_back(week);
  }
  return weeks;
}

std::vector<RecentDay> recent_of(const DailyHistory& daily, const Members& members) {
  std::vector<RecentDay> recent;
  for (int day = std::max(daily.last_day() - recent_days + 1, daily.first_day()); day <= daily.last_day(); ++day) {
    const DayRow calls = daily.calls(day);
    if (known_total(calls) > 0 || (any_known(calls) && members.is_open(weekday_of(day))))
      recent.push_back({day, known_total(calls), daily.is_excluded(day)});
  }
  return recent;
}

void add_weights(Forecast& ahead, const Ensemble::LeadRecord& record, const Members& members) {
  for (const std::string_view name : total_member_names) ahead.total_weights.push_back({name, 0});
  for (std::size_t i = 0; i < total_member_names.size(); ++i)
    ahead.total_weights[members.stand_in_for(i)].weight += record.totals.weights()[i];
  for (std::size_t i = 0; i < shape_member_names.size(); ++i)
    ahead.shape_weights.push_back({shape_member_names[i], record.shapes.weights()[i]});
}

}  // namespace

Forecast forecast_ahead(const History& history, const ForecastOptions& options) {
  require_between(options.days_ahead, 1, longest_lead, "daysAhead");
  options.marks.check();
  const DailyHistory daily(history, options.excluded_days);
  Ensemble ensemble(daily, std::max(options.days_ahead, 7));
  ensemble.learn_through(daily.last_day());
  if (std::ssize(ensemble.records().front().past_forecasts) < fewest_scored_days) {
    throw Refusal("too-little-data",
                  "A forecast needs about two weeks of actual calls, so that it can learn from one and be tried on "
                  "the other.",
                  {.field = "actual"});
  }

  const LeadBacktest ours = backtest_of(daily, ensemble, false);
  std::optional<LeadBacktest> blend;
  if (options.blend && has_coming_forecast(daily, options.days_ahead)) blend = backtest_of(daily, ensemble, true);
  const LeadBacktest& shown = blend ? *blend : ours;

  Forecast ahead{.coming = empty_like(history), .leads = shown.errors.leads()};
  add_days(ahead, daily, ensemble, options, ours, blend);
  ahead.weeks = weeks_of(ahead.days, daily.last_day(), options.days_ahead, shown.errors);
  ahead.recent = recent_of(daily, ensemble.members());

  const std::size_t rank = shown.errors.at(7).is_measured ? rank_of_lead(7) : 0;
  add_weights(ahead, ensemble.records()[rank], ensemble.members());
  const std::vector<Observation> periods = observed_periods(daily, shown.past_forecasts[rank]);
  ahead.day_share = error_parts(split_into_days(periods, 0), 1).day_share();
  ahead.fade_per_hour = choose_fade(periods);
  return ahead;
}

}  // namespace busyness
