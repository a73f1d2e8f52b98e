#include "core/skills/shared_error.hpp"
#include "core/skills/team_plan.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/plan_mapping.hpp"

namespace busyness::calls {
namespace {

/// Hands each entry of a list to `read`, with its name, and puts that name to any refusal.
std::vector<std::string> read_named(Fields& fields, const char* list,
                                    const std::function<void(Fields&, const std::string&)>& read) {
  std::vector<std::string> names;
  fields.for_each_object(list, [&](Fields& entry) {
    const std::string& name = names.emplace_back(entry.text("name"));
    try {
      read(entry, name);
    } catch (const Refusal& refusal) {
      throw Refusal(refusal.code, quoted_name(name) + ": " + refusal.what(), refusal.place);
    }
  });
  return names;
}

SkillTeam read_team(Fields& fields, const std::string& name, const std::vector<std::string>& queues) {
  return {name,
          skills_named(fields.texts("skills"), queues),
          fields.optional_whole("agents"),
          fields.optional_number("handleFactor").value_or(1),
          fields.optional_flag("inOrder").value_or(false),
          fields.optional_number("cost").value_or(1)};
}

/// Each queue's own goal, if it has one, goes in `goals`.
SkillCentre read_skill_centre(Fields& request, std::vector<std::optional<Goal>>& goals) {
  Fields fields = request.object("centre");
  SkillCentre centre;
  const double minutes = fields.number("periodMinutes");
  const double shared_alpha = fields.optional_number("sharedAlpha").value_or(infinity);
  require_between(shared_alpha, lowest_alpha, infinity, "sharedAlpha");
  centre.shared = Busyness(shared_alpha);
  const auto names = read_named(fields, "queues", [&](Fields& queue, const std::string& name) {
    Scenario scenario{queue.number("calls"), minutes, queue.number("handleSeconds"),
                      queue.number_or_infinity("patienceSeconds"), queue.number("targetSeconds")};
    scenario.alpha = queue.number_or_infinity("alpha");
    scenario.extra_seconds = queue.optional_number("extraSeconds").value_or(0);
    if (queue.optional_whole("concurrency").value_or(1) != 1) refuse_other_channel(name);
    centre.queues.push_back({name, Period(scenario)});
    goals.push_back(queue.has("goal") ? std::optional(queue.within("goal", read_goal)) : std::nullopt);
  });
  read_named(fields, "teams",
             [&](Fields& team, const std::string& name) { centre.teams.push_back(read_team(team, name, names)); });
  fields.finish();
  return centre;
}

SkillWeek read_skill_week(Fields& request) {
  Fields fields = request.object("week");
  SkillWeek week;
  week.shared_share = fields.number("sharedShare");
  const auto names = read_named(fields, "queues", [&](Fields& queue, const std::string& name) {
    week.queues.push_back({name, read_horizon(queue), read_plan_goal(queue)});
  });
  read_named(fields, "teams", [&](Fields& team, const std::string& name) {
    week.teams.push_back({read_team(team, name, names), team.optional_number("fte")});
  });
  fields.finish();
  return week;
}

RouteOptions read_route_options(Fields& options) {
  return {read_seed(options), options.optional_number("standardError")};
}

Json routed_json(const Routed& routed, const SkillCentre& centre) {
  Json json{{"queues", Json::array()}, {"teams", Json::array()}};
  for (std::size_t q = 0; q < routed.queues.size(); ++q) {
    Json queue = shares_json(routed.queues[q].lost);
    queue["name"] = centre.queues[q].name;
    for (std::size_t i = 0; i < measure_names.size(); ++i)
      queue["standardErrors"][std::string(measure_names[i])] = routed.queues[q].errors.loss(static_cast<Measure>(i));
    json["queues"].push_back(queue);
  }
  for (std::size_t t = 0; t < routed.occupancy.size(); ++t) {
    json["teams"][t]["name"] = centre.teams[t].name;
    json["teams"][t]["occupancy"] = routed.occupancy[t];
  }
  return json;
}

}  // namespace

Json route(Fields& request) {
  std::vector<std::optional<Goal>> unused;
  const SkillCentre centre = read_skill_centre(request, unused);
  return routed_json(busyness::route(centre, request.within("options", read_route_options)), centre);
}

Json staff_teams(Fields& request) {
  std::vector<std::optional<Goal>> own;
  const SkillCentre centre = read_skill_centre(request, own);
  const std::optional<Goal> common =
      request.has("goal") ? std::optional(request.within("goal", read_goal)) : std::nullopt;
  std::vector<Goal> goals;
  for (const std::optional<Goal>& goal : own) {
    if (!goal && !common) refuse_argument("goal", "is missing for " + quoted_name(centre.queues[goals.size()].name));
    goals.push_back(goal ? *goal : common.value_or(Goal{}));
  }
  const TeamStaffing staffing = busyness::staff_teams(centre, goals, request.within("options", read_route_options));
  Json json = routed_json(staffing.routed, centre);
  for (std::size_t t = 0; t < staffing.sizes.size(); ++t) {
    json["teams"][t]["agents"] = staffing.sizes[t];
    json["teams"][t]["scheduled"] = scheduled_in_team(t, staffing.sizes[t], centre, goals);
  }
  json["cost"] = staffing.cost;
  return json;
}

Json plan_teams_part(Fields& request) {
  const SkillWeek week = read_skill_week(request);
  Fields options = request.object("options");
  const RouteOptions sampling = read_route_options(options);
  const int part = options.whole("part");
  const int parts = options.whole("of");
  options.finish();
  return typed_array(busyness::plan_teams_part(week, sampling, part, parts, request.exchange().on_progress),
                     request.exchange());
}

Json plan_teams(Fields& request) {
  const SkillWeek week = read_skill_week(request);
  Fields options = request.object("options");
  const RouteOptions sampling = read_route_options(options);
  const bool is_rough = options.optional_flag("rough").value_or(false);
  const StaffedPeriods staffed = options.optional_column("parts");
  options.finish();
  const TeamPlan plan = is_rough ? plan_teams_roughly(week, sampling)
                                 : busyness::plan_teams(week, sampling, staffed, request.exchange().on_progress);
  Json json;
  json["neededFte"] = plan.needed_fte;
  json["separateFte"] = plan.separate_fte;
  for (std::size_t t = 0; t < plan.teams.size(); ++t) {
    Json& team = json["teams"][t];
    team["name"] = week.teams[t].team.name;
    team["agents"] = plan.teams[t].agents;
    team["scheduled"] = plan.teams[t].scheduled;
    team["neededHours"] = plan.teams[t].needed_hours;
    team["neededFte"] = plan.teams[t].needed_fte;
  }
  for (std::size_t q = 0; q < plan.queues.size(); ++q) {
    const TeamPlan::QueueService& served = plan.queues[q];
    Json& queue = json["queues"][q];
    queue["name"] = week.queues[q].name;
    queue["service"] = served.service;
    queue["separateFte"] = served.separate_fte;
    Json& totals = queue["totals"];
    totals["calls"] = served.calls;
    totals["service"] = served.whole_service;
    totals["standardError"] = served.standard_error;
    totals["abandon"] = served.abandon;
  }
  return json;
}

Json shared_error(Fields& request) {
  std::vector<History> histories;
  Selection selection = request.within("options", [](Fields& options) {
    return Selection{options.optional_number("minForecast").value_or(0), read_days(options, "excludeDays")};
  });
  request.for_each_object("histories", [&](Fields& fields) {
    fields.ignore({"comparison", "fadePerHour"});
    Fields findings = fields.object("findings");
    for (const int day : read_days(findings, "oneOffDays")) selection.excluded_days.push_back(day);
    histories.push_back(read_history_fields(fields));
  });
  std::vector<Series> queues(histories.size());
  for (std::size_t q = 0; q < queues.size(); ++q)
    queues[q] = {histories[q].forecast, histories[q].actual, histories[q].start};
  const SharedError found = busyness::shared_error(queues, selection);
  return {{"sharedShare", or_null(found.share)}, {"periods", found.periods}};
}

}  // namespace busyness::calls
