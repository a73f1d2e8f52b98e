#include "core/forecaster/forecast.hpp"
#include "core/forecaster/hindcast.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/error_parts.hpp"
#include "core/forecaster/coming_days.hpp"
#include "core/forecaster/fade.hpp"
#include "core/forecaster/forecast_comparison.hpp"
#include "core/forecaster/handle_times.hpp"
#include "core/forecaster/long_periods.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

constexpr int recent_days = 56;
/// No history is tried this far ahead, so the error there is carried on from the longest lead that was.
constexpr std::array untried_leads{273, 364, 455, most_days_ahead};
/// Up to here the members' own trends, which fade, are kept. By the longest tried lead the yearly growth has taken
/// over.
constexpr int last_lead_of_trend = 28;
/// Growth of over a quarter in a year seldom goes on. It is a logarithm.
constexpr double steep_growth = 0.223;
/// No run of public holidays closes this many of a centre's open days.
constexpr int fewest_silent_days = 4;

/// The backtest of our forecast, or of its blend with the history's own.
struct LeadBacktest {
  ErrorByLead errors{};
  std::vector<std::vector<DayForecast>> past_forecasts{};  ///< for each tried lead
  std::vector<double> weights_of_ours{};                   ///< likewise, if it is the blend's
};

LeadBacktest backtest_of(const DailyHistory& daily, const Ensemble& ensemble, const Life& life, int days_ahead,
                         bool is_blend) {
  LeadBacktest backtest;
  for (const Ensemble::LeadRecord& record : ensemble.records()) {
    std::vector<DayForecast>& past_forecasts = backtest.past_forecasts.emplace_back(record.past_forecasts);
    std::erase_if(past_forecasts, [&](const DayForecast& past) { return life.explains_miss(past.day, record.lead); });
    if (is_blend) {
      BlendedForecasts blended = blend_past_forecasts(daily, past_forecasts, record.lead);
      past_forecasts = std::move(blended.past_forecasts);
      const bool is_untried = past_forecasts.empty() && !backtest.weights_of_ours.empty();
      backtest.weights_of_ours.push_back(is_untried ? backtest.weights_of_ours.back() : blended.weight_of_ours);
    }
    backtest.errors.add(daily, record.lead, past_forecasts);
  }
  // The error at half a year is largely the season's, which does not go on growing. A year's change shows what does.
  const std::optional wander =
      life.yearly_variance ? std::optional(*life.yearly_variance / days_per_year) : std::nullopt;
  for (const int lead : untried_leads) {
    if (backtest.errors.leads().back().lead < days_ahead) backtest.errors.add_untried(lead, wander);
  }
  return backtest;
}

bool has_coming_forecast(const DailyHistory& daily, int days_ahead) {
  for (int lead = 1; lead <= days_ahead; ++lead) {
    if (any_known(daily.row(daily.history().forecast, daily.last_day() + lead))) return true;
  }
  return false;
}

double growth_factor(const Ensemble& ensemble, const Growth& growth, int lead) {
  if (!growth.given && !growth.found) return 1;
  const double way = as_share(static_cast<double>(lead - last_lead_of_trend) / (longest_lead - last_lead_of_trend));
  const double wanted = growth.given.value_or(growth.found.value_or(0)) * lead / days_per_year;
  return std::exp((growth.given ? 1 : way) * (wanted - ensemble.trend(lead)));
}

/// Lists the day if it is a holiday or is changed by one, and gives the variance that this adds.
double note_holiday(Forecast& ahead, const Members& members, const Marks& marks, int day) {
  const std::optional<Occasion> occasion = members.occasion(day);
  if (!occasion) {
    if (members.closes_every_year(day) && members.is_open(weekday_of(day)) && marks.like(day) == nullptr)
      ahead.holidays.push_back({day, "Closed in earlier years", Relation::on, {0, 0, Basis::learnt}});
    return 0;
  }
  const bool is_on = occasion->relation == Relation::on;
  HolidayEffect effect = members.effect(*occasion, day, {marks.closed_days, marks.holiday_effects});
  if (marks.is_closed(day) || marks.like(day) != nullptr) {
    effect = {marks.is_closed(day) ? 0.0 : 1.0, 0, Basis::given, effect.times_seen};
  } else if (!members.is_open(weekday_of(day))) {
    effect = {0, 0, Basis::learnt, effect.times_seen};
  }
  const bool is_changed = effect.factor != 1 && members.is_open(weekday_of(day)) && !marks.is_closed(day);
  if (is_on || is_changed) ahead.holidays.push_back({day, occasion->holiday->name, occasion->relation, effect});
  return effect.variance;
}

