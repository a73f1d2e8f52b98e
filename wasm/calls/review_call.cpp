#include "core/calendar/calendar.hpp"
#include "core/staffing/plans/review.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"

namespace busyness::calls {
namespace {

Json review_json(const Review& review) {
  const ServiceGap& gap = review.gap;
  return {{"periods", review.periods},
          {"forecast", review.forecast},
          {"low", review.low},
          {"high", review.high},
          {"actual", review.actual},
          {"isWithinRange", review.is_within_range()},
          {"promised", review.promised},
          {"expected", review.expected},
          {"delivered", or_null(review.delivered)},
          {"gap",
           {{"volume", gap.volume},
            {"handleTime", or_null(gap.handle_time)},
            {"staffing", or_null(gap.staffing)},
            {"rest", or_null(gap.rest)}}}};
}

Json day_review_json(const DayReview& review) {
  Json json = review_json(review);
  json["day"] = review.day * ms_per_day;
  return json;
}

}  // namespace

Json review_plan(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  Fields outcome = request.object("outcome");
  const std::vector<double> agents = outcome.column("agents");
  const History history = outcome.within("actual", read_delivered);
  const bool are_scheduled = outcome.optional_flag("agentsAreScheduled").value_or(false);
  std::optional<PlannedSpan> span;
  if (outcome.has("span"))
    span = outcome.within("span", [](Fields& fields) {
      return PlannedSpan{fields.number("from"), fields.number("to")};
    });
  outcome.finish();
  const PlanReview found = busyness::review_plan(horizon, goal, agents, history, are_scheduled, span);
  return {{"days", list_of(found.days, day_review_json)},
          {"whole", found.whole ? review_json(*found.whole) : Json()},
          {"callsWhenClosed", found.calls_when_closed}};
}

}  // namespace busyness::calls
