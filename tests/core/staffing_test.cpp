#include <algorithm>
#include <numeric>

#include "core/compat/released_names.hpp"
#include "core/staffing/costs/costs.hpp"
#include "core/staffing/days/day_simulation.hpp"
#include "core/staffing/period/search.hpp"
#include "core/staffing/plans/today.hpp"
#include "tests/core/catch.hpp"

using namespace busyness;

namespace {

Horizon horizon_of(const std::vector<double>& forecast, double alpha, double day_share) {
  return Horizon({{.patience_seconds = 180},
                  forecast,
                  std::vector(forecast.size(), 240.0),
                  std::vector(forecast.size(), alpha),
                  {},
                  day_share});
}

}  // namespace

TEST_CASE("the search finds a threshold however poor its first guess") {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const int threshold = static_cast<int>(log_uniform(random, 1, 2e4)) - 1;
    const double power = log_uniform(random, 0.01, 8);
    const auto margin = [&](int agents) {
      return std::copysign(std::pow(std::abs(agents - threshold + 0.5), power), agents - threshold + 0.5);
    };
    const auto found = fewest_agents(margin, {0, 10'000, log_uniform(random, 1, 1e5), log_uniform(random, 0.01, 100)});
    REQUIRE(found == (threshold <= 10'000 ? std::optional(threshold) : std::nullopt));
  }
}

TEST_CASE("the paper's 48, 46 and 45 agents") {
  for (const auto& [patience, agents] : {std::pair{infinity, 48}, {600, 46}, {300, 45}}) {
    CHECK(staff(Period({500, 60, 300, patience, 20}), {Measure::virtual_wait, 0.8}).agents == agents);
  }
}

TEST_CASE("the split of fixed and flexible agents is the one that brute force finds") {
  Random random(2);
  for (int trial = 0; trial < 20; ++trial) {
    const double calls = log_uniform(random, 5, 120);
    const Prices prices{30, log_uniform(random, 3, 60), log_uniform(random, 0.5, 10)};
    const double premium = log_uniform(random, 0.05, 1);
    // With all the error shared by the day, the morning's 200 calls explain 200 / (200 + α) of it.
    const Horizon horizon = horizon_of({200, calls}, 10, 1);
    const std::vector<double> signals = morning_signals(0.1 * 200 / 210);
    double explained = 0;
    for (const double signal : signals) explained += square(signal - 1) / 7;

    std::vector<double> costs(50), fixed_costs(50);
    for (const double signal : signals) {
      LongRuns runs(horizon.periods[1].with_demand(calls * signal, (1 + explained) / (0.1 - explained)));
      double best = infinity;
      for (int agents = 49; agents >= 0; --agents) {
        const LongRun run = runs.with_agents(agents);
        const double penalty =
            calls * signal * (prices.lost_call * run.abandoned + prices.late_call * (run.missed - run.abandoned));
        best = std::min(best + 15 * (1 + premium), penalty);
        fixed_costs[agents] += (15 * agents + penalty) / 7;
        costs[agents] += (15 * agents + best) / 7;
      }
    }
    const auto cheapest = std::min_element(costs.begin(), costs.end());
    const FlexiblePlan found = flexible_plan(horizon, prices, {premium, 30, 0});
    CHECK(found.fixed[1] == cheapest - costs.begin());
    const double saving = *std::min_element(fixed_costs.begin(), fixed_costs.end()) - *cheapest;
    CHECK_THAT(found.fixed_only_cost - found.cost, WithinAbs(saving, 1e-7 * *cheapest));
    const auto alone = [&](int period) { return PeriodCost(horizon.periods[period], prices).cheapest(15).cost; };
    CHECK_THAT(found.fixed_only_cost, WithinRel(alone(0) + alone(1), 1e-7));
  }
}

TEST_CASE("the morning's signals keep the mean, and most but never all of the variance") {
  const std::vector<double> signals = morning_signals(0.04);
  CHECK_THAT(std::accumulate(signals.begin(), signals.end(), 0.0), WithinAbs(7, 1e-9));
  CHECK_THAT(std::inner_product(signals.begin(), signals.end(), signals.begin(), 0.0) / 7 - 1, WithinAbs(0.037, 0.002));
}

TEST_CASE("a replay has exactly the calls that it is given, and loses those that meet no agent") {
  const std::vector<double> actual{30, 0, 12};
  const Horizon horizon = horizon_of({25, 0, 10}, 25, 0.5);
  const DayOutcomes outcomes = simulate_days(horizon, std::vector<double>{40, 0, 0}, {5, 1, actual});
  for (const Outcome& run : outcomes.whole) {
    CHECK(run.calls == 42);
    CHECK(run.lost.missed == 12);
  }
}

TEST_CASE("a day level never needs more agents than the same level in every period") {
  const Horizon horizon = horizon_of({4, 30, 200, 90, 0, 10}, 25, 0.5);
  const Plan each = plan(horizon, {{.level = 0.8}});
  const Plan whole = plan(horizon, {{.level = 0.5}, 0.8});
  CHECK(whole.totals.agent_hours < each.totals.agent_hours);
  CHECK(whole.totals.lost.missed <= 0.2);
}

TEST_CASE("with no error shared by the day, the morning changes nothing") {
  const RestOfDay rest =
      update_today(horizon_of({100, 100}, 25, 0), std::vector{150.0, unknown}, std::vector{0.0, 0.0}, {});
  CHECK(rest.factor == 1);
  CHECK(rest.change == std::vector{staff(Period({100, 30, 240, 180, 20, 0, 25}), {}).agents});
}
