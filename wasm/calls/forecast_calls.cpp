#include "core/calendar/calendar.hpp"
#include "core/forecaster/forecast.hpp"
#include "core/forecaster/hindcast.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

constexpr Names<4> best_names{"theirs", "ours", "blend", "unclear"};

/// A hindcast will do too.
History read_past(Fields& fields) {
  fields.ignore({"comparison", "fadePerHour"});
  return read_history_fields(fields);
}

int read_day(Fields& fields, const char* field) { return to_day(fields.number(field), field); }

ForecastOptions read_outlook_options(Fields& fields) {
  ForecastOptions options{fields.whole("daysAhead"),
                          read_days(fields, "excludeDays"),
                          {read_days(fields, "closedDays")},
                          fields.optional_flag("blend").value_or(false)};
  fields.for_each_object("likeDays", [&](Fields& mark) {
    options.marks.like_days.push_back({read_day(mark, "day"), read_day(mark, "like")});
  });
  fields.for_each_object("scaleDays", [&](Fields& mark) {
    options.marks.scaled_days.push_back(
        {read_day(mark, "day"), mark.optional_whole("days").value_or(1), mark.number("factor")});
  });
  return options;
}

Json lead_json(const LeadError& error) {
  return {{"lead", error.lead},          {"alpha", error.uncertainty.alpha()},
          {"wape", or_null(error.wape)}, {"fourWeekWape", or_null(error.four_week_wape)},
          {"days", error.days},          {"measured", error.uncertainty.is_measured}};
}

Json coming_day_json(const ComingDay& day) {
  return {{"day", day.day * ms_per_day},
          {"lead", day.lead},
          {"total", day.total.calls},
          {"low", day.range.low},
          {"high", day.range.high},
          {"alpha", day.total.uncertainty.alpha()},
          {"addedVariance", day.added_variance},
          {"measured", day.total.uncertainty.is_measured},
          {"blendWeight", or_null(day.weight_of_ours)}};
}

Json week_json(const ComingWeek& week) {
  return {{"day", week.first_day * ms_per_day},
          {"days", week.days},
          {"openDays", week.open_days},
          {"total", week.total},
          {"low", week.range.low},
          {"high", week.range.high},
          {"measured", week.is_measured}};
}

Json recent_json(const RecentDay& day) {
  return {{"day", day.day * ms_per_day}, {"total", day.total}, {"excluded", day.is_excluded}};
}

Json member_json(const MemberWeight& member) { return {{"name", member.name}, {"weight", member.weight}}; }

Json score_json(const Score& score) { return {{"wape", score.wape}, {"alpha", score.alpha}}; }

Json comparison_json(const ForecastComparison& comparison) {
  return {{"leadDays", comparison.lead},
          {"days", comparison.days},
          {"theirs", score_json(comparison.theirs)},
          {"ours", score_json(comparison.ours)},
          {"blend", score_json(comparison.blend)},
          {"blendWeight", comparison.weight_of_ours},
          {"best", name_of(comparison.best, best_names)},
          {"fadePerHour", comparison.fade_per_hour}};
}

}  // namespace

Json forecast(Fields& request) {
  const History history = request.within("history", read_past);
  Forecast found = forecast_ahead(history, request.within("options", read_outlook_options));
  Exchange& exchange = request.exchange();
  Json json = history_json(std::move(found.coming), exchange);
  if (json["start"].is_null()) json["start"] = typed_array({}, exchange);  // every day asked for is closed
  json["alpha"] = found.alpha;
  json["outlook"] = {{"leads", list_of(found.leads, lead_json)},
                     {"days", list_of(found.days, coming_day_json)},
                     {"weeks", list_of(found.weeks, week_json)},
                     {"recent", list_of(found.recent, recent_json)},
                     {"low", typed_array(std::move(found.low), exchange)},
                     {"high", typed_array(std::move(found.high), exchange)},
                     {"totalWeights", list_of(found.total_weights, member_json)},
                     {"shapeWeights", list_of(found.shape_weights, member_json)},
                     {"dayShare", found.day_share},
                     {"fadePerHour", found.fade_per_hour}};
  return json;
}

Json hindcast(Fields& request) {
  const History history = request.within("history", read_past);
  Hindcast found = busyness::hindcast(history, request.within("options", [](Fields& options) {
    return HindcastOptions{options.optional_whole("leadDays").value_or(HindcastOptions{}.lead_days),
                           read_days(options, "excludeDays")};
  }));
  Json json = history_json(std::move(found.history), request.exchange());
  json["fadePerHour"] = found.fade_per_hour;
  json["comparison"] = found.comparison ? comparison_json(*found.comparison) : Json();
  return json;
}

}  // namespace busyness::calls
