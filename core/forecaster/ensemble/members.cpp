#include "core/forecaster/ensemble/members.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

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
/// A holiday this many standard deviations out is not learnt as an ordinary day. Its neighbours take more.
constexpr double odd_holiday_deviations = 2.5, odd_neighbour_deviations = 4;
/// A holiday with no record is a gap, and not a closure, once the record has been empty for this long.
constexpr int longest_holiday_gap = 5;
/// One odd day among the first makes others look odd, until each weekday has been seen twice alike or four times. Only
/// a holiday that is this quiet is believed before then, and nothing else is remembered for next year.
constexpr int days_to_know_week = 28;
constexpr double early_holiday_share = 0.6;

/// A date on which the centre would have been open can take this many years to come round twice.
constexpr int years_to_see_date_twice = 4;

/// The last filter learns a month-long winter anomaly as a part of the season, and must not be given it twice.
bool is_left_to_season(int day) {
  static_assert(filter_settings.back().has_yearly_season);
  const int month = civil_date(day).month;
  return (month == 12 || month == 1) && !is_turn_of_year(day, days_of_early_lull);
}

bool is_week_known(const DailyHistory& daily, int today) {
  const int age = today - daily.first_day();
  if (age < 14 || age >= days_to_know_week) return age >= days_to_know_week;
  for (int day = daily.first_day(); day < daily.first_day() + 7; ++day) {
    const double first = daily.total(day), second = daily.total(day + 7);
    if (first < early_holiday_share * second || second < early_holiday_share * first) return false;
  }
  return true;
}

void apply_holiday(MemberForecasts& day, double factor, const DayRow& reshaping) {
  std::vector<std::size_t> open_slots;
  std::vector<MemberForecasts::Shares> open_shares;
  MemberForecasts::Shares sums{};
  for (std::size_t i = 0; i < day.open_slots.size(); ++i) {
    const double change = reshaping[day.open_slots[i]];
    if (factor * change == 0) continue;
    open_slots.push_back(day.open_slots[i]);
    MemberForecasts::Shares& shares = open_shares.emplace_back(day.shares[i]);
    for (std::size_t member = 0; member < sums.size(); ++member) sums[member] += shares[member] *= change;
  }
  for (MemberForecasts::Shares& shares : open_shares) {
    for (std::size_t member = 0; member < sums.size(); ++member)
      shares[member] = sums[member] > 0 ? shares[member] / sums[member] : 1 / static_cast<double>(open_shares.size());
  }
  day.open_slots = std::move(open_slots);
  day.shares = std::move(open_shares);
  for (double& total : day.totals) total *= factor;
  day.free_mean_total *= factor;
  day.is_holiday = true;
}

}  // namespace

Members::Members(const DailyHistory& daily, const HolidayCalendar& holidays)
    : daily_(daily),
      today_(daily.first_day() - 1),
      open_times_(daily.slots()),
      four_weeks_(daily.slots()),
      ordinary_weeks_(daily.slots()),
      profiles_(daily.minutes()),
      calendar_(daily.first_day()),
      holiday_calendar_(holidays),
      holidays_(holidays),
      anomalies_(daily.first_day()) {
  const double first_level = known_total(daily.calls(daily.first_day()));
  for (const FilterSettings& settings : filter_settings) filters_.emplace_back(settings, std::max(first_level, 1.0));
}

void Members::learn_next_day() {
  ++today_;
  for (LevelFilter& filter : filters_) filter.advance();
  const Memory memory = daily_.is_excluded(today_) ? Memory{} : learn_day(daily_.calls(today_));
  calendar_.learn(memory.was_closed, std::isnan(memory.log_level) ? 0 : memory.outlier);
  anomalies_.learn(memory.log_level);
  settle(today_ - YearlyAnomalies::days_to_settle);
  views_.fill(std::nullopt);
  for (int weekday = 0; weekday < 7; ++weekday)
    week_[weekday] = filters_[reference_filter].usual_level(weekday) * exposure(weekday);
  calendar_.set_week(week_);
  holidays_.set_week(week_);
}

