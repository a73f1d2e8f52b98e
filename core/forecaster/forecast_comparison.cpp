#include "core/forecaster/forecast_comparison.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/forecaster/fade.hpp"
#include "core/forecaster/lead_error.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// Ours, then theirs. The even start counts as one day's evidence.
constexpr std::array even_weights{0.5, 0.5};
constexpr double even_weights_days = 1;
/// Days of one week err alike, so weeks are the units. With fewer than three, no difference is clear.
constexpr int fewest_weeks = 3;
constexpr double confidence = 0.95;
/// A smaller cut in the error, however sure, is no reason to change.
constexpr double least_gain = 0.01;

DayRow their_forecast(const DailyHistory& daily, int day) { return daily.row(daily.history().forecast, day); }

void learn_day(Combination& blend, const DailyHistory& daily, const DayForecast& ours) {
  const DayRow actual = daily.calls(ours.day);
  const DayRow theirs = their_forecast(daily, ours.day);
  bool has_both = false;
  for (std::size_t slot = 0; slot < actual.size(); ++slot) {
    if (std::isnan(actual[slot] + theirs[slot]) || !(ours.forecast[slot] > 0)) continue;
    blend.add(std::array{ours.forecast[slot] - actual[slot], theirs[slot] - actual[slot]}, ours.forecast[slot]);
    has_both = true;
  }
  if (has_both) blend.close_day();
}

/// One forecast's record on the periods that are compared.
struct Entrant {
  std::vector<DayForecast> past_forecasts{};
  std::vector<double> missed_by_week{};
};

/// The calls that each week's periods missed by. Returns all their calls.
double add_misses(Entrant& entrant, const DailyHistory& daily) {
  double calls = 0;
  int week_start = 0;
  for (const DayForecast& past : entrant.past_forecasts) {
    if (entrant.missed_by_week.empty() || past.day >= week_start + 7) {
      entrant.missed_by_week.push_back(0);
      week_start = past.day;
    }
    const DayRow actual = daily.calls(past.day);
    for (std::size_t slot = 0; slot < actual.size(); ++slot) {
      if (std::isnan(actual[slot] + past.forecast[slot])) continue;
      calls += actual[slot];
      entrant.missed_by_week.back() += std::abs(actual[slot] - past.forecast[slot]);
    }
  }
  return calls;
}

bool clearly_beats(const Entrant& one, const Entrant& other) {
  RatioEstimate gain;
  for (std::size_t week = 0; week < one.missed_by_week.size(); ++week)
    gain.add(other.missed_by_week[week] - one.missed_by_week[week], other.missed_by_week[week]);
  return gain.count() >= fewest_weeks &&
         gain.value() > std::max(least_gain, student_width(gain.count() - 1, confidence) * gain.error());
}

/// A blend is more to look after, so it is best only where no single forecast clearly does as well.
Best best_of(const Entrant& theirs, const Entrant& ours, const Entrant& blend) {
  if (clearly_beats(ours, theirs)) return clearly_beats(blend, ours) ? Best::blend : Best::ours;
  if (clearly_beats(blend, theirs)) return Best::blend;
  return clearly_beats(theirs, ours) ? Best::theirs : Best::unclear;
}

}  // namespace

DayRow blend_with_theirs(DayRow ours, const DayRow& theirs, double weight_of_ours) {
  for (std::size_t slot = 0; slot < ours.size(); ++slot) {
    if (ours[slot] > 0 && !std::isnan(theirs[slot]))
      ours[slot] = std::max(std::lerp(theirs[slot], ours[slot], weight_of_ours), fewest_calls);
  }
  return ours;
}

BlendedForecasts blend_past_forecasts(const DailyHistory& daily, std::span<const DayForecast> ours, int lead) {
  Combination blend(even_weights, even_weights_days);
  std::vector<DayForecast> past_forecasts(ours.begin(), ours.end());
  std::size_t learnt = 0;
  for (DayForecast& past : past_forecasts) {
    while (ours[learnt].day <= past.day - lead) learn_day(blend, daily, ours[learnt++]);
    past.forecast = blend_with_theirs(past.forecast, their_forecast(daily, past.day), blend.weights().front());
  }
  while (learnt < ours.size()) learn_day(blend, daily, ours[learnt++]);
  return {std::move(past_forecasts), as_share(blend.weights().front())};
}

std::optional<ForecastComparison> compare(const DailyHistory& daily, std::span<const DayForecast> our_days, int lead) {
  Entrant theirs;
  Entrant ours;
  for (DayForecast our_day : our_days) {
    DayForecast their_day{our_day.day, their_forecast(daily, our_day.day)};
    for (std::size_t slot = 0; slot < daily.slots(); ++slot) {
      if (std::isnan(our_day.forecast[slot] + their_day.forecast[slot]))
        our_day.forecast[slot] = their_day.forecast[slot] = unknown;
    }
    if (!can_be_scored(daily, our_day)) continue;
    ours.past_forecasts.push_back(std::move(our_day));
    theirs.past_forecasts.push_back(std::move(their_day));
  }
  auto [blended, weight_of_ours] = blend_past_forecasts(daily, ours.past_forecasts, lead);
  Entrant blend{std::move(blended)};
  double calls = 0;
  for (Entrant* entrant : {&theirs, &ours, &blend}) calls = add_misses(*entrant, daily);
  if (calls == 0) return std::nullopt;

  const auto score = [&](const Entrant& entrant) {
    return Score{known_total(entrant.missed_by_week) / calls,
                 planning_alpha(observed_periods(daily, entrant.past_forecasts))};
  };
  return ForecastComparison{lead,
                            static_cast<int>(ours.past_forecasts.size()),
                            score(theirs),
                            score(ours),
                            score(blend),
                            weight_of_ours,
                            best_of(theirs, ours, blend),
                            choose_fade(observed_periods(daily, theirs.past_forecasts))};
}

}  // namespace busyness
