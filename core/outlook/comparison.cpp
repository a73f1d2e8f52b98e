#include "core/outlook/comparison.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"
#include "core/outlook/fade.hpp"
#include "core/outlook/lead_error.hpp"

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

Row their_forecast(const Daybook& book, int day) { return book.row(book.history().forecast, day); }

void learn_day(Blend& blend, const Daybook& book, const DayForecast& ours) {
  const Row actual = book.calls(ours.day);
  const Row theirs = their_forecast(book, ours.day);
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
  std::vector<DayForecast> trials{};
  std::vector<double> missed_by_week{};
};

/// The calls that each week's periods missed by. Returns all their calls.
double add_misses(Entrant& entrant, const Daybook& book) {
  double calls = 0;
  int week_start = 0;
  for (const DayForecast& trial : entrant.trials) {
    if (entrant.missed_by_week.empty() || trial.day >= week_start + 7) {
      entrant.missed_by_week.push_back(0);
      week_start = trial.day;
    }
    const Row actual = book.calls(trial.day);
    for (std::size_t slot = 0; slot < actual.size(); ++slot) {
      if (std::isnan(actual[slot] + trial.forecast[slot])) continue;
      calls += actual[slot];
      entrant.missed_by_week.back() += std::abs(actual[slot] - trial.forecast[slot]);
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

Row blend_with_theirs(Row ours, const Row& theirs, double weight_of_ours) {
  for (std::size_t slot = 0; slot < ours.size(); ++slot) {
    if (ours[slot] > 0 && !std::isnan(theirs[slot]))
      ours[slot] = std::max(std::lerp(theirs[slot], ours[slot], weight_of_ours), fewest_calls);
  }
  return ours;
}

BlendedTrials blend_trials(const Daybook& book, std::span<const DayForecast> ours, int lead) {
  Blend blend(even_weights, even_weights_days);
  std::vector<DayForecast> trials(ours.begin(), ours.end());
  std::size_t learnt = 0;
  for (DayForecast& trial : trials) {
    while (ours[learnt].day <= trial.day - lead) learn_day(blend, book, ours[learnt++]);
    trial.forecast = blend_with_theirs(trial.forecast, their_forecast(book, trial.day), blend.weights().front());
  }
  while (learnt < ours.size()) learn_day(blend, book, ours[learnt++]);
  return {std::move(trials), as_share(blend.weights().front())};
}

std::optional<Comparison> compare(const Daybook& book, std::span<const DayForecast> our_days, int lead) {
  Entrant theirs;
  Entrant ours;
  for (DayForecast our_day : our_days) {
    DayForecast their_day{our_day.day, their_forecast(book, our_day.day)};
    for (std::size_t slot = 0; slot < book.slots(); ++slot) {
      if (std::isnan(our_day.forecast[slot] + their_day.forecast[slot]))
        our_day.forecast[slot] = their_day.forecast[slot] = unknown;
    }
    if (!can_be_judged(book, our_day)) continue;
    ours.trials.push_back(std::move(our_day));
    theirs.trials.push_back(std::move(their_day));
  }
  auto [blended, weight_of_ours] = blend_trials(book, ours.trials, lead);
  Entrant blend{std::move(blended)};
  double calls = 0;
  for (Entrant* entrant : {&theirs, &ours, &blend}) calls = add_misses(*entrant, book);
  if (calls == 0) return std::nullopt;

  const auto score = [&](const Entrant& entrant) {
    return Score{known_total(entrant.missed_by_week) / calls, planning_alpha(observed_periods(book, entrant.trials))};
  };
  return Comparison{lead,
                    static_cast<int>(ours.trials.size()),
                    score(theirs),
                    score(ours),
                    score(blend),
                    weight_of_ours,
                    best_of(theirs, ours, blend),
                    choose_fade(observed_periods(book, theirs.trials))};
}

}  // namespace busyness