void Members::settle(int day) {
  const double around = anomalies_.level_around(day);
  calendar_.limit_outlier(day, anomalies_.level(day) - around);
  holidays_.rebase(day, around);
}

Members::Expected Members::expected_today() const {
  const LevelFilter& reference = filters_[reference_filter];
  const CalendarTerms terms = calendar_.terms(today_);
  const double anomaly = anomalies_.anomaly(today_);
  const double week = std::accumulate(week_.begin(), week_.end(), 0.0);
  return {terms, std::exp(anomaly), reference.level(terms, 0) * std::exp(anomaly),
          is_week_known(daily_, today_) ? std::log(week) + reference.transient() + anomaly : unknown};
}

bool Members::follows_record(int day) const {
  for (int back = 1; back <= longest_holiday_gap; ++back) {
    if (daily_.total(day - back) > 0) return true;
  }
  return false;
}

bool Members::closes_every_year(int day) const {
  const CivilDate date = civil_date(day);
  int closures = 0;
  for (int back = 1; back <= years_to_see_date_twice && closures < 2; ++back) {
    const int then = day_from({date.year - back, date.month, date.day}).value_or(today_ + 1);
    if (then > today_ || then < daily_.first_day() || !is_busy(weekday_of(then))) continue;
    if (daily_.total(then) > 0 || daily_.is_excluded(then) || !follows_record(then)) return false;
    if (moves_with_easter(then) || !holiday_calendar_.on(then).empty()) return false;
    ++closures;
  }
  const bool is_fixed_holiday = (date.month == 12 && date.day == 25) || (date.month == 1 && date.day == 1);
  return closures >= (is_fixed_holiday ? 1 : 2);
}

std::optional<Sighting> Members::sighting_of(DayRow calls, const Expected& expected) const {
  const int weekday = weekday_of(today_);
  const bool is_absent = !any_known(calls);
  if (!follows_record(today_) || daily_.is_in_silence(today_, days_to_stop)) return std::nullopt;

  // Periods that are missing before the first or after the last are short hours. Those between are unknown.
  const auto is_known = [](double count) { return !std::isnan(count); };
  std::fill(calls.begin(), std::find_if(calls.begin(), calls.end(), is_known), 0);
  if (today_ < daily_.last_day()) std::fill(calls.rbegin(), std::find_if(calls.rbegin(), calls.rend(), is_known), 0);
  DayRow due = profiles_.profile(weekday);
  for (std::size_t slot = 0; slot < due.size(); ++slot) {
    due[slot] *= expected.level;
    if (std::isnan(due[slot] + calls[slot]) || !open_times_.is_open(weekday, slot)) due[slot] = calls[slot] = unknown;
  }
  if (!(known_total(due) > 0)) return std::nullopt;
  const double variance = filters_[reference_filter].miss_variance(expected.terms, known_total(due));
  return Sighting{today_, std::move(calls), std::move(due), variance, expected.log_level, is_absent};
}

