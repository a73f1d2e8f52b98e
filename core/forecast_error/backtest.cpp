#include "core/forecast_error/backtest.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/numerics/quadrature.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr int fewest_backtest_days = 6;
constexpr int days_for_a_verdict = 10;
constexpr int steps = 6;
/// In log likelihood a period. Less than this is not worth a more complicated model.
constexpr double least_gain = 0.001;
/// One outage must not decide a contest, so a period's penalty is capped.
constexpr double least_log_chance = -20;
/// A 90% range that holds within this much of 90% is good enough to plan with.
constexpr double period_allowance = 0.04, day_allowance = 0.07;

/// A range is widened no further than to leave out this chance on each side.
constexpr double least_tail = 1e-9;

/// Of the distribution function.
struct ChanceSpan {
  double low, high;

  /// The part that lies in the range that leaves out `tail` on each side.
  [[nodiscard]] double inside(double tail) const {
    const double overlap = std::min(high, 1 - tail) - std::max(low, tail);
    return high - low > 1e-12 ? as_share(overlap / (high - low)) : (high > tail && high < 1 - tail ? 1 : 0);
  }
};

class CoverageTally {
 public:
  /// A whole count covers a stretch of the distribution function, and counts as inside by the part of it that is.
  void add(const CountLaw& law, double calls) {
    calls = std::round(calls);
    // A forecast of 0 promises no calls at all.
    const double high = law.mean > 0 ? law.cdf(calls) : 1;
    const double low = law.mean > 0 ? std::max(high - std::exp(law.log_chance(calls)), 0.0) : std::min(calls, 1.0);
    for (std::size_t i = 0; i < range_levels.size(); ++i)
      today_[i] += ChanceSpan{low, high}.inside((1 - range_levels[i]) / 2);
    ++count_today_;
    spans_.push_back({low, high});
  }

  void end_step() { step_ends_.push_back(spans_.size()); }

  /// Of a range's width in normal scores.
  [[nodiscard]] double widening(double level) const {
    return normal_quantile(tail_to_hold(level, spans_.size())) / normal_quantile((1 - level) / 2);
  }

  [[nodiscard]] double widened_coverage(double level) const {
    double inside = 0;
    std::size_t first = 0;
    for (const std::size_t end : step_ends_) {
      inside += count_inside(first, end, tail_to_hold(level, first));
      first = end;
    }
    return as_share(inside / static_cast<double>(std::max<std::size_t>(first, 1)));
  }

  void end_day() {
    for (std::size_t i = 0; i < range_levels.size(); ++i) inside_[i].add(today_[i], count_today_);
    today_ = {};
    count_today_ = 0;
  }

  [[nodiscard]] Coverage coverage() const {
    Coverage result{.headline_error = inside_[headline_range].error()};
    for (std::size_t i = 0; i < range_levels.size(); ++i) result.inside[i] = as_share(inside_[i].value());
    return result;
  }

 private:
  [[nodiscard]] double count_inside(std::size_t first, std::size_t end, double tail) const {
    double inside = 0;
    for (std::size_t i = first; i < end; ++i) inside += spans_[i].inside(tail);
    return inside;
  }

  /// The chance to leave out on each side so that the first `count` outcomes are held at this level.
  [[nodiscard]] double tail_to_hold(double level, std::size_t count) const {
    const auto spare = [&](double log_tail) {
      return count_inside(0, count, std::exp(log_tail)) - level * static_cast<double>(count);
    };
    const double promised = (1 - level) / 2;
    if (spare(std::log(promised)) >= 0) return promised;
    if (spare(std::log(least_tail)) <= 0) return least_tail;
    return std::exp(find_root(spare, std::log(least_tail), std::log(promised)));
  }

  std::vector<ChanceSpan> spans_;
  std::vector<std::size_t> step_ends_;
  std::array<double, range_levels.size()> today_{};
  double count_today_ = 0;
  std::array<RatioEstimate, range_levels.size()> inside_;
};

struct Tallies {
  CoverageTally periods, days;

  void add(Day day, const std::function<CountLaw(const Observation&)>& period_law, const CountLaw& day_law) {
    double actual = 0;
    for (const Observation& period : day) {
      periods.add(period_law(period), period.actual);
      actual += period.actual;
    }
    days.add(day_law, actual);
    periods.end_day();
    days.end_day();
  }
};

/// One law's record on days that it was not fitted to: each rule's log likelihood, and the ranges of whichever
/// rule was leading at the time.
class LawScore {
 public:
  /// The fits and the leading rule stay for all of these days. With `is_judged` false, only the rules are scored.
  void run(const ErrorFits& fits, ErrorLaw law, std::span<const Day> days, bool is_judged) {
    std::array<ErrorModel, alpha_groupings.size()> models;
    for (std::size_t rule = 0; rule < models.size(); ++rule) models[rule] = fits.model(law, alpha_groupings[rule]);
    const std::size_t chosen = leader();
    for (const Day day : days) {
      std::array<double, alpha_groupings.size()> scores{};
      for (std::size_t rule = 0; rule < models.size(); ++rule) {
        scores[rule] = score(models[rule], day);
        gains_[rule].add(scores[rule] - scores[0], static_cast<double>(day.size()));
      }
      scores_.push_back({static_cast<double>(day.size()), scores[chosen]});
      if (!is_judged) continue;
      const ErrorModel& model = models[chosen];
      const auto period_law = [&](const Observation& period) {
        return period.forecast > 0 ? model.period_law(period) : fits.law_at_zero();
      };
      tally.add(day, period_law, fits.day_law(model, day));
    }
    tally.periods.end_step();
  }

