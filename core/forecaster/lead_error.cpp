#include "core/forecaster/lead_error.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/alpha_rule.hpp"
#include "core/forecast_error/busyness.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// More periods than this would change α by less than the choice of days does.
constexpr std::size_t enough_periods = 2000;
/// A lead is measured on no fewer days than this, nor than half its own length, since its errors overlap.
constexpr int fewest_measured_days = 10;
/// Two days of a week are first taken to share half their error, which counts as four weeks' evidence.
constexpr double assumed_correlation = 0.5, assumed_correlation_days = 28;
/// Smaller counts are too coarse to judge a range by. Beyond that widening, the misses are outages and not a spread.
constexpr double fewest_calls_to_widen = 5, most_widening = 2;

/// Where a change leaves no days to judge, a period is taken to stray by 20%, and half of that variance to be the
/// day's.
constexpr Uncertainty unjudged{square(0.2), square(0.2) / 2, assumed_correlation, fewest_measured_days};

/// Every few periods, starting at a different one each day so that all times are drawn.
std::vector<Observation> thinned(std::span<const Day> days, std::size_t periods) {
  const std::size_t stride = periods / enough_periods + 1;
  std::vector<Observation> kept;
  for (std::size_t day = 0; day < days.size(); ++day) {
    for (std::size_t i = (day + day / 7) % stride; i < days[day].size(); i += stride) kept.push_back(days[day][i]);
  }
  return kept;
}

Observation sum_of(std::span<const Observation> parts) {
  Observation sum{0, 0, parts.front().start};
  for (const Observation& part : parts) {
    sum.forecast += part.forecast;
    sum.actual += part.actual;
  }
  return sum;
}

/// From how much less a week's total strays than a day's: Var(week) = Var(day) × (ρ + (1 - ρ) / days).
double week_correlation(std::span<const Observation> totals, double day_variance) {
  std::vector<Observation> weeks;
  double squared_shares = 0;  // 1 / days, where they are equal
  for (std::size_t first = 0, end = 0; first < totals.size(); ++first) {
    while (end < totals.size() && day_of(totals[end].start) < day_of(totals[first].start) + 7) ++end;
    if (end == totals.size()) break;
    const Day week = totals.subspan(first, end - first);
    weeks.push_back(sum_of(week));
    for (const Observation& day : week) squared_shares += square(day.forecast / weeks.back().forecast);
  }
  const auto count = static_cast<double>(weeks.size());
  if (day_variance == 0 || squared_shares >= count) return assumed_correlation;
  const double independent = squared_shares / count;
  const double measured = as_share((1 / planning_alpha(weeks) / day_variance - independent) / (1 - independent));
  return std::lerp(assumed_correlation, measured, count / (count + assumed_correlation_days));
}

/// Misses that are more often large than the gamma law has them need a wider range for the same variance.
double widening_for(std::span<const Observation> outcomes, double variance) {
  std::vector<double> deviations;
  for (const auto& [forecast, actual, start] : outcomes) {
    if (forecast < fewest_calls_to_widen) continue;
    // Cube roots make gamma counts nearly normal.
    const double root_variance = (variance + 1 / forecast) / 9;
    deviations.push_back(std::abs(std::cbrt(actual / forecast) - 1 + root_variance) / std::sqrt(root_variance));
  }
  if (std::ssize(deviations) < fewest_measured_days) return 1;
  const auto edge = deviations.begin() + static_cast<int>(range_coverage * static_cast<double>(deviations.size() - 1));
  std::nth_element(deviations.begin(), edge, deviations.end());
  return std::clamp(*edge / normal_quantile((1 + range_coverage) / 2), 1.0, most_widening);
}

Uncertainty measured_uncertainty(std::span<const Observation> periods, int lead) {
  const std::vector<Day> days = split_into_days(periods, 0);
  std::vector<Observation> totals(days.size());
  std::transform(days.begin(), days.end(), totals.begin(), sum_of);
  const double day_variance = 1 / planning_alpha(totals);
  const double correlation = week_correlation(totals, day_variance);
  // The part that days share lasts about as long as the lead.
  const double degrees_of_freedom = static_cast<double>(days.size()) / (1 + correlation * lead);
  const std::vector<Observation> drawn = thinned(days, periods.size());
  const double period_variance = 1 / planning_alpha(drawn);
  return {period_variance,
          day_variance,
          correlation,
          degrees_of_freedom,
          std::ssize(days) >= std::max(fewest_measured_days, lead / 2),
          widening_for(drawn, period_variance),
          widening_for(totals, day_variance)};
}

