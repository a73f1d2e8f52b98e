#include "core/calendar/calendar.hpp"
#include "core/forecast_error/backtest.hpp"
#include "core/forecast_error/diagnosis.hpp"
#include "core/forecast_error/fit.hpp"
#include "core/forecaster/baseline.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

constexpr Names<4> verdict_names{"holds", "tooNarrow", "tooWide", "tooLittleData"};
constexpr Names<2> law_names{"gamma", "mixture"};
constexpr Names<3> oddity_names{"quiet", "busy", "outage"};

struct Study {
  std::vector<double> forecast, actual, start;
  Selection selection{};
  bool correct_bias = false;
  std::optional<ErrorLaw> law{};

  [[nodiscard]] Series series() const { return {forecast, actual, start}; }
};

Study read_study(Fields& request, bool is_of_model) {
  Study study = request.within("history", [](Fields& history) {
    history.ignore({"name", "periodMinutes", "handleSeconds", "agents", "abandoned", "serviceLevel", "answerSeconds",
                    "summary", "comparison", "fadePerHour"});
    Fields findings = history.object("findings");
    return Study{history.column("forecast"),
                 history.column("actual"),
                 history.optional_column("start"),
                 {.excluded_days = read_days(findings, "oneOffDays")}};
  });
  Fields options = request.object("options");
  study.selection.min_forecast = options.optional_number("minForecast").value_or(0);
  for (const int day : read_days(options, "excludeDays")) study.selection.excluded_days.push_back(day);
  if (is_of_model) {
    study.correct_bias = options.optional_flag("correctBias").value_or(false);
    study.law = options.optional_choice<ErrorLaw>("law", law_names);
  }
  options.finish();
  return study;
}

Json estimate_json(const Estimate& estimate) { return {{"value", estimate.value}, {"interval", estimate.interval}}; }

Json rule_json(const AlphaRule& rule) {
  return {{"by", name_of(rule.by, alpha_by_names)}, {"edges", rule.edges}, {"alphas", rule.alphas}};
}

Json model_json(const ErrorModel& model) {
  Json json{{"law", name_of(model.law(), law_names)},
            {"alpha", rule_json(model.alpha)},
            {"constantAlpha", rule_json({.alphas = {model.typical_alpha}})},
            {"typicalAlpha", model.typical_alpha},
            {"dayShare", model.day_share},
            {"scale", model.scale}};
  if (model.tail.any()) json["tail"] = {{"share", model.tail.share}, {"ratio", model.tail.ratio}};
  return json;
}

}  // namespace

Json fit(Fields& request) {
  const Study study = read_study(request, false);
  const Fit found = busyness::fit(study.series(), study.selection);
  const auto slot_json = [](const WeeklySlot& slot) {
    return Json{{"weekday", slot.minute_of_week / minutes_per_day},
                {"minute", slot.minute_of_week % minutes_per_day},
                {"periods", slot.periods},
                {"s", slot.s},
                {"rejected", slot.rejected},
                {"alpha", slot.alpha}};
  };
  const auto bin_json = [](const ZBin& bin) {
    return Json{{"from", bin.from}, {"to", bin.to}, {"share", bin.share}, {"normalShare", bin.normal_share}};
  };
  const auto range_json = [](const CallRange& range) {
    return Json{{"forecast", range.forecast}, {"poisson", range.poisson}, {"model", range.model}};
  };
  const LeftOut& left = found.left_out;
  return {{"alpha", found.alpha},
          {"alphaMoments", found.alpha_moments},
          {"alphaInterval", found.alpha_interval},
          {"periods", found.periods},
          {"leftOut",
           {{"noForecast", left.no_forecast},
            {"noActual", left.no_actual},
            {"belowMinimum", left.below_minimum},
            {"excluded", left.excluded}}},
          {"slots", list_of(found.slots, slot_json)},
          {"z", typed_array(z_values(study.series()), request.exchange())},
          {"zBins", list_of(found.z_bins, bin_json)},
          {"ranges", list_of(found.ranges, range_json)},
          {"doubts", doubts_json(doubts_about_error(found.alpha))}};
}

Json baseline(Fields& request) {
  History history = request.within("history", read_history_fields);
  const BaselineOptions chosen = request.within("options", [](Fields& options) {
    return BaselineOptions{options.optional_whole("weeks").value_or(BaselineOptions{}.weeks),
                           options.optional_whole("daysAhead").value_or(0), read_days(options, "excludeDays")};
  });
  return history_json(busyness::baseline(std::move(history), chosen), request.exchange());
}

Json backtest(Fields& request) {
  const Study study = read_study(request, true);
  const Backtest test = busyness::backtest(study.series(), study.selection, study.correct_bias, study.law);
  const auto at_level = [&](std::size_t i) {
    return Json{{"periodCoverage", test.periods.inside[i]},
                {"poissonPeriodCoverage", test.poisson_periods.inside[i]},
                {"dayCoverage", test.days.inside[i]},
                {"poissonDayCoverage", test.poisson_days.inside[i]}};
  };
  Json json = at_level(headline_range);
  for (std::size_t i = 0; i < range_levels.size(); ++i) {
    json["levels"].push_back(at_level(i));
    json["levels"][i]["level"] = range_levels[i];
    json["levels"][i]["widening"] = test.widening[i];
    json["levels"][i]["widenedCoverage"] = test.widened_periods[i];
  }
  json.update({{"periodCoverageError", test.periods.headline_error},
               {"periods", test.judged_periods},
               {"days", test.judged_days},
               {"firstDay", test.first_judged_day * ms_per_day},
               {"periodVerdict", name_of(test.period_verdict, verdict_names)},
               {"dayVerdict", name_of(test.day_verdict, verdict_names)},
               {"alphaBy", name_of(test.best_rule, alpha_by_names)},
               {"model", model_json(test.model)},
               {"widenedModel", test.widened_model ? model_json(*test.widened_model) : Json()},
               {"doubts", doubts_json(doubts_about_error(test.widened_model.value_or(test.model).typical_alpha))}});
  return json;
}

Json diagnose(Fields& request) {
  const Study study = read_study(request, true);
  const Diagnosis found = busyness::diagnose(study.series(), study.selection, study.correct_bias);
  const auto cell_json = [](const HeatCell& cell) {
    return Json{{"weekday", cell.weekday},
                {"hour", cell.hour},
                {"periods", cell.periods},
                {"ratio", cell.ratio},
                {"alpha", cell.alpha}};
  };
  const auto day_json = [](const UnusualDay& day) {
    return Json{{"day", day.day * ms_per_day},
                {"kind", name_of(day.kind, oddity_names)},
                {"forecast", day.forecast},
                {"actual", day.actual}};
  };
  Json rules;
  for (const AlphaRule& rule : found.planning_rules)
    rules[std::string(name_of(rule.by, alpha_by_names))] = rule_json(rule);
  return {{"days", found.days},
          {"bias", estimate_json(found.bias)},
          {"scale", found.scale},
          {"alpha", found.alpha},
          {"dayVariance", estimate_json(found.parts.day_variance)},
          {"periodVariance", estimate_json(found.parts.period_variance)},
          {"dayShare", found.parts.day_share()},
          {"wape", found.wape.total},
          {"wapeFromChance", found.wape.chance},
          {"planningAlpha", rules},
          {"heat", list_of(found.heat, cell_json)},
          {"unusualDays", list_of(found.unusual, day_json)},
          {"doubts", doubts_json(doubts_about_error(found.planning_rules.front().alphas.front()))}};
}

}  // namespace busyness::calls
