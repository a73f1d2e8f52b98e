#include "core/calendar/calendar.hpp"
#include "core/calibration/calibration.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

constexpr Names<7> calibration_verdict_names{"helps",        "alreadyRight", "implausible",   "doesNotHelp",
                                             "patienceOnly", "tooFewDays",   "periodsTooLong"};
constexpr Names<9> objection_names{"",
                                   "extraNegative",
                                   "extraTooLong",
                                   "patienceTooShort",
                                   "patienceTooLong",
                                   "erlangCBetter",
                                   "uncalibratedBetter",
                                   "missesLaterDays",
                                   "periodsTooLong"};
constexpr Names<3> abandon_rule_names{"counted", "shortLeftOut", "leftOut"};
constexpr Names<3> source_names{"given", "detected", "assumed"};
constexpr std::array<const char*, predictors.size()> predictor_names{"calibrated", "uncalibrated", "erlangC"};

CalibrationOptions read_options(Fields& fields) {
  CalibrationOptions options{.target_seconds = fields.optional_number("targetSeconds"),
                             .handle_seconds = fields.optional_number("handleSeconds"),
                             .abandon_rule = fields.optional_choice<AbandonRule>("abandonRule", abandon_rule_names),
                             .short_abandon_seconds = fields.optional_number("shortAbandonSeconds"),
                             .excluded_days = read_days(fields, "excludeDays"),
                             .shrinkage = fields.optional_number("shrinkage").value_or(0)};
  if (fields.has("patienceSeconds") || fields.is_null("patienceSeconds"))
    options.patience_seconds = fields.number_or_infinity("patienceSeconds");
  return options;
}

/// JSON writes an unknown figure as null.
Json service_json(const Service& service) {
  return {{"service", service.level}, {"abandon", service.abandoned}, {"answerSeconds", service.answer_seconds}};
}

Json service_comparison_json(const ServiceComparison& comparison) {
  Json json{{"calls", comparison.calls}, {"delivered", service_json(comparison.delivered)}};
  for (std::size_t i = 0; i < predictors.size(); ++i) json[predictor_names[i]] = service_json(comparison.predicted[i]);
  return json;
}

Json check_json(const ServiceCheck& check) {
  if (check.judged_days == 0) return nullptr;
  Json json = service_comparison_json(check.overall);
  for (std::size_t i = 0; i < predictors.size(); ++i)
    json[predictor_names[i]]["dayError"] = service_json(check.day_errors[i]);
  json["days"] = check.judged_days;
  json["firstDay"] = check.judged().front().day * ms_per_day;
  return json;
}

Json day_json(const ComparedDay& day) {
  Json json = service_comparison_json(day);
  json["day"] = day.day * ms_per_day;
  json["isJudged"] = day.is_judged;
  return json;
}

}  // namespace

Json calibrate(Fields& request) {
  const History history = request.within("history", read_delivered);
  const Calibration found = busyness::calibrate(history, request.within("options", read_options));
  return {{"extraSeconds", or_null(found.extra_seconds)},
          {"patienceSeconds", or_null(found.patience_seconds)},
          {"verdict", name_of(found.verdict, calibration_verdict_names)},
          {"reason", found.objection == Objection::none ? Json() : Json(name_of(found.objection, objection_names))},
          {"use",
           {{"isChecked", found.use.is_checked},
            {"extraSeconds", or_null(found.use.extra_seconds)},
            {"patienceSeconds", or_null(found.use.patience_seconds)}}},
          {"model", found.use.model ? Json(predictor_names[static_cast<std::size_t>(*found.use.model)]) : Json()},
          {"missedBy", or_null(found.use.missed_by)},
          {"abandonRule", name_of(found.abandon_rule, abandon_rule_names)},
          {"abandonRuleSource", name_of(found.abandon_rule_source, source_names)},
          {"periods", found.periods},
          {"periodsLeftOut", found.periods_left_out},
          {"check", check_json(found.check)},
          {"days", list_of(found.check.days, day_json)}};
}

}  // namespace busyness::calls
