#include "core/reading/file_kind.hpp"
#include "core/reading/rosters/read_roster.hpp"
#include "core/staffing/plans/roster_check.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"
#include "wasm/calls/reading_mapping.hpp"
#include "wasm/calls/roster_mapping.hpp"

namespace busyness::calls {
namespace {

std::vector<Stretch> read_stretches(Fields& fields) {
  const std::vector<double> start = fields.column("start"), end = fields.column("end"),
                            people = fields.column("people");
  require_one_a_period(end.size(), start.size(), "end");
  require_one_a_period(people.size(), start.size(), "people");
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < start.size(); ++i) stretches.push_back({start[i], end[i], people[i]});
  return stretches;
}

Roster read_given_roster(Fields& fields) {
  if (fields.has("worked")) {
    fields.ignore({"layout", "hasDates", "summary", "notices"});
    return {fields.within("worked", read_stretches), fields.within("known", read_stretches)};
  }
  const History history = read_history_fields(fields);
  return roster_of(history, history.agents.empty() ? history.actual : history.agents);
}

Json roster_totals_json(const RosterTotals& totals) {
  return {{"calls", totals.calls},
          {"hours", totals.hours},
          {"shortHours", totals.short_hours},
          {"spareHours", totals.spare_hours},
          {"service", totals.service},
          {"shortPeriods", totals.short_periods},
          {"uncheckedPeriods", totals.unchecked_periods}};
}

}  // namespace

Json read_roster(Fields& request) {
  Exchange& exchange = request.exchange();
  const InputFile input{exchange.files.at(0), request.within("options", read_file_options)};
  const RosterFile file = busyness::read_roster(input, to_day(request.number("today"), "today"));
  Json json{{"report", report_json(file.report)}, {"notices", Json::array()}};
  add_notices(json["notices"], file.report.notices, 0);
  if (file.refusal) json["refusal"] = refusal_json(*file.refusal);
  if (const auto& reading = file.reading) {
    json["roster"] = {{"layout", name_of(file.report.roster->layout, layout_names)},
                      {"hasDates", reading->has_dates},
                      {"worked", stretches_json(reading->roster.worked, exchange)},
                      {"known", stretches_json(reading->roster.known, exchange)},
                      {"summary",
                       {{"shifts", reading->shifts},
                        {"daysOff", reading->days_off},
                        {"hours", hours_in(reading->roster.worked)},
                        {"breakHours", reading->break_hours}}}};
  }
  return json;
}

Json kind_of(Fields& request) {
  const History history = request.within("history", read_history_fields);
  const bool is_roster_expected = request.within(
      "options", [](Fields& options) { return options.optional_flag("isRosterExpected").value_or(false); });
  return name_of(kind_of_history(history, is_roster_expected, to_day(request.number("today"), "today")), kind_names);
}

Json cover(Fields& request) {
  const Roster roster = request.within("roster", read_given_roster);
  Fields periods = request.object("periods");
  Cover found = busyness::cover(roster, periods.column("start"), periods.number("periodMinutes"));
  return {{"people", typed_array(std::move(found.people), request.exchange())}, {"isByWeekday", found.is_by_weekday}};
}

Json check_roster(Fields& request) {
  const Horizon horizon = read_horizon(request);
  const PlanGoal goal = read_plan_goal(request);
  const People people = request.within("roster", read_people);
  const bool is_unrounded =
      request.within("options", [](Fields& options) { return options.optional_flag("unrounded").value_or(false); });
  const RosterCheck check = busyness::check_roster(horizon, {people.counts, people.is_scheduled},
                                                   request.column("needed"), goal, !is_unrounded);
  return {{"agents", check.agents},
          {"spare", check.spare},
          {"service", check.service},
          {"caveat", caveat_json(check.caveat)},
          {"days", list_of(check.days, roster_totals_json)},
          {"whole", roster_totals_json(check.whole)}};
}

}  // namespace busyness::calls