Members::Memory Members::learn_day(const DayRow& calls) {
  four_weeks_.learn(weekday_of(today_), calls);
  Expected expected = expected_today();
  const std::optional<Occasion> occasion = holidays_.occasion(today_);
  if (!occasion) return learn_calls(calls, expected, 1);

  // The list explains this day, so an earlier year's oddity on its date must not explain it again.
  expected.terms = expected.terms.without_earlier_years();
  expected.level = filters_[reference_filter].level(expected.terms, 0) * expected.anomaly;
  std::optional<Sighting> seen = sighting_of(calls, expected);
  const bool is_on = occasion->relation == Relation::on;
  const bool is_early = std::isnan(expected.log_level);
  if (!seen || (is_early && seen->ratio > (is_on ? early_holiday_share : closed_share)))
    return learn_calls(calls, expected, 1);
  const double foreseen = holidays_.effect(*occasion, today_).factor;
  const double ratio = seen->ratio;
  const double deviation = std::sqrt(seen->variance);
  holidays_.learn(*occasion, std::move(*seen));

  const double miss = std::abs(std::log(ratio)) / deviation;
  const bool is_odd = miss > (is_on ? odd_holiday_deviations : odd_neighbour_deviations);
  const bool was_foreseen = foreseen != 1 && std::abs(std::log(ratio / foreseen)) / deviation < miss;
  if (is_odd || was_foreseen) odd_holidays_.push_back(today_);
  // The day after goes on teaching the filters what backlog a closure leaves.
  if ((is_odd || was_foreseen) && (occasion->relation != Relation::after || ratio < closed_share)) {
    // An eve may be quiet only as the last day of a quiet run, so it has a say in the level around it.
    const bool has_level = !is_on && ratio >= closed_share;
    return {.was_closed = ratio < closed_share,
            .log_level = has_level ? expected.log_level + std::log(ratio) : unknown};
  }
  Memory memory = learn_calls(calls, expected, was_foreseen ? foreseen : 1);
  memory.outlier = 0;
  return memory;
}

Members::Memory Members::learn_calls(DayRow calls, const Expected& expected, double factor) {
  const int weekday = weekday_of(today_);
  const bool was_due = week_[weekday] > 0;
  const double total = known_total(calls);
  factor *= expected.anomaly;
  DayRow ordinary = calls;
  for (double& count : ordinary) count /= factor;
  ordinary_weeks_.learn(weekday, ordinary);
  open_times_.learn(today_, calls);
  const bool is_shut = total == 0 && (!open_times_.is_open(weekday) || is_busy(weekday));
  if (is_shut || !any_known(calls)) return {.was_closed = was_due};
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (calls[slot] == 0 && !open_times_.is_open(weekday, slot)) calls[slot] = unknown;
  }

  const DayReading day = profiles_.read(weekday, std::move(calls), expected.level);
  Memory memory;
  if (day.exposure > 0) {
    const ObservedDay seen{day.level / factor, day.exposure * factor,
                           day.exposure / std::max(exposure(weekday), day.exposure)};
    // A holiday that was foreseen from last year's must still be remembered for next year.
    const CalendarTerms plain = expected.terms.without_earlier_years();
    const double outlier = filters_[reference_filter].outlier(plain, seen);
    const double due = filters_[reference_filter].level(plain, 0) * seen.exposure;
    memory = {outlier < std::log(closed_share), std::clamp(outlier, quietest_outlier, busiest_outlier),
              expected.log_level + std::log((day.level * day.exposure + 0.5) / (due + 0.5))};
    teach_filters(expected, seen, outlier < 0 && !std::isnan(expected.log_level));
  }
  profiles_.learn(weekday, day);
  return memory;
}