  /// A rule other than a constant α leads only by more than a standard error.
  [[nodiscard]] std::size_t leader() const {
    std::size_t best = 0;
    for (std::size_t rule = 1; rule < gains_.size(); ++rule) {
      const RatioEstimate& gain = gains_[rule];
      if (gain.count() >= days_for_a_verdict && gain.value() > least_gain + gain.error() &&
          gain.value() > gains_[best].value())
        best = rule;
    }
    return best;
  }

  /// A tail earns nearly all its gain on a few days, so the gain is seldom much above its own standard error.
  [[nodiscard]] bool beats(const LawScore& rival) const {
    RatioEstimate gain;
    for (std::size_t i = 0; i < scores_.size(); ++i)
      gain.add(scores_[i].value - rival.scores_[i].value, scores_[i].weight);
    return gain.value() > least_gain + gain.error() / 2;
  }

  Tallies tally;

 private:
  static double score(const ErrorModel& model, Day day) {
    double sum = 0;
    for (const Observation& period : day) {
      if (period.forecast > 0) sum += std::max(model.period_law(period).log_chance(period.actual), least_log_chance);
    }
    return sum;
  }

  std::array<RatioEstimate, alpha_groupings.size()> gains_;
  std::vector<Weighted<double>> scores_;  ///< of the leading rule, with each day's periods as the weight
};

/// `sampling_margin` is how far chance could have moved the coverage. A gap fails only if it is beyond both that and
/// the allowance, and passes only if there were days enough to show a gap of twice the allowance.
Verdict verdict_on(double inside, double sampling_margin, double allowance, int days) {
  const double gap = inside - range_levels[headline_range];
  if (days < days_for_a_verdict) return Verdict::too_little_data;
  if (std::abs(gap) > std::max(allowance, sampling_margin)) return gap < 0 ? Verdict::too_narrow : Verdict::too_wide;
  return std::abs(gap) <= allowance && sampling_margin <= 2 * allowance ? Verdict::holds : Verdict::too_little_data;
}

ErrorModel widened(ErrorModel model, double widening) {
  const auto widen = [=](double& alpha) { alpha = std::max(alpha / square(widening), lowest_alpha); };
  std::for_each(model.alpha.alphas.begin(), model.alpha.alphas.end(), widen);
  widen(model.typical_alpha);
  return model;
}

void give_verdicts(Backtest& result) {
  const int days = result.judged_days;
  const double width = student_width(days - 1, 0.95);
  const double level = range_levels[headline_range];
  result.period_verdict =
      verdict_on(result.periods.inside[headline_range], width * result.periods.headline_error, period_allowance, days);
  result.day_verdict = verdict_on(result.days.inside[headline_range], width * std::sqrt(level * (1 - level) / days),
                                  day_allowance, days);
}

}  // namespace

Backtest backtest(const Series& series, const Selection& selection, bool correct_bias, std::optional<ErrorLaw> law) {
  const std::vector<Observation> periods = with_zero_forecasts(series, selection);
  const std::vector<Day> days = split_into_days(periods, fewest_backtest_days);
  const int count = static_cast<int>(days.size());
  const int half = count / 2;

  LawScore gamma, mixture;
  Tallies poisson;
  Backtest result{.judged_days = count - half, .first_judged_day = day_of(days[half].front().start)};
  // Step -1 lies inside the first half. It only gives the rules their first scores.
  for (int step = -1; step < steps; ++step) {
    const int from = step < 0 ? half - half / 2 : half + (count - half) * step / steps;
    const int to = half + (count - half) * (step + 1) / steps;
    if (from == to) continue;
    const ErrorFits fits{std::span(days).first(from), correct_bias};
    const std::span<const Day> later = std::span(days).subspan(from, to - from);
    if (law != ErrorLaw::mixture) gamma.run(fits, ErrorLaw::gamma, later, step >= 0);
    if (law != ErrorLaw::gamma) mixture.run(fits, ErrorLaw::mixture, later, step >= 0);
    if (step < 0) continue;
    for (const Day day : later) {
      const auto exact = [&](const Observation& period) { return CountLaw{fits.scale() * period.forecast, infinity}; };
      poisson.add(day, exact, {total_forecast(day, fits.scale()), infinity});
      result.judged_periods += static_cast<int>(day.size());
    }
  }

  if (!law) law = mixture.beats(gamma) ? ErrorLaw::mixture : ErrorLaw::gamma;
  const LawScore& preferred = law == ErrorLaw::mixture ? mixture : gamma;
  result.periods = preferred.tally.periods.coverage();
  result.days = preferred.tally.days.coverage();
  for (std::size_t i = 0; i < range_levels.size(); ++i) {
    result.widening[i] = preferred.tally.periods.widening(range_levels[i]);
    result.widened_periods[i] = preferred.tally.periods.widened_coverage(range_levels[i]);
  }
  result.poisson_periods = poisson.periods.coverage();
  result.poisson_days = poisson.days.coverage();
  result.best_rule = alpha_groupings[preferred.leader()];
  result.model = ErrorFits(days, correct_bias).planning_model(*law, result.best_rule);
  give_verdicts(result);
  if (result.period_verdict == Verdict::too_narrow)
    result.widened_model = widened(result.model, result.widening[headline_range]);
  return result;
}

}  // namespace busyness
