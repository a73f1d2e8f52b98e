#include "core/calendar/calendar.hpp"
#include "core/compat/released_names.hpp"
#include "core/forecast_error/backtest.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/forecast_error/diagnosis.hpp"
#include "core/forecast_error/fit.hpp"
#include "core/forecaster/baseline.hpp"
#include "core/forecaster/spread.hpp"
#include "core/numerics/special.hpp"
#include "tests/core/catch.hpp"

using namespace busyness;

namespace {

History invented_months(double alpha) {
  Random random(1);
  History all;
  for (int week = 0; week < 20; ++week) {
    const History one = spread_total(8000, Span::week, 20'458 + 7 * week);
    all.start.insert(all.start.end(), one.start.begin(), one.start.end());
    all.forecast.insert(all.forecast.end(), one.forecast.begin(), one.forecast.end());
  }
  for (const double forecast : all.forecast) all.actual.push_back(random.poisson(forecast * random.unit_gamma(alpha)));
  all.handle_seconds.assign(all.size(), unknown);
  return all;
}

}  // namespace

TEST_CASE("the fit maximises the paper's likelihood, written out in full") {
  const History history = invented_months(25);
  const auto log_likelihood = [&](double alpha) {
    double sum = 0;
    for (std::size_t i = 0; i < history.size(); ++i) {
      const double n = history.actual[i];
      sum += alpha * std::log(alpha) + std::lgamma(alpha + n) - std::lgamma(alpha) -
             (alpha + n) * std::log(alpha + history.forecast[i]);
    }
    return sum;
  };
  const Fit found = fit({history.forecast, history.actual});
  CHECK(log_likelihood(found.alpha) > log_likelihood(found.alpha * 1.0002));
  CHECK(log_likelihood(found.alpha) > log_likelihood(found.alpha / 1.0002));
  for (const double end : found.alpha_interval)
    CHECK_THAT(2 * (log_likelihood(found.alpha) - log_likelihood(end)), WithinAbs(3.841459, 1e-5));
}

TEST_CASE("a count's distribution function, quantile and mean miss are sums of its chances") {
  for (const CountLaw law : {CountLaw{0.4, 2}, CountLaw{30.5, 5}, CountLaw{30.5, infinity}}) {
    double below = 0;
    double miss = 0;
    for (int calls = 0; calls < 600; ++calls) {
      const double chance = std::exp(law.log_chance(calls));
      if (below < 0.95 && below + chance >= 0.95) CHECK(law.quantile(0.95) == calls);
      below += chance;
      miss += chance * std::abs(calls - law.mean);
      CHECK_THAT(law.cdf(calls), WithinAbs(below, 1e-11));
    }
    CHECK_THAT(law.mean_miss(), WithinRel(miss, 1e-10));
  }
}

TEST_CASE("the backtest does not learn from the days that it judges") {
  History history = invented_months(25);
  const auto run = [&] { return backtest({history.forecast, history.actual, history.start}); };
  const Backtest before = run();
  CHECK_THAT(before.periods.inside[headline_range], WithinAbs(0.9, 0.03));
  // A wild last day can cost only its own 20 periods. Had it been learnt from, wider ranges would raise the coverage.
  for (std::size_t i = history.size() - 20; i < history.size(); ++i) history.actual[i] *= 30;
  const double lost =
      (before.periods.inside[headline_range] - run().periods.inside[headline_range]) * before.judged_periods;
  CHECK_THAT(lost, WithinAbs(16, 4));
}

TEST_CASE("a baseline of n weeks adds an nth to the error's variance") {
  const History history = baseline(invented_months(infinity), {.weeks = 1});
  const Diagnosis found = diagnose({history.forecast, history.actual, history.start});
  CHECK_THAT(found.wape.total / found.wape.chance, WithinAbs(std::sqrt(2), 0.06));
  CHECK(found.days == 95);
}