void Members::teach_filters(const Expected& expected, const ObservedDay& seen, bool is_quiet) {
  const bool is_lull = is_quiet && is_turn_of_year(today_, days_of_early_lull);
  // Where Christmas is kept, its lull ends with it, and must not be taken for January's level.
  if (is_lull && !holiday_calendar_.on(day_from({civil_date(today_ - 7).year, 12, 25}).value_or(0)).empty()) {
    if (odd_holidays_.empty() || odd_holidays_.back() != today_) odd_holidays_.push_back(today_);
    return;
  }
  for (LevelFilter& filter : std::span(filters_).first(filters_.size() - 1)) filter.learn(expected.terms, seen);
  // The season's waves are too slow for the lull, and would spread it over January.
  if (is_lull) return;
  const double anomaly = is_left_to_season(today_) ? expected.anomaly : 1;
  filters_.back().learn(expected.terms, {seen.level * anomaly, seen.exposure / anomaly, seen.coverage});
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
  const DayRow means = ordinary_weeks_.of(weekday);
  const std::array shapes = profiles_.shapes(weekday);
  MemberForecasts::Shares sums{};
  for (std::size_t slot = 0; slot < daily_.slots(); ++slot) {
    if (!open_times_.is_open(weekday, slot)) continue;
    const double pooled = shapes[Profiles::like_weekdays][slot];
    const double fallback = std::isnan(pooled) ? 0 : pooled;
    const double mean = means[slot];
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

bool Members::knows_year() const { return today_ - daily_.first_day() >= days_to_know_year; }

std::size_t Members::stand_in_for(std::size_t member) const {
  return member > 0 && filter_settings[member - 1].has_yearly_season && !knows_year() ? reference_filter + 1 : member;
}

double Members::trend(std::size_t member, int lead) const {
  return member > 0 ? filters_[stand_in_for(member) - 1].trend(lead) : 0;
}

HolidayEffect Members::effect(Occasion occasion, int day, const Foresight& foresight) const {
  HolidayEffect effect = holidays_.effect(occasion, day);
  const std::optional given = given_factor(foresight.holiday_effects, holiday_calendar_.on(occasion.holiday->day));
  if (given && occasion.relation == Relation::on) return {*given, 0, Basis::given, effect.times_seen};
  // A holiday that is to be an ordinary day leaves its neighbours ordinary too.
  return given == 1 ? HolidayEffect{1, 0, Basis::given, effect.times_seen} : effect;
}

CalendarTerms Members::coming_terms(int day, const Foresight& foresight) const {
  std::vector<int> closed_days(foresight.closed_days.begin(), foresight.closed_days.end());
  for (int earlier = std::max(day - 7, today_ + 1); earlier < day && !foresight.ignores_holidays; ++earlier) {
    const std::span<const Holiday> listed = holiday_calendar_.on(earlier);
    if (!listed.empty() && effect({listed.data(), Relation::on}, earlier, foresight).factor < closed_share)
      closed_days.push_back(earlier);
  }
  return calendar_.terms(day, closed_days);
}

/// The filters learn nothing from a day with no calls, so after a stop they still hold the old level.
double Members::share_left_by_silence() const {
  if (!daily_.is_in_silence(today_, days_to_stop)) return 1;
  double calls = 0, due = 0;
  for (int day = today_ - 13; day <= today_; ++day) {
    if (std::isnan(daily_.total(day))) continue;
    calls += daily_.total(day);
    due += week_[weekday_of(day)];
  }
  return due > 0 ? std::min(calls / due, 1.0) : 0;
}

MemberForecasts Members::member_forecasts(int day, const Foresight& foresight) const {
  std::optional<WeekdayView>& known = views_[weekday_of(day)];
  if (!known) known = view(weekday_of(day));
  MemberForecasts made = known->member_forecasts;
  const std::optional<Occasion> occasion = foresight.ignores_holidays ? std::nullopt : holidays_.occasion(day);
  CalendarTerms terms = coming_terms(day, foresight);
  if (occasion) terms = terms.without_earlier_years();
  const double anomaly = std::exp(anomalies_.anomaly(day));
  const double scale = known->exposure * anomaly * share_left_by_silence();
  for (std::size_t member = 1; member < made.totals.size(); ++member)
    made.totals[member] = scale * filters_[stand_in_for(member) - 1].level(terms, day - today_);
  if (knows_year() && is_left_to_season(day)) made.totals.back() /= anomaly;
  const auto [least, most] = std::minmax_element(made.totals.begin() + 1, made.totals.end());
  made.free_mean_total = made.totals[0] * anomaly;
  made.totals[0] = std::clamp(made.free_mean_total, *least / (1 + mean_leeway), *most * (1 + mean_leeway));
  if (const double factor = occasion ? effect(*occasion, day, foresight).factor : 1; factor != 1)
    apply_holiday(made, factor, holidays_.reshaping(*occasion, daily_.slots()));
  if (!occasion && !foresight.ignores_holidays && closes_every_year(day))
    apply_holiday(made, 0, DayRow(daily_.slots()));
  return made;
}

}  // namespace busyness
