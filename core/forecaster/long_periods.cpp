#include "core/forecaster/long_periods.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecaster/coming_days.hpp"
#include "core/forecaster/handle_times.hpp"
#include "core/forecaster/seasonal_level.hpp"
#include "core/forecaster/spread.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr int fewest_long_periods = 3;
/// The first is used until another has done clearly better on earlier periods, which is by this share of the error.
constexpr std::array<SeasonalLevel::Settings, 6> level_settings{{
    {.season_share = 1, .level_gain = 0.4},
    {.season_share = 1, .level_gain = 0.15},
    {.season_share = 1, .level_gain = 0.8},
    {.season_share = 0.5, .level_gain = 0.4},
    {.season_share = 0, .level_gain = 0.2},
    {.season_share = 0, .level_gain = 0.8},
}};
constexpr double clearly_better = 0.05;
/// Past forecasts are tried from this many of the latest periods, and it takes this many to measure an error.
constexpr int most_origins = 52, fewest_misses = 6;
/// Totals cannot show how days and periods stray within them, so these are assumed. They are typical of a large centre.
constexpr double assumed_day_variance = square(0.06), assumed_period_variance = square(0.07);
/// Until it is measured, a total is taken to miss by 5%, which counts as this many misses.
constexpr double assumed_total_variance = square(0.05), assumed_misses = 2;
/// A few steady years do not show that the next will be as steady, so the level drifts by at least 5% in a year.
constexpr double least_wander = square(0.05) / 365;
/// A first or last period with under this share of its calls, and this many usual misses short, is a part of one.
constexpr double part_share = 0.7, part_deviations = 4;
/// A period with under this share of the usual calls has only strays.
constexpr double silent_share = 0.03;

bool is_monthly(const History& history) { return history.period_minutes > 7 * minutes_per_day; }

/// The week or month that holds `day`. Weeks start on the weekday of the history's.
LongPeriod period_holding(const History& history, int day) {
  if (!is_monthly(history)) return {day - weekday_of(day - day_of(history.start.front()) + 4), 7, unknown};
  const int first = day - civil_date(day).day + 1;
  return {first, 32 - civil_date(first + 31).day, unknown};
}

/// A week of the pattern.
struct UsualWeek {
  History periods;
  std::vector<int> minutes{};
  std::array<DayRow, 7> days{};  ///< the mean day's sums to 1
};

UsualWeek usual_week(const ForecastOptions& options) {
  constexpr int monday = 4;
  UsualWeek week{spread_total({.total = 7, .day = monday, .pattern = options.pattern, .hours = options.hours})};
  require_between(week.periods.period_minutes.value_or(0), 1, minutes_per_day, "periodMinutes");
  week.periods.actual = week.periods.forecast;
  const DailyHistory daily(week.periods, {});
  week.minutes = daily.minutes();
  for (int weekday = 0; weekday < 7; ++weekday) {
    week.days[weekday] = daily.calls(monday + weekday);
    for (double& calls : week.days[weekday]) calls = calls > 0 ? calls : 0;
  }
  return week;
}

/// What a period's total depends on: its usual days, those that are not holidays, or neither, as where calls come
/// from a monthly bill.
enum class Driver { usual_days, open_days, period };

/// The history as rates for each unit of a driver.
struct Rates {
  const UsualWeek* week;
  const HolidayCalendar* holidays;
  Driver driver;
  std::vector<LongPeriod> periods{};

  [[nodiscard]] bool is_shut(int day) const {
    return driver == Driver::open_days && !holidays->on(day).empty() && !holidays->on(day).front().is_minor;
  }
  [[nodiscard]] double usual_days(const LongPeriod& period) const {
    double days = 0;
    for (int day = period.first_day; day < period.first_day + period.days; ++day)
      days += is_shut(day) ? 0 : known_total(week->days[weekday_of(day)]);
    return days;
  }
  [[nodiscard]] double units(const LongPeriod& period) const {
    return driver == Driver::period ? 1 : usual_days(period);
  }
};