void add_days(Forecast& ahead, const DailyHistory& daily, const Ensemble& ensemble, const ForecastOptions& options,
              const LeadBacktest& ours, const std::optional<LeadBacktest>& blend) {
  const Marks& marks = options.marks;
  const DaySlots slots{daily.minutes(), forecast_handle_seconds(daily), options.clock_changes};
  // A mean for the whole history would otherwise stand in for that of the coming periods.
  if (any_known(slots.handle_seconds)) ahead.coming.logged_handle_seconds.reset();
  for (int lead = 1; lead <= options.days_ahead; ++lead) {
    ComingDay day{daily.last_day() + lead, lead};
    const double holiday_variance = note_holiday(ahead, ensemble.members(), marks, day.day);
    if (marks.is_closed(day.day)) continue;
    const LikeDay* like = marks.like(day.day);
    DayRow calls = like != nullptr ? forecast_like(daily, ensemble, *like)
                                   : ensemble.forecast(day.day, {marks.closed_days, marks.holiday_effects}).forecast;
    const double growth = growth_factor(ensemble, ahead.growth, lead);
    for (double& period : calls) period *= growth;
    const DayRow theirs = daily.row(daily.history().forecast, day.day);
    if (blend && like == nullptr && any_known(theirs)) {
      day.weight_of_ours = blend->weights_of_ours[rank_of_lead(lead)];
      calls = blend_with_theirs(std::move(calls), theirs, *day.weight_of_ours);
    }
    const double factor = marks.factor(day.day);
    for (double& period : calls) period *= factor;
    const ErrorByLead& errors = (day.weight_of_ours ? *blend : ours).errors;
    Uncertainty& uncertainty = day.total.uncertainty = errors.at(lead);
    uncertainty.period_variance += holiday_variance;
    uncertainty.day_variance += holiday_variance;
    day.added_variance = uncertainty.period_variance - errors.at(HindcastOptions{}.lead_days).period_variance;
    add_day(ahead, slots, day, calls);
  }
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

/// A silence too short to be a stop is forecast as a closure that is over, which only the planner can confirm.
void doubt_silence(Forecast& ahead, const DailyHistory& daily, const Members& members) {
  int since = daily.last_day() + 1, open_days = 0;
  for (int day = daily.last_day(); day > daily.first_day() && !(daily.total(day) > 0); --day) {
    if (daily.total(day) != 0 || !members.is_busy(weekday_of(day))) continue;
    since = day;
    ++open_days;
  }
  if (open_days < fewest_silent_days || daily.is_in_silence(daily.last_day())) return;
  ahead.doubts.push_back({DoubtKind::lately_silent, "The history has no calls from " + format_date(since) +
                                                        " on. The forecast takes that for a closure, and starts "
                                                        "after it at the old level."});
}

void doubt_recent_change(Forecast& ahead, int last_day) {
  if (ahead.changes.empty() || last_day - ahead.changes.back().day >= days_to_follow) return;
  const std::string date = format_date(ahead.changes.back().day);
  ahead.doubts.push_back(
      {DoubtKind::recent_change,
       ahead.changes.back().kind == ChangeKind::step
           ? "Calls moved to a new level on " + date + ". That may not last, so the forecast follows it only in part."
           : "The queue opened on " + date + ", so the forecast rests on few days, and may lack some weekdays."});
}

Forecast forecast_days(const History& history, const ForecastOptions& options) {
  const DailyHistory daily(history, options.excluded_days);
  const HolidayCalendar holidays(options.holidays);
  const Life life = life_of(daily, holidays);
  Ensemble ensemble(daily, holidays, std::max(options.days_ahead, 7));
  ensemble.learn_through(daily.last_day());
  const bool is_untried = std::ssize(ensemble.records().front().past_forecasts) < fewest_scored_days;
  if (is_untried && !daily.was_launched()) {
    throw Refusal("too-little-data",
                  "A forecast needs about two weeks of actual calls, so that it can learn from one and be tried on "
                  "the other.",
                  {.field = "actual"});
  }

  const LeadBacktest ours = backtest_of(daily, ensemble, life, options.days_ahead, false);
  std::optional<LeadBacktest> blend;
  if (options.blend && has_coming_forecast(daily, options.days_ahead))
    blend = backtest_of(daily, ensemble, life, options.days_ahead, true);
  const LeadBacktest& shown = blend ? *blend : ours;

  Forecast ahead{.coming = empty_like(history),
                 .changes = life.changes,
                 .growth = {life.growth, options.growth},
                 .leads = shown.errors.leads()};
  add_days(ahead, daily, ensemble, options, ours, blend);
  add_weeks(ahead, daily.last_day(), options.days_ahead,
            [&](int lead) { return shown.errors.at(lead).week_correlation; });
  if (!ensemble.members().knows_year()) warn_of_unknown_season(ahead, options.days_ahead);
  doubt_recent_change(ahead, daily.last_day());
  doubt_silence(ahead, daily, ensemble.members());
  ahead.recent = recent_of(daily, ensemble.members());

  const std::size_t rank = shown.errors.at(7).is_measured ? rank_of_lead(7) : 0;
  add_weights(ahead, ensemble.records()[rank], ensemble.members());
  const std::vector<Observation> periods = observed_periods(daily, shown.past_forecasts[rank]);
  ahead.day_share = error_parts(split_into_days(periods, 0), 1).day_share();
  ahead.fade_per_hour = choose_fade(periods);
  return ahead;
}

void doubt_error(Forecast& ahead, int days_ahead) {
  const auto is_a_week_ahead = [](const LeadError& error) { return error.lead >= 7; };
  const auto week_ahead = std::find_if(ahead.leads.begin(), ahead.leads.end(), is_a_week_ahead);
  const std::vector<Doubt> wild = doubts_about_error(week_ahead->uncertainty.alpha());
  ahead.doubts.insert(ahead.doubts.end(), wild.begin(), wild.end());
  if (!wild.empty() || days_ahead <= 7) return;
  for (const ComingWeek& week : ahead.weeks) {
    if (week.open_days < 2 || week.total < 1 || doubts_about_error(1 / week.variance).empty()) continue;
    ahead.doubts.push_back({DoubtKind::wild_later, "By the week of " + format_date(week.first_day) +
                                                       ", the forecast's range is too wide to plan on."});
    return;
  }
}

void doubt_growth(Forecast& ahead, int days_ahead) {
  const double found = ahead.growth.found.value_or(0);
  if (ahead.growth.given || std::abs(found) < steep_growth || days_ahead <= last_lead_of_trend) return;
  ahead.doubts.push_back({DoubtKind::steep_growth, std::string("Calls have ") + (found > 0 ? "risen" : "fallen") +
                                                       " by " +
                                                       format_number(std::round(100 * std::abs(std::expm1(found)))) +
                                                       "% in a year, and are forecast to go on doing so."});
}

/// Three years of quarter-hours.
constexpr std::size_t most_silent_periods = 105'000;

/// Repeats the last week's periods with no calls, since most exports give a silent queue no rows.
History with_silence_through(History history, int last_day) {
  const std::size_t size = history.size();
  const auto first =
      std::upper_bound(history.start.begin(), history.start.end(), history.start.back() - 7 * ms_per_day) -
      history.start.begin();
  for (std::size_t i = first; history.size() < size + most_silent_periods; ++i) {
    const double start = history.start[i] + 7 * ms_per_day;
    if (day_of(start) > last_day) break;
    append(history, {.start = start, .actual = 0});
  }
  return history;
}

void check_options(const ForecastOptions& options) {
  require_between(options.days_ahead, 1, most_days_ahead, "daysAhead");
  options.marks.check();
}

}  // namespace

Forecast forecast_ahead(const History& history, const ForecastOptions& options) {
  check_options(options);
  const std::optional<int> through = options.exported_through;
  const bool has_ended = through && !history.start.empty() && history.start.size() == history.size() &&
                         day_of(history.start.back()) + 7 <= *through;
  Forecast ahead = has_long_periods(history) ? forecast_long_periods(history, options)
                   : has_ended               ? forecast_days(with_silence_through(history, *through), options)
                                             : forecast_days(history, options);
  doubt_error(ahead, options.days_ahead);
  doubt_growth(ahead, options.days_ahead);
  if (!ahead.changes.empty() && ahead.changes.back().kind == ChangeKind::stop) {
    ahead.doubts.push_back(
        {DoubtKind::stopped, "The queue has had next to no calls since " + format_date(ahead.changes.back().day) +
                                 ", so it is forecast to stay silent. If it will open again, leave those days out."});
  }
  return ahead;
}

}  // namespace busyness
