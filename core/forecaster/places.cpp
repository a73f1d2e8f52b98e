#include "core/forecaster/places.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/holiday_calendar.hpp"
#include "core/forecaster/daily_history.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// A day is odd at a quarter under or a third over its weekday's median in the weeks around, and beyond the noise.
constexpr double least_oddness = 0.29, odd_deviations = 3.5;
constexpr int weeks_around = 4;
/// In odd days. Many centres work on some holidays, so an ordinary day counts for little against a place.
constexpr double ordinary_day_cost = 0.2, language_worth = 2, least_score = 2.5;
/// A later place, such as a region after its country, must explain an odd day more.
constexpr double clear_lead = 0.7;
/// Christmas and New Year are kept nearly everywhere, and the days between them are quiet with no holiday.
constexpr double turn_of_year_worth = 0.3;

/// For each day, the logarithm of its calls over its weekday's usual. NaN where there is no usual.
std::vector<double> oddness_of(const DailyHistory& daily) {
  const auto calls = [&](int day) { return std::isnan(daily.total(day)) ? 0 : daily.total(day); };
  std::vector<double> oddness;
  for (int day = daily.first_day(); day <= daily.last_day(); ++day) {
    std::vector<double> like;
    for (int other = day - 7 * weeks_around; other <= day + 7 * weeks_around; other += 7) {
      if (other >= daily.first_day() && other <= daily.last_day()) like.push_back(calls(other));
    }
    const double usual = median(std::move(like));
    oddness.push_back(usual > 0 ? std::abs(std::log((calls(day) + 1) / (usual + 1))) : unknown);
  }
  return oddness;
}

}  // namespace

std::optional<PlaceMatch> likeliest_place(const History& history, std::span<const HolidayPlace> places) {
  std::vector<double> oddness;
  int first_day = 0;
  if (!history.start.empty() && !(history.period_minutes > 1440) && known_total(history.actual) > 0) {
    const DailyHistory daily(history, {});
    oddness = oddness_of(daily);
    first_day = daily.first_day();
  }
  const double least = std::fmax(least_oddness, odd_deviations * deviations_per_mad * median(oddness));
  std::optional<PlaceMatch> best;
  double best_score = -infinity;
  double preferred_score = -infinity;
  std::optional<PlaceMatch> preferred;
  for (std::size_t index = 0; index < places.size(); ++index) {
    PlaceMatch match{index, 0, 0};
    double score = 0;
    for (const int day : places[index].holidays) {
      if (day < first_day || day - first_day >= std::ssize(oddness) || std::isnan(oddness[day - first_day])) continue;
      const bool is_odd = oddness[day - first_day] > least;
      ++match.holidays;
      match.odd_days += is_odd ? 1 : 0;
      score += !is_odd ? -ordinary_day_cost : is_turn_of_year(day) ? turn_of_year_worth : 1;
    }
    if (score > best_score + clear_lead) best = match, best_score = score;
    // Where no day was odd, the region with the fewest holidays is no likelier than its country.
    score = std::max(score, 0.0);
    if (places[index].is_preferred && score > preferred_score + clear_lead) preferred = match, preferred_score = score;
  }
  return best_score >= std::max(least_score, preferred_score + language_worth) ? best : preferred;
}

}  // namespace busyness