/// The usual days over which a coming period's total is shared. Past totals already lack the calls of a holiday that
/// the planner says is closed or quiet, so its share goes to the period's other days.
double sharing_days(const Rates& rates, const LongPeriod& period, std::span<const GivenEffect> effects) {
  double days = rates.usual_days(period);
  for (int day = period.first_day; day < period.first_day + period.days; ++day) {
    const std::span<const Holiday> listed = rates.holidays->on(day);
    if (listed.empty() || listed.front().is_minor || rates.is_shut(day)) continue;
    days -=
        (1 - std::min(given_factor(effects, listed).value_or(1), 1.0)) * known_total(rates.week->days[weekday_of(day)]);
  }
  return days;
}

/// The periods to learn from, and what was found among the others.
struct Totals {
  std::vector<LongPeriod> periods{};  ///< with the logarithm of their calls
  std::vector<Change> changes{};
  int last_day = 0;
  bool has_stopped = false;
};

Totals totals_of(const History& history, std::span<const int> excluded_days) {
  std::vector<LongPeriod> all;
  std::vector<double> with_calls;
  Totals totals;
  for (std::size_t i = 0; i < history.size(); ++i) {
    if (std::isnan(history.actual[i])) continue;
    LongPeriod period = period_holding(history, day_of(history.start[i]));
    period.log_rate = std::log(history.actual[i]);
    totals.last_day = period.first_day + period.days - 1;
    const auto is_within = [&](int day) { return day >= period.first_day && day <= totals.last_day; };
    if (std::any_of(excluded_days.begin(), excluded_days.end(), is_within)) continue;
    all.push_back(period);
    if (history.actual[i] > 0) with_calls.push_back(period.log_rate);
  }
  // The upper quartile stands for real traffic, even where most periods had only strays.
  std::sort(with_calls.begin(), with_calls.end());
  const double least = with_calls.empty() ? infinity : with_calls[with_calls.size() * 3 / 4] + std::log(silent_share);
  std::copy_if(all.begin(), all.end(), std::back_inserter(totals.periods),
               [=](const LongPeriod& period) { return period.log_rate >= least; });
  if (std::ssize(totals.periods) < fewest_long_periods) {
    throw Refusal("too-little-data",
                  "A forecast from weekly or monthly totals needs at least three of them with calls.",
                  {.field = "actual"});
  }
  if (totals.periods.front().first_day > all.front().first_day)
    totals.changes.push_back({ChangeKind::launch, totals.periods.front().first_day});
  const int silent_from = totals.periods.back().first_day + totals.periods.back().days;
  totals.has_stopped = all.back().first_day + all.back().days - silent_from >= days_to_stop;
  if (totals.has_stopped) totals.changes.push_back({ChangeKind::stop, silent_from});
  return totals;
}

/// One way to forecast, with its record.
struct Candidate {
  Rates rates;
  SeasonalLevel::Settings settings;
  std::vector<std::vector<double>> misses{};  ///< logarithms, for each number of periods ahead
  double mean_miss = 0;

  void try_on_past(std::size_t furthest) {
    const std::span<const LongPeriod> periods = rates.periods;
    const int count = static_cast<int>(periods.size());
    // Forecasts that could not yet know the season overstate the error, so they count only if there are few others.
    int first = 1;
    while (first < count && periods[first].first_day < periods.front().first_day + days_per_year - 1) ++first;
    if (count - first < fewest_misses) first = 1;
    misses.assign(furthest, {});
    RatioEstimate miss;
    for (int origin = std::max(first, count - most_origins); origin < count; ++origin) {
      const SeasonalLevel model(periods.first(origin), settings);
      for (std::size_t ahead = 0; ahead < furthest && origin + ahead < periods.size(); ++ahead) {
        const LongPeriod& later = periods[origin + ahead];
        misses[ahead].push_back(later.log_rate - model.log_rate(later.middle()));
        if (ahead < 3) miss.add(std::abs(misses[ahead].back()), 1);
      }
    }
    mean_miss = miss.value();
  }
};

