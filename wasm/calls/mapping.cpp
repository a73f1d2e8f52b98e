#include "wasm/calls/mapping.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/calendar/calendar.hpp"

namespace busyness {
namespace {

constexpr Names<3> agents_are_names{"unstated", "scheduled", "onPhones"};
constexpr std::array optional_history_columns{
    std::pair{"agents", &History::agents}, std::pair{"abandoned", &History::abandoned},
    std::pair{"serviceLevel", &History::service_level}, std::pair{"answerSeconds", &History::answer_seconds}};

}  // namespace

Json typed_array(std::vector<double> numbers, Exchange& exchange) {
  exchange.reply_columns.push_back(std::move(numbers));
  return {{"$column", exchange.reply_columns.size() - 1}};
}

Json shares_json(const Losses& losses) {
  Json shares;
  for (std::size_t i = 0; i < measure_names.size(); ++i)
    shares[std::string(measure_names[i])] = as_share(losses.share(static_cast<Measure>(i)));
  return shares;
}

Json binding_json(Binding binding) {
  constexpr Names<9> names{"",          "level",   "maxAbandon",       "maxOccupancy", "dayLevel",
                           "minAgents", "erlangC", "maxAnswerSeconds", "workload"};
  return binding == Binding::none ? Json() : Json(name_of(binding, names));
}

Json bins_json(const ShareLaw& law, int count) {
  return list_of(histogram(law, count), [](const Bin& bin) {
    return Json{{"from", bin.from}, {"to", bin.to}, {"probability", bin.probability}};
  });
}

Json history_json(History history, Exchange& exchange) {
  const auto unknowns = [](const std::vector<double>& column) {
    return std::count_if(column.begin(), column.end(), [](double value) { return std::isnan(value); });
  };
  Json json{{"name", history.name}, {"periodMinutes", or_null(history.period_minutes)}};
  json["summary"] = {{"periods", history.size()},
                     {"forecastTotal", known_total(history.forecast)},
                     {"actualTotal", known_total(history.actual)},
                     {"forecastUnknown", unknowns(history.forecast)},
                     {"actualUnknown", unknowns(history.actual)},
                     {"handleSeconds", or_null(mean_handle_seconds(history))},
                     {"patienceSeconds", or_null(history.patience_seconds)}};
  if (history.target_seconds) json["summary"]["targetSeconds"] = *history.target_seconds;
  if (history.agents_are != AgentsAre::unstated && !history.agents.empty())
    json["summary"]["agentsAre"] = name_of(history.agents_are, agents_are_names);
  json["start"] = history.start.empty() ? Json() : typed_array(std::move(history.start), exchange);
  json["forecast"] = typed_array(std::move(history.forecast), exchange);
  json["actual"] = typed_array(std::move(history.actual), exchange);
  json["handleSeconds"] = typed_array(std::move(history.handle_seconds), exchange);
  for (const auto& [name, column] : optional_history_columns) {
    if (!(history.*column).empty()) json[name] = typed_array(std::move(history.*column), exchange);
  }
  return json;
}

Json doubts_json(const std::vector<Doubt>& doubts) {
  static constexpr Names<9> codes{"wild-error", "stopped",       "season-unknown", "part-period", "assumed-pattern",
                                  "wild-later", "recent-change", "lately-silent",  "steep-growth"};
  return list_of(doubts, [](const Doubt& doubt) {
    return Json{{"code", name_of(doubt.kind, codes)}, {"message", doubt.message}};
  });
}

std::vector<ClockChange> read_clock_changes(Fields& request) {
  std::vector<ClockChange> changes;
  std::optional<double> before;
  request.for_each_object("zone", [&](Fields& change) {
    const double utc = change.number("utc"), offset = change.number("offset");
    if (before) changes.push_back({utc, *before, offset});
    before = offset;
  });
  return changes;
}

Measure read_measure(Fields& fields) { return static_cast<Measure>(fields.choice("measure", measure_names)); }

Goal read_goal_but_shrinkage(Fields& fields) {
  return {.measure = read_measure(fields),
          .level = fields.number("level"),
          .confidence = fields.optional_number("confidence"),
          .max_abandon = fields.optional_number("maxAbandon"),
          .max_occupancy = fields.optional_number("maxOccupancy"),
          .min_agents = fields.optional_whole("minAgents").value_or(0),
          .max_answer_seconds = fields.optional_number("maxAnswerSeconds")};
}

Goal read_goal(Fields& fields) {
  Goal goal = read_goal_but_shrinkage(fields);
  goal.shrinkage = fields.optional_number("shrinkage").value_or(0);
  return goal;
}

std::uint64_t read_seed(Fields& fields) {
  const double seed = fields.optional_number("seed").value_or(1);
  require_between(seed, 0, 0x1p53, "seed");
  if (seed != std::floor(seed)) refuse_argument("seed", "must be a whole number, but is " + format_number(seed));
  return static_cast<std::uint64_t>(seed);
}

int read_bin_count(Fields& fields, Measure measure) {
  const int count = fields.optional_whole("binCount").value_or(measure == Measure::abandon ? 50 : 20);
  require_between(count, 1, 1000, "binCount");
  return count;
}

History read_history_fields(Fields& fields) {
  fields.ignore({"findings"});
  History history{.name = fields.has("name") ? fields.text("name") : "",
                  .period_minutes = fields.optional_number("periodMinutes"),
                  .start = fields.optional_column("start"),
                  .forecast = fields.optional_column("forecast"),
                  .actual = fields.optional_column("actual"),
                  .handle_seconds = fields.optional_column("handleSeconds")};
  Fields summary = fields.object("summary");
  history.patience_seconds = summary.optional_number("patienceSeconds");
  history.logged_handle_seconds = summary.optional_number("handleSeconds");
  history.target_seconds = summary.optional_number("targetSeconds");
  history.agents_are = summary.optional_choice<AgentsAre>("agentsAre", agents_are_names).value_or(AgentsAre::unstated);

  const std::size_t size = std::max(history.forecast.size(), history.actual.size());
  if (!fields.has("forecast")) history.forecast.assign(size, unknown);
  if (!fields.has("actual")) history.actual.assign(size, unknown);
  history.handle_seconds.resize(size, unknown);
  for (const auto& [name, column] : optional_history_columns) {
    history.*column = fields.optional_column(name);
    if (!(history.*column).empty()) (history.*column).resize(size, unknown);
  }
  return history;
}

History read_delivered(Fields& fields) {
  fields.ignore({"name", "forecast", "outlook"});
  Fields summary = fields.object("summary");
  return {.period_minutes = fields.optional_number("periodMinutes"),
          .start = fields.optional_column("start"),
          .actual = fields.column("actual"),
          .handle_seconds = fields.optional_column("handleSeconds"),
          .agents = fields.optional_column("agents"),
          .logged_handle_seconds = summary.optional_number("handleSeconds"),
          .abandoned = fields.optional_column("abandoned"),
          .service_level = fields.optional_column("serviceLevel"),
          .answer_seconds = fields.optional_column("answerSeconds"),
          .target_seconds = summary.optional_number("targetSeconds")};
}

int to_day(double time, const char* field) {
  require_between(time, -6e11, 4.1e12, field);
  return day_of(time);
}

std::optional<OpeningHours> read_hours(Fields& fields) {
  if (!fields.has("hours")) return std::nullopt;
  std::vector<DayHours> days;
  fields.for_each_object("hours", [&](Fields& day) { days.push_back({day.whole("opens"), day.whole("closes")}); });
  OpeningHours hours;
  if (days.size() != hours.days.size())
    refuse_argument("hours", "must have one entry for each of the 7 weekdays, but has " + std::to_string(days.size()));
  std::copy(days.begin(), days.end(), hours.days.begin());
  return hours;
}

std::optional<int> read_optional_day(Fields& fields, const char* field) {
  return fields.has(field) ? std::optional(to_day(fields.number(field), field)) : std::nullopt;
}

std::vector<int> read_days(Fields& fields, const char* field) {
  std::vector<int> days;
  for (const double time : fields.optional_column(field)) days.push_back(to_day(time, field));
  return days;
}

}  // namespace busyness