void add_wapes(LeadError& error, const DailyHistory& daily, std::span<const DayForecast> past_forecasts) {
  double calls = 0;
  double missed = 0;
  double missed_by_mean = 0;
  for (const DayForecast& past : past_forecasts) {
    const DayRow actual = daily.calls(past.day);
    for (std::size_t slot = 0; slot < actual.size(); ++slot) {
      if (std::isnan(actual[slot] + past.four_week_mean[slot])) continue;
      calls += actual[slot];
      missed += std::abs(actual[slot] - past.forecast[slot]);
      missed_by_mean += std::abs(actual[slot] - past.four_week_mean[slot]);
    }
  }
  if (calls == 0) return;
  error.wape = missed / calls;
  error.four_week_wape = missed_by_mean / calls;
}

void raise_to(Uncertainty& uncertainty, const Uncertainty& least) {
  uncertainty.period_variance = std::max(uncertainty.period_variance, least.period_variance);
  uncertainty.day_variance = std::max(uncertainty.day_variance, least.day_variance);
}

}  // namespace

std::vector<Observation> observed_periods(const DailyHistory& daily, std::span<const DayForecast> past_forecasts) {
  std::vector<Observation> periods;
  for (const DayForecast& past : past_forecasts) {
    const DayRow actual = daily.calls(past.day);
    for (std::size_t slot = 0; slot < actual.size(); ++slot) {
      if (past.forecast[slot] > 0 && !std::isnan(actual[slot]))
        periods.push_back({past.forecast[slot], actual[slot], daily.start(past.day, slot)});
    }
  }
  return periods;
}

double planning_alpha(std::span<const Observation> periods) {
  return periods.empty() ? infinity : planning_rule(periods, AlphaBy::constant).alphas.front();
}

double Uncertainty::alpha() const { return std::max(1 / period_variance, lowest_alpha); }

void ErrorByLead::add(const DailyHistory& daily, int lead, std::span<const DayForecast> past_forecasts) {
  LeadError error{lead, static_cast<int>(past_forecasts.size())};
  add_wapes(error, daily, past_forecasts);
  error.uncertainty = measured_uncertainty(observed_periods(daily, past_forecasts), lead);
  if (!leads_.empty()) {
    error.uncertainty.is_measured &= leads_.back().uncertainty.is_measured;
    if (!error.uncertainty.is_measured) error.uncertainty = extrapolated(lead);
    raise_to(error.uncertainty, leads_.back().uncertainty);
  } else if (error.days < fewest_scored_days) {
    error.uncertainty = unjudged;
  }
  leads_.push_back(error);
}

void ErrorByLead::add_untried(int lead, std::optional<double> fastest_wander) {
  leads_.push_back({.lead = lead, .uncertainty = extrapolated(lead, fastest_wander)});
}

/// As a random walk, at the pace seen from a week ahead on if that is faster than the assumed one.
Uncertainty ErrorByLead::extrapolated(int lead, std::optional<double> fastest_wander) const {
  const LeadError& last = leads_.back();
  double wander = assumed_wander;
  if (last.lead > 7) {
    const LeadError& week = leads_[rank_of_lead(7)];
    wander = std::max(wander, (last.uncertainty.day_variance - week.uncertainty.day_variance) / (last.lead - 7));
  }
  wander = std::max(std::min(wander, fastest_wander.value_or(wander)), assumed_wander);
  const double added = wander * (lead - last.lead);
  const Uncertainty& known = last.uncertainty;
  const double day_variance = known.day_variance + added;
  return {known.period_variance + added,
          day_variance,
          (known.week_correlation * known.day_variance + added) / day_variance,
          known.degrees_of_freedom,
          false,
          known.period_widening,
          known.day_widening};
}

Uncertainty ErrorByLead::at(int lead) const {
  std::size_t rank = 0;
  while (leads_[rank].lead < lead) ++rank;
  Uncertainty between = leads_[rank].uncertainty;
  if (lead == leads_[rank].lead) return between;
  const LeadError& before = leads_[rank - 1];
  const double way = static_cast<double>(lead - before.lead) / (leads_[rank].lead - before.lead);
  for (const auto part : {&Uncertainty::period_variance, &Uncertainty::day_variance, &Uncertainty::week_correlation,
                          &Uncertainty::degrees_of_freedom})
    between.*part = std::lerp(before.uncertainty.*part, between.*part, way);
  return between;
}

}  // namespace busyness