Candidate best_candidate(std::span<const LongPeriod> totals, const UsualWeek& week, const HolidayCalendar& holidays,
                         std::size_t furthest) {
  std::optional<Candidate> best;
  for (const Driver driver : {Driver::usual_days, Driver::open_days, Driver::period}) {
    Rates rates{&week, &holidays, driver};
    for (LongPeriod period : totals) {
      period.log_rate -= std::log(rates.units(period));
      if (std::isfinite(period.log_rate)) rates.periods.push_back(period);
    }
    if (rates.periods.size() < totals.size()) continue;
    for (const SeasonalLevel::Settings settings : level_settings) {
      Candidate tried{rates, settings};
      tried.try_on_past(furthest);
      const bool is_proven = std::ssize(tried.misses.front()) >= fewest_misses;
      if (!best || (is_proven && tried.mean_miss < (1 - clearly_better) * best->mean_miss)) best = std::move(tried);
    }
  }
  return std::move(best).value_or(Candidate{});
}

/// An export often starts or ends in the middle of a period. Such a period is left out, and a last one is doubted.
void drop_part_periods(std::vector<LongPeriod>& periods, std::vector<Doubt>& doubts) {
  if (std::ssize(periods) <= fewest_long_periods + 1) return;
  std::vector<double> changes;
  for (std::size_t i = 1; i < periods.size(); ++i)
    changes.push_back(std::abs(periods[i].log_rate - periods[i - 1].log_rate));
  const double limit = std::min(std::log(part_share), -part_deviations * median(std::move(changes)));
  if (periods[0].log_rate - periods[1].log_rate < limit) periods.erase(periods.begin());
  const LongPeriod last = periods.back();
  const SeasonalLevel model({periods.data(), periods.size() - 1}, level_settings.front());
  const double expected = std::min(model.log_rate(last.middle()), periods[periods.size() - 2].log_rate);
  if (last.log_rate - expected >= limit) return;
  periods.pop_back();
  doubts.push_back(
      {DoubtKind::part_period, "The total from " + format_date(last.first_day) +
                                   " is far under the others. It was taken to be incomplete, and left out."});
}

/// For each number of periods ahead. It always rises.
std::vector<LeadError> errors_of(const Candidate& best, int days) {
  std::vector<LeadError> errors;
  double variance = 0;
  for (const std::vector<double>& misses : best.misses) {
    const int ahead = static_cast<int>(errors.size()) + 1;
    const auto count = static_cast<double>(misses.size());
    const double assumed = (errors.empty() ? assumed_total_variance : variance) + assumed_wander * days;
    double squares = assumed_misses * assumed, sizes = 0;
    for (const double miss : misses) squares += square(miss), sizes += std::abs(std::expm1(-miss));
    const bool is_measured = count >= fewest_misses;
    variance = is_measured ? std::max(variance + least_wander * days, squares / (count + assumed_misses)) : assumed;
    const double day_variance = variance + assumed_day_variance;
    errors.push_back({ahead * days,
                      static_cast<int>(count) * days,
                      count > 0 ? std::optional(sizes / count) : std::nullopt,
                      {},
                      {day_variance + assumed_period_variance, day_variance, variance / day_variance,
                       static_cast<double>(best.misses.front().size()) + assumed_misses, is_measured}});
  }
  return errors;
}

}  // namespace

bool has_long_periods(const History& history) {
  const double days = history.period_minutes.value_or(0) / minutes_per_day;
  if ((days != 7 && !(days >= 28 && days <= 31)) || history.start.empty()) return false;
  check_series({history.forecast, history.actual, history.start});
  const auto are_close = [&](double a, double b) {
    return period_holding(history, day_of(b)).first_day <= period_holding(history, day_of(a)).first_day;
  };
  return std::adjacent_find(history.start.begin(), history.start.end(), are_close) == history.start.end();
}

