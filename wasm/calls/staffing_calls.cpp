#include "core/staffing/deferred/daily_work.hpp"
#include "core/staffing/period/capacity.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/period_mapping.hpp"
#include "wasm/calls/plan_mapping.hpp"

namespace busyness::calls {
namespace {

Json staffing_json(const Staffing& staffing, const Period& period, const Goal& goal) {
  const double factor = scheduling_factor(period, goal);
  Json json = shares_json(staffing.long_run);
  json["agents"] = staffing.agents;
  json["scheduled"] = scheduled_agents(staffing.agents, factor);
  json["fractionalAgents"] = staffing.fractional_agents;
  json["fractionalScheduled"] = staffing.fractional_agents * factor;
  json["binding"] = binding_json(staffing.binding);
  json["occupancy"] = staffing.long_run.occupancy;
  json["chance"] = or_null(staffing.chance);
  if (goal.max_answer_seconds) json["answerSeconds"] = staffing.long_run.answer_seconds;
  return json;
}

DailyWork read_daily_work(Fields& fields) {
  DailyWork work{read_centre(fields), fields.optional_number("backlog").value_or(0), fields.optional_whole("agents")};
  work.day.calls = fields.number("calls");
  work.day.handle_seconds = fields.number("handleSeconds");
  work.day.alpha = fields.number_or_infinity("alpha");
  return work;
}

Json daily_delivery_json(const DailyDelivery& delivery) {
  return {{"agents", delivery.agents},
          {"service", delivery.service},
          {"occupancy", delivery.occupancy},
          {"backlog", backlog_json(delivery.backlog)}};
}

}  // namespace

Json staff(Fields& request) {
  const Period period = read_period(request, Sought::agents);
  const Goal goal = request.within("goal", read_goal);
  return staffing_json(busyness::staff(period, goal, request.within("options", read_sampling)), period, goal);
}

Json steps(Fields& request) {
  const Period period = read_period(request, Sought::agents);
  const Goal goal = request.within("goal", read_goal);
  return list_of(steps_to(period, goal, request.within("options", read_sampling)), step_json);
}

Json capacity(Fields& request) {
  const Period period = read_period(request, Sought::calls);
  const Goal goal = request.within("goal", read_goal);
  const Capacity found =
      busyness::capacity(period, period.queue.agents, goal, request.within("options", read_sampling));
  Json json = staffing_json(found.staffing, period, goal);
  json["calls"] = found.calls;
  return json;
}

Json staff_daily(Fields& request) {
  const DailyWork work = request.within("scenario", read_daily_work);
  const DailyStaffing found = staff_daily_work(work, request.within("goal", read_goal));
  Json json = daily_delivery_json(found.needed);
  json["scheduled"] = found.scheduled;
  json["steps"] = list_of(found.steps, step_json);
  json["nearby"] = list_of(found.nearby, daily_delivery_json);
  json["capacity"] = or_null(found.capacity);
  return json;
}

}  // namespace busyness::calls
