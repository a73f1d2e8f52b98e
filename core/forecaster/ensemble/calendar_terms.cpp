#include "core/forecaster/ensemble/calendar_terms.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/calendar/calendar.hpp"
#include "core/calendar/holiday_calendar.hpp"

namespace busyness {
namespace {

/// A weekday with under half the calls of the busiest takes no backlog, and does not begin or end a month.
constexpr double working_share = 0.5;
/// More working days missing than this is a gap in the record.
constexpr int longest_closure = 3;

void set_waves(std::span<double> values, double turns) {
  for (std::size_t i = 0; i < values.size(); i += 2) {
    const double angle = std::numbers::pi * static_cast<double>(i + 2) * turns;
    values[i] = std::cos(angle);
    values[i + 1] = std::sin(angle);
  }
}

bool is_smaller(double a, double b) { return std::abs(a) < std::abs(b); }

/// The smaller of two outliers on the same side.
double agreed(double a, double b) { return a * b > 0 ? std::min(a, b, is_smaller) : 0; }

}  // namespace

CalendarTerms CalendarTerms::without_earlier_years() const {
  CalendarTerms terms = *this;
  for (const int term : {same_date, same_weekday, every_year}) terms.values[term] = 0;
  return terms;
}

// Rough sizes, which a few months of evidence outweigh. Faster waves are expected to be smaller.
TermPrior prior_of_term(int term, bool has_monthly_season, bool has_yearly_season) {
  const auto wave = [&](int first, double size) {
    const int harmonic = (term - first) / 2 + 1;
    return TermPrior{.mean = 0, .deviation = size / harmonic};
  };
  if (term >= CalendarTerms::year_wave) return has_yearly_season ? wave(CalendarTerms::year_wave, 0.1) : TermPrior{};
  if (term >= CalendarTerms::month_wave)
    return has_monthly_season ? wave(CalendarTerms::month_wave, 0.04) : TermPrior{};
  switch (term) {
    case CalendarTerms::after_closure:
      return {.mean = 0.05, .deviation = 0.07};
    case CalendarTerms::inherited:
      return {.mean = 0.5, .deviation = 0.5};
    case CalendarTerms::same_date:
    case CalendarTerms::same_weekday:
      // One odd day does not show that its date was the cause. Others that came back on theirs do.
      return {.mean = 0, .deviation = 0.3};
    case CalendarTerms::every_year:
      return {.mean = 1, .deviation = 0.3};
    default:
      return {.mean = 0, .deviation = has_monthly_season ? 0.05 : 0};
  }
}

const CalendarEffects::Past* CalendarEffects::past(int day) const {
  return day >= first_day_ && day - first_day_ < std::ssize(days_) ? &days_[day - first_day_] : nullptr;
}

void CalendarEffects::limit_outlier(int day, double limit) {
  if (past(day) != nullptr && !std::isnan(limit)) days_[day - first_day_].outlier = agreed(past(day)->outlier, limit);
}

bool is_working_weekday(const std::array<double, 7>& week, int weekday) {
  return week[weekday] > working_share * *std::max_element(week.begin(), week.end());
}

bool CalendarEffects::is_working_day(int day) const { return is_working_weekday(week_, weekday_of(day)); }

CalendarTerms CalendarEffects::terms(int day, std::span<const int> closed_days) const {
  CalendarTerms terms{weekday_of(day)};
  add_closure(terms, day, closed_days);
  add_month(terms, day);
  add_year(terms, day);
  return terms;
}

void CalendarEffects::add_closure(CalendarTerms& terms, int day, std::span<const int> closed_days) const {
  if (!is_working_day(day)) return;
  int closed = 0;
  double busiest = week_[terms.weekday];
  for (int earlier = day - 1; closed <= longest_closure; --earlier) {
    if (!is_working_day(earlier)) continue;
    const Past* seen = past(earlier);
    if (seen != nullptr ? !seen->was_closed : std::count(closed_days.begin(), closed_days.end(), earlier) == 0) break;
    ++closed;
    busiest = std::max(busiest, week_[weekday_of(earlier)]);
  }
  if (closed == 0 || closed > longest_closure) return;
  terms.values[CalendarTerms::after_closure] = 1;
  terms.values[CalendarTerms::inherited] = std::log(busiest / week_[terms.weekday]);
}

void CalendarEffects::add_month(CalendarTerms& terms, int day) const {
  const int first = day - civil_date(day).day + 1;
  const int next_first = first + 32 - civil_date(first + 31).day;
  set_waves(std::span(terms.values).subspan(CalendarTerms::month_wave, 2 * CalendarTerms::month_waves),
            static_cast<double>(day - first) / (next_first - first));
  if (!is_working_day(day)) return;
  const auto next_working_day = [&](int step) {
    int other = day + step;
    while (!is_working_day(other)) other += step;
    return other;
  };
  terms.values[CalendarTerms::first_of_month] = next_working_day(-1) < first ? 1 : 0;
  terms.values[CalendarTerms::last_of_month] = next_working_day(1) >= next_first ? 1 : 0;
}

std::array<double, 2> CalendarEffects::outliers(int day, int years_back) const {
  const CivilDate date = civil_date(day);
  const std::optional<int> same_date = day_from({date.year - years_back, date.month, date.day});
  if (!same_date) return {};
  const int week_of_month_starts = *same_date - (date.day - 1) % 7;
  const auto outlier = [&](int earlier) {
    const double odd = past(earlier) != nullptr ? past(earlier)->outlier : 0;
    return odd != 0 && !moves_with_easter(earlier) ? odd : 0;
  };
  return {outlier(*same_date), outlier(week_of_month_starts + (day - week_of_month_starts) % 7)};
}

void CalendarEffects::add_year(CalendarTerms& terms, int day) const {
  set_waves(std::span(terms.values).subspan(CalendarTerms::year_wave), day / days_per_year);
  const auto [date, weekday] = outliers(day, 1);
  const auto [date_before, weekday_before] = outliers(day, 2);
  // Christmas and New Year never move, so there one year is evidence enough.
  const double repeated = is_turn_of_year(day) && past(day - 2 * 365) == nullptr
                              ? date
                              : std::max(agreed(date, date_before), agreed(weekday, weekday_before), is_smaller);
  terms.values[CalendarTerms::every_year] = repeated;
  if (repeated != 0 || is_turn_of_year(day)) return;
  terms.values[CalendarTerms::same_date] = date;
  terms.values[CalendarTerms::same_weekday] = weekday;
}

}  // namespace busyness
