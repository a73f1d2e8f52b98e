#include "core/messages/refusal.hpp"
#include "core/performance/finite_period.hpp"
#include "core/performance/normal_mixture.hpp"
#include "tests/core/catch.hpp"

using namespace busyness;

namespace {

const Scenario paper{500, 60, 300, 300, 20, 45, 25};

/// The midpoint rule in log B, on each side of full load, with no adaptivity to go wrong.
Losses long_run_by_brute_force(const Period& period) {
  constexpr int steps = 20'000;
  const double alpha = period.busyness.shape();
  const double knee = std::log(period.queue.capacity() / period.queue.arrival_rate);
  SteadyStates states(period.queue);
  Losses sums;
  double total = 0;
  for (const double reach : {-25.0, 8.0}) {
    for (int i = 0; i < steps; ++i) {
      const double x = (i + 0.5) / steps;
      const double u = knee + reach * x * x * x;
      const double weight = std::abs(reach) * x * x * std::exp((alpha + 1) * u - alpha * std::expm1(u));
      sums.add(states.at(period.queue.arrival_rate * std::exp(u)), weight);
      total += weight;
    }
  }
  Losses result;
  result.add(sums, 1 / total);
  return result;
}

}  // namespace

TEST_CASE("expression (6) is within 1e-7 of brute force, from one agent to 20,000") {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    const int agents = static_cast<int>(log_uniform(random, 1, 20'000));
    const double patience = random.uniform() < 0.2 ? infinity : log_uniform(random, 2, 1e7);
    const Period period({6 * agents * log_uniform(random, 0.5, 1.5), 30, 300, patience, log_uniform(random, 1, 300),
                         agents, log_uniform(random, 0.1, 3000)});
    const LongRun found = long_run(period);
    const Losses expected = long_run_by_brute_force(period);
    CAPTURE(trial);
    for (const auto field : {&Losses::waited, &Losses::late, &Losses::missed, &Losses::abandoned})
      CHECK_THAT(found.*field, WithinAbs(expected.*field, 1e-7));
  }
}

TEST_CASE("absence is the binomial mean over every number who may turn up") {
  for (const double patience : {300.0, infinity}) {
    Scenario scenario{2700, 30, 300, patience, 20, 500, 100};
    LongRuns everyone_present{Period(scenario)};
    double expected = 0;
    double chance = std::pow(0.9, 500);
    for (int absent = 0; absent < 150; ++absent) {
      expected += chance * everyone_present.with_agents(500 - absent).missed;
      chance *= (500.0 - absent) / (absent + 1) / 9;
    }
    scenario.absence = 0.1;
    CHECK_THAT(long_run(Period(scenario)).missed, WithinAbs(expected, 1e-7));
  }
}

TEST_CASE("over a long period all three short-run methods agree") {
  Scenario scenario = paper;
  scenario.calls *= 8;
  scenario.period_minutes *= 8;
  const Period period(scenario);
  const std::vector<double> at{0.3, 0.6, 0.8};
  const ShareLaw simulated = simulated_share(simulate(period, {8192}), Measure::answered).law;
  const ShareLaw mixture = normal_mixture(period, Measure::answered, at).law;
  const ShareLaw finite = finite_period(period, Measure::answered);
  for (const double x : at) {
    CHECK_THAT(mixture.cdf(x), WithinAbs(simulated.cdf(x), 0.02));
    CHECK_THAT(finite.cdf(x), WithinAbs(mixture.cdf(x), 0.005));
  }
}

TEST_CASE("a share exactly at the goal meets it") {
  const std::vector<Outcome> outcomes{{.calls = 10, .lost = {3, 3, 3, 3}}, {.calls = 10, .lost = {4, 4, 4, 4}}, {}};
  CHECK_THAT(simulated_share(outcomes, Measure::answered).law.miss_chance(0.7), WithinAbs(1.0 / 3, 1e-12));
  CHECK_THAT(simulated_share(outcomes, Measure::abandon).law.miss_chance(0.3), WithinAbs(1.0 / 3, 1e-12));
  CHECK_THAT(histogram(simulated_share(outcomes, Measure::answered).law, 10).back().probability,
             WithinAbs(1.0 / 3, 1e-12));
}

TEST_CASE("the event simulator with lines matches Appendix B's variance") {
  const Period period({20 * 40, 40 * 60, 300, 200, 20, 2, infinity, 4});
  const std::vector<Outcome> outcomes = simulate(period, {3000});
  for (const Measure measure : {Measure::immediate, Measure::abandon}) {
    const double variance = square(simulated_share(outcomes, measure).mean_error) * 3000;
    CHECK_THAT(normal_mixture(period, measure, {}).process_variance, WithinRel(variance, 0.1));
  }
}

TEST_CASE("a value out of range is refused by name") {
  Scenario scenario = paper;
  scenario.handle_seconds = 0;
  CHECK_THROWS_WITH(Period(scenario), "handleSeconds must be between 0.01 and 1000000, but is 0.");
}

TEST_CASE("the search's quick chance of a miss is within its stated error of the whole law's") {
  const auto check_gap = [](const Scenario& scenario, Measure measure, double level) {
    CAPTURE(scenario.calls, scenario.agents, scenario.alpha, level);
    const Period period(scenario);
    const double whole = finite_period(period, measure).miss_chance(level);
    CHECK(std::abs(finite_miss_chance(period, measure, level) - whole) < miss_chance_error);
  };
  // One lost call is a miss in a period with up to four calls, and not in one with five.
  check_gap({3, 30, 100, 1600, 42, 2, 2500}, Measure::answered, 0.775);
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const double calls = log_uniform(random, 2, 20'000), alpha = log_uniform(random, 3, 3000);
    const double load = calls / 6;
    const auto agents = static_cast<int>(1 + load + 2 * random.uniform() * std::sqrt(load + load * load / alpha));
    const double patience = trial % 5 == 0 ? infinity : log_uniform(random, 20, 2000);
    check_gap({calls, 30, 300, patience, 20, agents, alpha}, Measure::answered, 0.5 + 0.48 * random.uniform());
  }
}
