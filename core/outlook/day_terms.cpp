#include "core/outlook/day_terms.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/history/calendar.hpp"

namespace busyness {
namespace {

/// A weekday with under half the calls of the busiest takes no backlog, and does not begin or end a month.
constexpr double working_share = 0.5;
/// More working days missing than this is a gap in the record.
constexpr int longest_closure = 3;

constexpr double days_per_year = 365.2425;

void set_waves(std::span<double> values, double turns) {
  for (std::size_t i = 0; i < values.size(); i += 2) {
    const double angle = std::numbers::pi * static_cast<double>(i + 2) * turns;
    values[i] = std::cos(angle);
    values[i + 1] = std::sin(angle);
  }
}

bool is_smaller(double a, double b) { return std::abs(a) < std::abs(b); }

/// The smaller of two oddities on the same side.
double agreed(double a, double b) { return a * b > 0 ? std::min(a, b, is_smaller) : 0; }

}  // namespace

DayTerms DayTerms::without_earlier_years() const {
  DayTerms terms = *this;
  for (const int term : {same_date, same_weekday, every_year}) terms.values[term] = 0;
  return terms;
}

// Rough sizes, which a few months of evidence outweigh. Faster waves are expected to be smaller.
TermPrior prior_of_term(int term, bool knows_month, bool knows_year) {
  const auto wave = [&](int first, double size) {
    const int harmonic = (term - first) / 2 + 1;
    return TermPrior{0, size / harmonic};
  };
  if (term >= DayTerms::year_wave) return knows_year ? wave(DayTerms::year_wave, 0.1) : TermPrior{};
  if (term >= DayTerms::month_wave) return knows_month ? wave(DayTerms::month_wave, 0.04) : TermPrior{};
  switch (term) {
    case DayTerms::after_closure:
      return {0.05, 0.07};
    case DayTerms::inherited:
      return {0.5, 0.5};
    case DayTerms::same_date:
    case DayTerms::same_weekday:
      return {0.3, 0.2};
    case DayTerms::every_year:
      return {1, 0.3};
    default:
      return {0, knows_month ? 0.05 : 0};
  }
}

const Almanac::Past* Almanac::past(int day) const {
  return day >= first_day_ && day - first_day_ < std::ssize(days_) ? &days_[day - first_day_] : nullptr;
}

bool Almanac::is_working_day(int day) const {
  return week_[weekday_of(day)] > working_share * *std::max_element(week_.begin(), week_.end());
}

DayTerms Almanac::terms(int day, std::span<const int> closed_days) const {
  DayTerms terms{weekday_of(day)};
  add_closure(terms, day, closed_days);
  add_month(terms, day);
  add_year(terms, day);
  return terms;
}

void Almanac::add_closure(DayTerms& terms, int day, std::span<const int> closed_days) const {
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
  terms.values[DayTerms::after_closure] = 1;
  terms.values[DayTerms::inherited] = std::log(busiest / week_[terms.weekday]);
}

void Almanac::add_month(DayTerms& terms, int day) const {
  const int first = day - civil_date(day).day + 1;
  const int next_first = first + 32 - civil_date(first + 31).day;
  set_waves(std::span(terms.values).subspan(DayTerms::month_wave, 2 * DayTerms::month_waves),
            static_cast<double>(day - first) / (next_first - first));
  if (!is_working_day(day)) return;
  const auto next_working_day = [&](int step) {
    int other = day + step;
    while (!is_working_day(other)) other += step;
    return other;
  };
  terms.values[DayTerms::first_of_month] = next_working_day(-1) < first ? 1 : 0;
  terms.values[DayTerms::last_of_month] = next_working_day(1) >= next_first ? 1 : 0;
}

std::array<double, 2> Almanac::oddities(int day, int years_back) const {
  const CivilDate date = civil_date(day);
  const std::optional<int> same_date = day_from({date.year - years_back, date.month, date.day});
  if (!same_date) return {};
  const int week_of_month_starts = *same_date - (date.day - 1) % 7;
  const auto oddity = [&](int earlier) { return past(earlier) != nullptr ? past(earlier)->oddity : 0; };
  return {oddity(*same_date), oddity(week_of_month_starts + (day - week_of_month_starts) % 7)};
}

void Almanac::add_year(DayTerms& terms, int day) const {
  set_waves(std::span(terms.values).subspan(DayTerms::year_wave), day / days_per_year);
  const auto [date, weekday] = oddities(day, 1);
  const auto [date_before, weekday_before] = oddities(day, 2);
  const double repeated = std::max(agreed(date, date_before), agreed(weekday, weekday_before), is_smaller);
  terms.values[DayTerms::every_year] = repeated;
  if (repeated != 0) return;
  terms.values[DayTerms::same_date] = date;
  terms.values[DayTerms::same_weekday] = weekday;
}

}  // namespace busyness