Forecast forecast_long_periods(const History& history, const ForecastOptions& options) {
  const Marks& marks = options.marks;
  if (!marks.like_days.empty()) refuse_argument("likeDays", "needs a history of days, but this has longer periods");
  const UsualWeek week = usual_week(options);
  const HolidayCalendar holidays(options.holidays);
  Totals totals = totals_of(history, options.excluded_days);
  Forecast ahead{.coming = empty_like(history), .changes = totals.changes};
  ahead.coming.period_minutes = week.periods.period_minutes;
  if (!totals.has_stopped) drop_part_periods(totals.periods, ahead.doubts);

  const int days = is_monthly(history) ? 31 : 7;
  const Candidate best = best_candidate(totals.periods, week, holidays, (options.days_ahead + days - 1) / days + 2);
  const SeasonalLevel model(best.rates.periods, best.settings);
  ahead.leads = errors_of(best, days);
  ahead.growth = {model.growth(), options.growth};
  const auto uncertainty_at = [&](int lead) { return ahead.leads[(lead - 1) / days].uncertainty; };

  const DaySlots slots{week.minutes, DayRow(week.minutes.size(), mean_handle_seconds(history).value_or(unknown)),
                       options.clock_changes};
  for (int lead = 1; lead <= options.days_ahead; ++lead) {
    ComingDay day{totals.last_day + lead, lead, {0, uncertainty_at(lead)}};
    double factor = 1;
    if (const std::span<const Holiday> listed = holidays.on(day.day); !listed.empty()) {
      // Totals can show that holidays are closed, but not which of them.
      const std::optional<double> given = marks.is_closed(day.day) ? 0 : given_factor(marks.holiday_effects, listed);
      factor = given.value_or(best.rates.is_shut(day.day) ? 0 : 1);
      ahead.holidays.push_back(
          {day.day, listed.front().name, Relation::on, {factor, 0, given ? Basis::given : Basis::assumed}});
    }
    if (marks.is_closed(day.day)) continue;
    const LongPeriod whole = period_holding(history, day.day);
    const double total = best.rates.units(whole) * std::exp(model.log_rate(whole.middle(), options.growth));
    const double rate =
        factor > 0 ? total / std::max(sharing_days(best.rates, whole, marks.holiday_effects), fewest_calls) : 0;
    DayRow calls = week.days[weekday_of(day.day)];
    for (double& period : calls) {
      period *= factor * marks.factor(day.day);
      if (period > 0) period = totals.has_stopped ? fewest_calls : std::max(period * rate, fewest_calls);
    }
    day.added_variance = day.total.uncertainty.period_variance - uncertainty_at(1).period_variance;
    add_day(ahead, slots, day, calls);
  }
  add_weeks(ahead, totals.last_day, options.days_ahead,
            [&](int lead) { return uncertainty_at(lead).week_correlation; });
  ahead.day_share = uncertainty_at(1).day_variance / uncertainty_at(1).period_variance;
  if (options.pattern == nullptr) {
    ahead.doubts.push_back({DoubtKind::assumed_pattern,
                            "The history has only totals, so the spread of calls over the days and hours is assumed."});
  }
  if (!model.has_season()) warn_of_unknown_season(ahead, options.days_ahead);
  return ahead;
}

Hindcast hindcast_long_periods(const History& history, const HindcastOptions& options) {
  const UsualWeek week = usual_week({});
  const HolidayCalendar holidays(options.holidays);
  const Totals totals = totals_of(history, options.excluded_days);
  Hindcast past{history, 1, std::nullopt, totals.changes};
  past.history.forecast.assign(history.size(), unknown);
  std::size_t known = 0;
  for (std::size_t i = 0; i < history.size(); ++i) {
    const LongPeriod target = period_holding(history, day_of(history.start[i]));
    // The lead is that of the period's last day, and no part of the period itself is known.
    const int origin = target.first_day + target.days - std::max(options.lead_days, target.days);
    while (known < totals.periods.size() && totals.periods[known].first_day + totals.periods[known].days <= origin)
      ++known;
    if (known == 0 || target.first_day > totals.last_day) continue;
    const Candidate best = best_candidate(std::span(totals.periods).first(known), week, holidays, 3);
    past.history.forecast[i] =
        best.rates.units(target) * std::exp(SeasonalLevel(best.rates.periods, best.settings).log_rate(target.middle()));
    if (totals.has_stopped && target.first_day >= totals.changes.back().day)
      past.one_off_days.push_back(day_of(history.start[i]));
  }
  return past;
}

}  // namespace busyness
