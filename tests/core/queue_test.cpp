#include "core/queue/appendix_b.hpp"
#include "core/queue/chain_moments.hpp"
#include "core/queue/population.hpp"
#include "core/queue/process_variance.hpp"
#include "core/queue/steady_state.hpp"
#include "tests/core/catch.hpp"

using namespace busyness;

namespace {

const Queue paper_queue{500, 12, 12, 20.0 / 3600, 45};

Queue random_queue(Random& random) {
  const int agents = static_cast<int>(log_uniform(random, 1, 3000));
  const bool is_patient = random.uniform() < 0.25;
  const double load = is_patient ? 1 - log_uniform(random, 0.01, 0.5) : log_uniform(random, 0.6, 1.6);
  return {6 * agents * load, 6, is_patient ? 0 : log_uniform(random, 0.5, 200), log_uniform(random, 1e-3, 0.1), agents};
}

Queue with_ample_lines(Queue queue) {
  queue.lines = 1'000'000;
  return queue;
}

}  // namespace

TEST_CASE("the offered wait's formulas match sums over the number in the system") {
  Random random(1);
  for (int trial = 0; trial < 500; ++trial) {
    const Queue queue = random_queue(random);
    const SteadyState formula = steady_state(queue);
    const SteadyState sums = steady_state(with_ample_lines(queue));
    CAPTURE(trial);
    for (const auto field : {&Losses::waited, &Losses::late, &Losses::missed, &Losses::abandoned})
      CHECK_THAT(formula.*field, WithinAbs(sums.*field, 1e-9));
    CHECK_THAT(formula.occupancy, WithinAbs(sums.occupancy, 1e-9));
    CHECK_THAT(formula.served_wait, WithinAbs(sums.served_wait, 1e-6 * sums.served_wait + 1e-15));
  }
}

TEST_CASE("σ² from the offered wait matches Appendix B") {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Queue queue = random_queue(random);
    CAPTURE(trial);
    for (const Measure measure : {Measure::immediate, Measure::abandon}) {
      const double expected = appendix_b_variance(with_ample_lines(queue), measure);
      CHECK_THAT(process_variance(queue, measure), WithinAbs(expected, 1e-6 * expected + 1e-9));
    }
  }
  CHECK_THAT(appendix_b_variance(with_ample_lines(paper_queue), Measure::immediate), WithinAbs(12.7675, 1e-4));
  CHECK_THAT(appendix_b_variance(with_ample_lines(paper_queue), Measure::abandon), WithinAbs(0.25339, 1e-5));
}

TEST_CASE("Appendix B with one agent and one waiting place, by hand") {
  // Each call that finds the agent free starts a cycle with a geometric number who wait, of mean ρ and variance ρ(1+ρ).
  const Queue queue{1, 2, 0, 0, 1, 2};
  const double rho = 0.5;
  const double admitted = (1 + rho) / (1 + rho + rho * rho);
  CHECK_THAT(appendix_b_variance(queue, Measure::immediate), WithinRel(rho / square(1 + rho) / admitted, 1e-12));
}

TEST_CASE("draws of the number in the system follow its law") {
  Random random(3);
  for (const Queue& queue : {with_ample_lines(paper_queue), Queue{3, 2, 0, 0, 2, 30}, Queue{900, 12, 1, 0, 45, 60},
                             Queue{0.2, 6, 50, 0, 3, 9}}) {
    const PopulationLaw law = population_law(queue);
    constexpr int draws = 40'000;
    std::vector<double> counts(law.chance.size());
    for (int i = 0; i < draws; ++i) ++counts.at(static_cast<std::size_t>(draw_population(queue, random)) - law.first);
    for (std::size_t i = 0; i < counts.size(); ++i)
      CHECK_THAT(counts[i], WithinAbs(draws * law.chance[i], 4.5 * std::sqrt(draws * law.chance[i]) + 2));
  }
}

TEST_CASE("the call chain counts Poisson arrivals, and loses them at the steady rate") {
  const Queue queue{12, 3, 5, 0.02, 4};
  const SteadyState steady = steady_state(queue);
  const auto chain = call_chain(queue, steady, Measure::answered, Detail::fine);
  const auto calls = chain_moments(chain, {{1, 1}, {1, 1}, {1, 1}}, 2);
  CHECK_THAT(calls[0], WithinAbs(1, 1e-4));
  CHECK_THAT(calls[1], WithinRel(12, 1e-3));
  CHECK_THAT(calls[2], WithinRel(12 + 144, 2e-3));
  CHECK_THAT(chain_moments(chain, {{0.9, 0}, {0.9, 0}, {0.9, 0}}, 0)[0], WithinAbs(std::exp(-1.2), 1e-4));
  CHECK_THAT(chain_moments(chain, {{1, 0}, {1, 1}, {1, 1}}, 1)[1], WithinRel(12 * steady.missed, 2e-3));
}
