#include "core/reading/rosters/read_roster.hpp"
#include "core/staffing/plans/roster_check.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"
#include "wasm/calls/roster_mapping.hpp"

namespace busyness::calls {
namespace {

constexpr Names<3> layout_names{"shiftList", "peopleByDays", "grid"};
constexpr Names<3> kind_names{"history", "forecast", "roster"};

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
  Fields chosen = request.object("options");
  FileOptions options{.name = chosen.has("name") ? chosen.text("name") : "",
                      .date_order = chosen.optional_choice<DateOrder>("dateOrder", order_names),
                      .skip_bad_rows = chosen.optional_flag("skipBadRows").value_or(false)};
  if (request.optional_flag("isSheet").value_or(false)) options.delimiter = '\t';
  const bool is_expected = chosen.optional_flag("isExpected").value_or(false);
  chosen.finish();
  const auto reading =
      busyness::read_roster({exchange.files.at(0), options}, is_expected, to_day(request.number("today"), "today"));
  if (!reading) return nullptr;
  const auto notice_json = [](const Notice& notice) {
    return Json{{"code", notice.code},   {"message", notice.message},  {"count", notice.count},
                {"lines", notice.lines}, {"leftOut", notice.left_out}, {"file", 0}};
  };
  return {{"layout", name_of(reading->layout, layout_names)},
          {"hasDates", reading->has_dates},
          {"worked", stretches_json(reading->roster.worked, exchange)},
          {"known", stretches_json(reading->roster.known, exchange)},
          {"summary",
           {{"shifts", reading->shifts},
            {"daysOff", reading->days_off},
            {"hours", hours_in(reading->roster.worked)},
            {"breakHours", reading->break_hours}}},
          {"notices", list_of(reading->notices.all(), notice_json)}};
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
  const RosterCheck check =
      busyness::check_roster(horizon, {people.counts, people.is_scheduled}, request.column("needed"), goal);
  return {{"agents", check.agents},
          {"spare", check.spare},
          {"service", check.service},
          {"caveat", caveat_json(check.caveat)},
          {"days", list_of(check.days, roster_totals_json)},
          {"whole", roster_totals_json(check.whole)}};
}

}  // namespace busyness::calls
