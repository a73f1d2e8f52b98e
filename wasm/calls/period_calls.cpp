#include <cmath>
#include <cstring>

#include "core/performance/effort.hpp"
#include "core/performance/finite_period.hpp"
#include "core/performance/normal_mixture.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/period_mapping.hpp"

namespace busyness::calls {
namespace {

enum class Method { normal_mixture, finite_period, simulation };
constexpr Names<3> method_names{"normalMixture", "finitePeriod", "simulation"};
constexpr Names<2> long_run_method_names{"exact", "simulation"};
constexpr std::size_t numbers_per_outcome = sizeof(Outcome) / sizeof(double);

/// What is wanted of one period's distribution.
struct Questions {
  Measure measure;
  std::vector<double> at;
  std::optional<double> level;
  int bin_count;
};

Questions read_questions(Fields& options) {
  const Measure measure = read_measure(options);
  Questions questions{measure, options.optional_column("at"), options.optional_number("level"),
                      read_bin_count(options, measure)};
  for (const double x : questions.at) require_between(x, -infinity, infinity, "at");
  if (questions.at.size() > 10'000) throw Refusal("too-large", "at can hold at most 10,000 points.", {.field = "at"});
  if (questions.level) require_between(*questions.level, 0, 1, "level");
  return questions;
}

Json answers_json(const ShareLaw& law, const Questions& questions) {
  Json json{{"mean", law.mean},
            {"cdf", list_of(questions.at, law.cdf)},
            {"bins", bins_json(law, questions.bin_count)},
            {"badDay", law.bad_day()}};
  if (questions.level) json["missChance"] = law.miss_chance(*questions.level);
  return json;
}

Json simulated_answers_json(std::span<const Outcome> outcomes, const Questions& questions) {
  const SimulatedShare share = simulated_share(outcomes, questions.measure);
  Json json = answers_json(share.law, questions);
  json["periods"] = share.periods;
  Json& errors = json["standardErrors"];
  errors = {{"mean", share.mean_error},
            {"cdf", list_of(questions.at, [&](double x) { return share.error_of(share.law.cdf(x)); })}};
  if (questions.level) errors["missChance"] = share.error_of(share.law.miss_chance(*questions.level));
  return json;
}

Json long_run_json(const LongRun& run) {
  Json json = shares_json(run);
  json["blocked"] = run.blocked;
  json["occupancy"] = run.occupancy;
  json["answerSeconds"] = run.answer_seconds;
  return json;
}

Json simulated_long_run_json(const Period& period, std::span<const Outcome> outcomes) {
  const auto [estimate, error] = simulated_long_run(period, outcomes);
  Json json = long_run_json(estimate);
  json["periods"] = outcomes.size();
  Json& errors = json["standardErrors"] = long_run_json(error);
  for (std::size_t i = 0; i < measure_names.size(); ++i)
    errors[std::string(measure_names[i])] = error.loss(static_cast<Measure>(i));
  return json;
}

/// Nothing when the formulas are to be used.
std::optional<Sampling> read_long_run_options(Fields& request, const Period& period) {
  return request.within("options", [&](Fields& options) {
    const bool simulates = simulates_long_run(period, options.optional_choice<bool>("method", long_run_method_names));
    const Sampling sampling = read_sampling(options);
    return simulates ? std::optional(sampling) : std::nullopt;
  });
}

Json one_long_run(LongRuns& runs, int agents, const std::optional<Sampling>& sampling) {
  if (!sampling) return long_run_json(runs.with_agents(agents));
  return simulated_long_run_json(runs.period(), busyness::simulate(runs.period().with_agents(agents), *sampling));
}

}  // namespace

Json long_run(Fields& request) {
  LongRuns runs(read_period(request, Sought::neither), Waits::include);
  return one_long_run(runs, runs.period().queue.agents, read_long_run_options(request, runs.period()));
}

Json long_run_by_agents(Fields& request) {
  LongRuns runs(read_period(request, Sought::agents), Waits::include);
  const std::optional<Sampling> sampling = read_long_run_options(request, runs.period());
  return list_of(request.column("agents"), [&](double agents) {
    require_between(agents, 0, runs.period().agent_limit(), "agents");
    if (agents != std::floor(agents))
      refuse_argument("agents", "must be whole numbers, but one is " + format_number(agents));
    return one_long_run(runs, static_cast<int>(agents), sampling);
  });
}

Json short_run(Fields& request) {
  const Period period = read_period(request, Sought::neither);
  Fields options = request.object("options");
  const Questions questions = read_questions(options);
  const auto method = static_cast<Method>(options.choice("method", method_names));
  const Sampling sampling = read_sampling(options);
  options.finish();
  if (method == Method::simulation) return simulated_answers_json(busyness::simulate(period, sampling), questions);
  if (method == Method::finite_period) return answers_json(finite_period(period, questions.measure), questions);

  std::vector<double> rough = bin_edges(questions.measure, questions.bin_count);
  if (questions.level) rough.push_back(*questions.level);
  const NormalMixture mixture = normal_mixture(period, questions.measure, questions.at, rough, sampling);
  Json json = answers_json(mixture.law, questions);
  json.update({{"forecastVariance", mixture.forecast_variance},
               {"processVariance", mixture.process_variance},
               {"simulated", mixture.simulated}});
  return json;
}

Json simulate(Fields& request) {
  const Period period = read_period(request, Sought::neither);
  const std::vector<Outcome> outcomes = busyness::simulate(period, request.within("options", [](Fields& options) {
    Sampling sampling = read_sampling(options);
    sampling.first = options.optional_whole("first").value_or(0);
    return sampling;
  }));
  std::vector<double> numbers(outcomes.size() * numbers_per_outcome);
  std::memcpy(numbers.data(), outcomes.data(), outcomes.size() * sizeof(Outcome));
  return typed_array(std::move(numbers), request.exchange());
}

Json summarise(Fields& request) {
  const Period period = read_period(request, Sought::neither);
  const Questions questions = request.within("options", read_questions);
  const std::vector<double> numbers = request.column("outcomes");
  if (numbers.empty() || numbers.size() % numbers_per_outcome != 0)
    refuse_argument("outcomes", "must be what simulate returned");
  for (const double number : numbers) require_between(number, 0, infinity, "outcomes");
  std::vector<Outcome> outcomes(numbers.size() / numbers_per_outcome);
  std::memcpy(static_cast<void*>(outcomes.data()), numbers.data(), numbers.size() * sizeof(double));
  return {{"longRun", simulated_long_run_json(period, outcomes)},
          {"shortRun", simulated_answers_json(outcomes, questions)}};
}

Json effort(Fields& request) {
  const Period period = read_period(request, Sought::agents);
  const auto [quick, thorough] = effort_for(period);
  return {{"isSimulatedOnly", is_simulated_only(period)},
          {"block", periods_per_block},
          {"quickPeriods", quick},
          {"thoroughPeriods", thorough}};
}

}  // namespace busyness::calls
