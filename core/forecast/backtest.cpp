#include "core/forecast/backtest.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/forecast/count_law.hpp"
#include "core/forecast/error_parts.hpp"
#include "core/history/calendar.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

constexpr int fewest_days = 6;
constexpr int days_for_a_verdict = 10;
constexpr int steps = 6;
/// In log likelihood a period. Less than this is not worth a more complicated model.
constexpr double least_gain = 0.001;
constexpr std::array rules{AlphaBy::constant, AlphaBy::volume, AlphaBy::time_of_day};

class CoverageTally {
 public:
  /// A whole count covers a stretch of the distribution function, and counts as inside by the part of it that is.
  void add(const CountLaw& law, double calls) {
    calls = std::round(calls);
    // A forecast of 0 promises no calls at all.
    const double high = law.mean > 0 ? law.cdf(calls) : 1;
    const double low = law.mean > 0 ? std::max(high - std::exp(law.log_chance(calls)), 0.0) : std::min(calls, 1.0);
    for (std::size_t i = 0; i < range_levels.size(); ++i) {
      const double from = (1 - range_levels[i]) / 2;
      const double overlap = std::min(high, 1 - from) - std::max(low, from);
      today_[i] += high - low > 1e-12 ? as_share(overlap / (high - low)) : (high > from && high < 1 - from ? 1 : 0);
    }
    ++count_today_;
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
  std::array<double, range_levels.size()> today_{};
  double count_today_ = 0;
  std::array<RatioEstimate, range_levels.size()> inside_;
};

struct Model {
  double scale;
  ErrorParts parts;
  std::array<AlphaRule, rules.size()> alphas;

  [[nodiscard]] CountLaw law(std::size_t rule, const Observation& period) const {
    return {scale * period.forecast, alphas[rule].alpha(scale * period.forecast, period.start)};
  }
};

Model fit_model(std::span<const Day> days, bool correct_bias) {
  const double scale = correct_bias ? std::max(bias_ratio(days).value, 0.01) : 1;
  std::vector<Observation> periods =
      with_positive_forecasts({days.front().data(), days.back().data() + days.back().size()});
  for (Observation& period : periods) period.forecast *= scale;
  Model model{scale, error_parts(days, scale), {}};
  for (std::size_t rule = 0; rule < rules.size(); ++rule) model.alphas[rule] = planning_rule(periods, rules[rule]);
  return model;
}

/// Each rule's gain in log likelihood over a constant α, on days that it was not fitted to.
class Contest {
 public:
  void score(const Model& model, Day day) {
    std::array<double, rules.size()> scores{};
    for (const Observation& period : day) {
      if (period.forecast == 0) continue;
      // One outage must not decide the contest, so a period's penalty is capped.
      for (std::size_t rule = 0; rule < rules.size(); ++rule)
        scores[rule] += std::max(model.law(rule, period).log_chance(period.actual), -20.0);
    }
    for (std::size_t rule = 0; rule < rules.size(); ++rule)
      gains_[rule].add(scores[rule] - scores[0], static_cast<double>(day.size()));
  }

  [[nodiscard]] std::size_t leader() const {
    std::size_t best = 0;
    for (std::size_t rule = 1; rule < rules.size(); ++rule) {
      const RatioEstimate& gain = gains_[rule];
      if (gain.count() >= days_for_a_verdict && gain.value() > least_gain + gain.error() &&
          gain.value() > gains_[best].value())
        best = rule;
    }
    return best;
  }

 private:
  std::array<RatioEstimate, rules.size()> gains_;
};

/// Within `allowance` of the promised level is a pass. So is a larger gap that chance explains, if chance is small.
Verdict verdict_on(double inside, double error, double allowance, int days) {
  const double gap = inside - range_levels[headline_range];
  if (days < days_for_a_verdict) return Verdict::too_little_data;
  if (std::abs(gap) <= allowance) return Verdict::holds;
  if (std::abs(gap) <= 2 * error) return Verdict::too_little_data;
  return gap < 0 ? Verdict::too_narrow : Verdict::too_wide;
}

}  // namespace

Backtest backtest(const Series& series, const Selection& selection, bool correct_bias) {
  const std::vector<Observation> periods = with_zero_forecasts(series, selection);
  const std::vector<Day> days = split_into_days(periods, fewest_days);
  const int count = static_cast<int>(days.size());
  const int half = count / 2;

  Backtest result{.judged_days = count - half, .first_judged_day = day_of(days[half].front().start)};
  CoverageTally by_period, poisson_by_period, by_day, poisson_by_day;
  Contest contest;
  // Step -1 lies inside the first half. It only gives the contest its first scores.
  for (int step = -1; step < steps; ++step) {
    const int from = step < 0 ? half - half / 2 : half + (count - half) * step / steps;
    const int to = half + (count - half) * (step + 1) / steps;
    if (from == to) continue;
    const Model model = fit_model(std::span(days).first(from), correct_bias);
    const std::size_t rule = contest.leader();
    for (const Day day : std::span(days).subspan(from, to - from)) {
      contest.score(model, day);
      if (step < 0) continue;
      double forecast = 0;
      double actual = 0;
      for (const Observation& period : day) {
        by_period.add(model.law(rule, period), period.actual);
        poisson_by_period.add({model.scale * period.forecast, infinity}, period.actual);
        forecast += model.scale * period.forecast;
        actual += period.actual;
      }
      by_day.add({forecast, day_total_alpha(model.parts, day, model.scale)}, actual);
      poisson_by_day.add({forecast, infinity}, actual);
      for (CoverageTally* tally : {&by_period, &poisson_by_period, &by_day, &poisson_by_day}) tally->end_day();
      result.judged_periods += static_cast<int>(day.size());
    }
  }
  result.periods = by_period.coverage();
  result.poisson_periods = poisson_by_period.coverage();
  result.days = by_day.coverage();
  result.poisson_days = poisson_by_day.coverage();
  result.best_rule = rules[contest.leader()];
  const double level = range_levels[headline_range];
  result.period_verdict =
      verdict_on(result.periods.inside[headline_range], result.periods.headline_error, 0.04, result.judged_days);
  result.day_verdict = verdict_on(result.days.inside[headline_range],
                                  std::sqrt(level * (1 - level) / result.judged_days), 0.07, result.judged_days);
  return result;
}

}  // namespace busyness
