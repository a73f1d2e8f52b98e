#include "core/forecast_error/day_factor.hpp"
#include "core/forecaster/forecast.hpp"

#include <array>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/count_law.hpp"
#include "core/forecaster/fade.hpp"
#include "core/forecaster/hindcast.hpp"
#include "core/history/entry.hpp"
#include "tests/core/catch.hpp"

using namespace busyness;

TEST_CASE("a blend of independent errors weighs each by the inverse of its variance, and drops a biased copy") {
  Random random(1);
  Combination blend(std::array{0.2, 0.4, 0.4}, 0.01);
  for (int day = 0; day < 100; ++day) {
    for (int period = 0; period < 200; ++period) {
      const double first = random.normal();
      const double second = 2 * random.normal();
      blend.add(std::array{first, second, 1.5 * second + 5}, 1e4);
    }
    blend.close_day();
  }
  CHECK_THAT(blend.weights()[0], WithinAbs(0.8, 0.02));
  CHECK_THAT(blend.weights()[1], WithinAbs(0.2, 0.02));
  CHECK_THAT(blend.weights()[2], WithinAbs(0, 0.01));
}

TEST_CASE("the almanac marks the days after a closure, a month's ends, and last year's holidays") {
  const auto day = [](int year, int month, int date) { return day_from({year, month, date}).value_or(0); };
  CalendarEffects almanac(day(2025, 1, 1));
  for (int past = day(2025, 1, 1); past < day(2026, 1, 1); ++past)
    almanac.learn(false, past == day(2025, 11, 27) ? -1 : 0);
  almanac.set_week({120, 100, 100, 100, 100, 20, 0});

  const std::array closed{day(2026, 4, 3), day(2026, 4, 6)};  // a Friday and a Monday
  const CalendarTerms tuesday = almanac.terms(day(2026, 4, 7), closed);
  CHECK(tuesday.values[CalendarTerms::after_closure] == 1);
  CHECK_THAT(tuesday.values[CalendarTerms::inherited], WithinRel(std::log(1.2)));
  CHECK(almanac.terms(day(2026, 4, 4), closed).values[CalendarTerms::after_closure] == 0);
  CHECK(almanac.terms(day(2026, 4, 8), closed).values[CalendarTerms::after_closure] == 0);

  CHECK(almanac.terms(day(2026, 2, 27)).values[CalendarTerms::last_of_month] == 1);
  CHECK(almanac.terms(day(2026, 3, 2)).values[CalendarTerms::first_of_month] == 1);
  CHECK(almanac.terms(day(2026, 3, 3)).values[CalendarTerms::first_of_month] == 0);

  CHECK(almanac.terms(day(2026, 11, 26)).values[CalendarTerms::same_weekday] == -1);  // each the fourth Thursday
  CHECK(almanac.terms(day(2026, 11, 26)).values[CalendarTerms::same_date] == 0);
  CHECK(almanac.terms(day(2026, 11, 27)).values[CalendarTerms::same_date] == -1);
}

TEST_CASE("Easter falls on its published dates, the earliest and latest among them") {
  for (const CivilDate date : {CivilDate{1954, 4, 18}, {1981, 4, 19}, {2008, 3, 23}, {2026, 4, 5}, {2038, 4, 25}})
    CHECK(civil_date(easter_sunday(date.year)) == date);
}

TEST_CASE("the four-week mean is followed only while it has been clearly better") {
  MeanRecord record;
  for (int day = 0; day < 40; ++day) record.add(100, day % 2 == 0 ? 80 : 118);
  CHECK(record.weight() == 0);
  for (int day = 0; day < 40; ++day) record.add(100, 80);
  CHECK(record.weight() == 1);
  for (int day = 0; day < 20; ++day) record.add(100, 120);
  CHECK(record.weight() == 0);
}

TEST_CASE("a period's range is the negative binomial's, to about a call") {
  for (const double calls : {3.0, 20.0, 150.0, 4000.0}) {
    for (const double alpha : {4.0, 50.0, 2000.0}) {
      const CountLaw law{calls, alpha};
      const Range range = period_range(calls, {.period_variance = 1 / alpha});
      CHECK_THAT(range.low, WithinAbs(law.quantile(0.05), 1 + 0.003 * calls));
      CHECK_THAT(range.high, WithinAbs(law.quantile(0.95), 1 + 0.003 * calls));
    }
  }
}

TEST_CASE("four independent days stray half as far as four that err alike") {
  const std::vector<UncertainTotal> days(4, {1e7, {.day_variance = 1e-4, .degrees_of_freedom = 1e6}});
  const auto width = [&](double correlation) {
    const Range range = total_range(days, correlation);
    return range.high - range.low;
  };
  CHECK_THAT(width(1), WithinRel(2 * 1.6449 * 0.01 * 4e7, 0.002));
  CHECK_THAT(width(0), WithinRel(width(1) / 2, 0.002));
}

TEST_CASE("a faded period counts as that share of itself") {
  DayBelief whole(0.01);
  DayBelief halves(0.01);
  whole.observe(100, 130, 0.02);
  for (int i = 0; i < 2; ++i) halves.observe_faded(100, 130, 0.02, 0.5);
  halves.observe_faded(100, 900, 0.02, 0);
  CHECK_THAT(halves.mean(), WithinRel(whole.mean()));
  CHECK_THAT(halves.relative_variance(), WithinRel(whole.relative_variance()));
}

TEST_CASE("a year and a half of Poisson calls, with gaps, is forecast at its rate") {
  Random random(2);
  const int first_day = 20'458;
  const int end_day = first_day + 550;
  History history{.period_minutes = 60};
  for (int day = first_day; day < end_day; ++day) {
    for (int hour = 9; hour < 13; ++hour) {
      if (random.uniform() < 0.1 && day < end_day - 1) continue;
      append(history, {day * ms_per_day + 60 * hour * ms_per_minute, 400, random.poisson(400), 180});
    }
  }
  const Forecast coming =
      forecast_ahead(history, {.days_ahead = 182, .marks = {.like_days = {{end_day + 3, end_day - 1}}}});
  REQUIRE(coming.days.size() == 182);
  for (const double calls : coming.coming.forecast) CHECK_THAT(calls, WithinRel(400, 0.07));
  CHECK(coming.alpha.front() > 2000);
  const std::optional<ForecastComparison> comparison = hindcast(history).comparison;
  CHECK((comparison && comparison->theirs.wape < comparison->ours.wape));
}
