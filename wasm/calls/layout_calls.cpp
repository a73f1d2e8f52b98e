#include "core/forecaster/opening_hours.hpp"
#include "core/forecaster/spread.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

constexpr Names<4> span_names{"day", "week", "month", "averageMonth"};

}  // namespace

Json spread(Fields& request) {
  Fields options = request.object("options");
  Spreading spreading{options.number("total"), static_cast<Span>(options.choice("per", span_names)),
                      to_day(options.number("day"), "day")};
  const auto pattern =
      options.has("pattern") ? std::optional(options.within("pattern", read_history_fields)) : std::nullopt;
  if (pattern) spreading.pattern = &*pattern;
  spreading.hours = read_hours(options);
  spreading.closed_days = read_days(options, "closedDays");
  spreading.is_even = options.optional_flag("isEven").value_or(false);
  options.finish();
  return history_json(spread_total(spreading), request.exchange());
}

Json usual_hours(Fields& request) {
  const auto hours = busyness::usual_hours(request.within("history", read_history_fields));
  const auto day_json = [](const DayHours& day) { return Json{{"opens", day.opens}, {"closes", day.closes}}; };
  return hours ? list_of(hours->days, day_json) : Json();
}

Json lay_out(Fields& request) {
  const History forecast = request.within("forecast", [](Fields& fields) {
    fields.ignore({"alpha", "outlook"});
    return read_history_fields(fields);
  });
  Layout layout = request.within("options", [](Fields& options) {
    options.ignore({"timeZone"});
    return Layout{read_hours(options), read_days(options, "closedDays"), read_optional_day(options, "firstDay"),
                  read_optional_day(options, "lastDay"), options.optional_flag("carriesOver").value_or(false)};
  });
  layout.clock_changes = read_clock_changes(request);
  LaidOut laid = busyness::lay_out(forecast, layout);
  return {{"forecast", history_json(std::move(laid.forecast), request.exchange())},
          {"callsOutside", laid.calls_outside}};
}

}  // namespace busyness::calls
