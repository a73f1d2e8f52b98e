#include "wasm/calls/period_mapping.hpp"

namespace busyness {
namespace {

constexpr Names<3> handle_law_names{"exponential", "lognormal", "fixed"};

void read_if_given(Fields& fields, const char* field, double& value) {
  value = fields.optional_number(field).value_or(value);
}

}  // namespace

Scenario read_centre(Fields& fields) {
  Scenario scenario{.period_minutes = fields.number("periodMinutes"),
                    .patience_seconds = fields.number_or_infinity("patienceSeconds"),
                    .target_seconds = fields.number("targetSeconds")};
  read_if_given(fields, "absence", scenario.absence);
  read_if_given(fields, "extraSeconds", scenario.extra_seconds);
  read_if_given(fields, "slowdown", scenario.slowdown);
  scenario.concurrency = fields.optional_whole("concurrency").value_or(scenario.concurrency);
  if (fields.has("tail"))
    scenario.tail = fields.within("tail", [](Fields& tail) {
      return Tail{tail.number("share"), tail.number("ratio")};
    });
  return scenario;
}

Period read_period(Fields& request, Sought sought) {
  return Period(request.within("scenario", [&](Fields& fields) {
    fields.ignore({"agents", "calls"});
    const double calls = sought == Sought::calls ? 0 : fields.number("calls");
    Scenario scenario = read_centre(fields);
    scenario.calls = calls;
    scenario.handle_seconds = fields.number("handleSeconds");
    scenario.agents = sought == Sought::agents ? 0 : fields.whole("agents");
    scenario.alpha = fields.number_or_infinity("alpha");
    scenario.lines = fields.optional_whole("lines");
    scenario.backlog = fields.optional_whole("backlog");
    scenario.handle_law =
        fields.optional_choice<HandleLaw>("handleLaw", handle_law_names).value_or(scenario.handle_law);
    read_if_given(fields, "handleSpread", scenario.handle_spread);
    read_if_given(fields, "retryChance", scenario.retry_chance);
    read_if_given(fields, "retrySeconds", scenario.retry_seconds);
    return scenario;
  }));
}

Sampling read_sampling(Fields& options) {
  const Sampling sampling{options.optional_whole("periods"), read_seed(options)};
  if (sampling.periods) require_between(*sampling.periods, 1, infinity, "periods");
  return sampling;
}

}  // namespace busyness
