#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecaster/forecast.hpp"
#include "core/forecaster/hindcast.hpp"
#include "core/forecaster/places.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

constexpr Names<4> best_names{"theirs", "ours", "blend", "unclear"};
constexpr Names<3> change_names{"launch", "stop", "step"};
constexpr Names<3> relation_names{"on", "before", "after"};
constexpr Names<3> basis_names{"learnt", "assumed", "given"};

/// A hindcast will do too.
History read_past(Fields& fields) {
  fields.ignore({"comparison", "fadePerHour"});
  return read_history_fields(fields);
}

int read_day(Fields& fields, const char* field) { return to_day(fields.number(field), field); }

std::vector<Holiday> read_holidays(Fields& fields) {
  std::vector<Holiday> holidays;
  fields.for_each_object("holidays", [&](Fields& holiday) {
    holidays.push_back(
        {read_day(holiday, "day"), holiday.text("name"), holiday.optional_flag("minor").value_or(false)});
  });
  return holidays;
}

GivenEffect read_given_effect(Fields& fields) {
  const std::optional<int> day = read_optional_day(fields, "day");
  return {day && !fields.has("name") ? "" : fields.text("name"), day, fields.number("factor")};
}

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
  fields.for_each_object("holidayEffects",
                         [&](Fields& mark) { options.marks.holiday_effects.push_back(read_given_effect(mark)); });
  options.holidays = read_holidays(fields);
  options.hours = read_hours(fields);
  options.exported_through = read_optional_day(fields, "exportedThrough");
  if (const std::optional<double> growth = fields.optional_number("growth")) {
    require_between(*growth, -0.9, 9, "growth");
    options.growth = std::log1p(*growth);
  }
  return options;
}

Json change_json(const Change& change) {
  return {{"kind", name_of(change.kind, change_names)},
          {"day", change.day * ms_per_day},
          {"factor", or_null(change.factor)}};
}

Json holiday_json(const ComingHoliday& holiday) {
  const double factor = holiday.effect.factor;
  return {{"day", holiday.day * ms_per_day},
          {"name", holiday.name},
          {"relation", name_of(holiday.relation, relation_names)},
          {"effect", factor == 0  ? "closed"
                     : factor < 1 ? "quieter"
                     : factor > 1 ? "busier"
                                  : "ordinary"},
          {"factor", factor},
          {"basis", name_of(holiday.effect.basis, basis_names)},
          {"timesSeen", holiday.effect.times_seen}};
}

Json growth_json(const Growth& growth) {
  const auto as_rate = [](std::optional<double> log) { return log ? Json(std::expm1(*log)) : Json(); };
  return {{"found", as_rate(growth.found)}, {"used", as_rate(growth.given ? growth.given : growth.found)}};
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
          {"deviation", std::sqrt(week.variance)},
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
  std::optional<History> pattern;
  ForecastOptions options = request.within("options", [&](Fields& fields) {
    fields.ignore({"timeZone"});  // the package sends its offsets as `zone`
    if (fields.has("pattern")) pattern = fields.within("pattern", read_past);
    return read_outlook_options(fields);
  });
  if (pattern) options.pattern = &*pattern;
  options.clock_changes = read_clock_changes(request);
  Forecast found = forecast_ahead(history, options);
  Exchange& exchange = request.exchange();
  Json json = history_json(std::move(found.coming), exchange);
  if (json["start"].is_null()) json["start"] = typed_array({}, exchange);  // every day asked for is closed
  json["alpha"] = found.alpha;
  json["outlook"] = {{"leads", list_of(found.leads, lead_json)},
                     {"days", list_of(found.days, coming_day_json)},
                     {"weeks", list_of(found.weeks, week_json)},
                     {"recent", list_of(found.recent, recent_json)},
                     {"holidays", list_of(found.holidays, holiday_json)},
                     {"changes", list_of(found.changes, change_json)},
                     {"growth", growth_json(found.growth)},
                     {"doubts", doubts_json(found.doubts)},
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
                           read_days(options, "excludeDays"), read_holidays(options)};
  }));
  Json json = history_json(std::move(found.history), request.exchange());
  json["fadePerHour"] = found.fade_per_hour;
  json["comparison"] = found.comparison ? comparison_json(*found.comparison) : Json();
  json["findings"] = {{"changes", list_of(found.changes, change_json)},
                      {"oneOffDays", list_of(found.one_off_days, [](int day) { return day * ms_per_day; })}};
  return json;
}

Json likeliest_place(Fields& request) {
  const History history = request.within("history", read_past);
  std::vector<HolidayPlace> places;
  request.for_each_object("places", [&](Fields& place) {
    places.push_back({read_days(place, "days"), place.optional_flag("isPreferred").value_or(false)});
  });
  const std::optional<PlaceMatch> match = busyness::likeliest_place(history, places);
  return match ? Json{{"index", match->index}, {"holidays", match->holidays}, {"oddDays", match->odd_days}} : Json();
}

}  // namespace busyness::calls
