#include "core/skills/staff_teams.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/staffing/period/search.hpp"

namespace busyness {
namespace {

constexpr double usual_staffing_error = 0.002;
/// A search makes many trials, so it would take minutes to go below this.
constexpr double least_staffing_error = 5e-4;

TeamStaffing staff_by_formula(const SkillCentre& group, std::span<const Goal> goals) {
  const auto margins = [&](int agents) {
    return margins_of(group, goals, TeamSizes(group.teams.size(), agents), route_by_formula(group, agents));
  };
  if (group.teams.empty()) refuse_given_sizes(group.queues[0]);
  const std::optional<int> given = group.teams[0].agents;
  int fewest = 0;
  double load = 0;
  for (std::size_t q = 0; q < goals.size(); ++q) {
    if (given && *given < goals[q].min_agents) refuse_given_sizes(group.queues[q]);
    fewest = std::max(fewest, goals[q].min_agents);
    load += group.teams[0].working(group.queues[q].period).load();
  }
  const double spread = std::sqrt(load) + 0.3;
  const std::optional<int> agents = given ? given
                                          : fewest_agents([&](int count) { return tightest(margins(count)).value; },
                                                          {fewest, most_agents, load + spread, spread});
  if (!agents)
    throw Refusal("too-large", "The goal needs more than " + format_number(most_agents) + " agents.",
                  {.field = "calls"});
  if (given) {
    const Margin least = tightest(margins(*given));
    if (least.value < 0) refuse_given_sizes(group.queues[least.queue]);
  }
  return {{*agents}, route_by_formula(group, *agents)};
}

double cost_of(const SkillCentre& centre, const TeamSizes& sizes) {
  double cost = 0;
  for (std::size_t t = 0; t < sizes.size(); ++t) cost += sizes[t] * centre.teams[t].cost;
  return cost;
}

/// The group with nobody cross-trained, if it may be staffed so: each queue has its cheapest specialists alone.
std::optional<SkillCentre> with_specialists_only(SkillCentre group) {
  std::vector<SkillTeam*> cheapest(group.queues.size());
  for (SkillTeam& team : group.teams) {
    if (team.agents) return std::nullopt;
    team.agents = 0;
    SkillTeam*& best = cheapest[team.skills[0]];
    if (team.skills.size() == 1 &&
        (best == nullptr || team.cost * team.handle_factor < best->cost * best->handle_factor))
      best = &team;
  }
  for (SkillTeam* team : cheapest) {
    if (team == nullptr) return std::nullopt;
    team->agents.reset();
  }
  return group;
}

}  // namespace

int scheduled_in_team(std::size_t team, int agents, const SkillCentre& centre, std::span<const Goal> goals) {
  const std::vector<std::size_t>& skills = centre.teams[team].skills;
  double sum = 0;
  for (const std::size_t q : skills) sum += scheduling_factor(centre.queues[q].period, goals[q]);
  return scheduled_agents(agents, sum / static_cast<double>(skills.size()));
}

void check_team_goal(const Goal& goal, const Period& period) {
  if (goal.confidence || goal.max_answer_seconds) {
    throw Refusal(
        "bad-argument",
        "Shared teams are staffed to a share of all calls, and not to a chance in each period or a speed of answer.",
        {.field = goal.confidence ? "confidence" : "maxAnswerSeconds"});
  }
  check_goal(goal, period);
}

TeamStaffing TeamStaffer::staff_group(const SkillGroup& group, std::span<const Goal> goals, Random random) {
  if (has_formula(group.centre)) return staff_by_formula(group.centre, goals);
  auto known = std::find_if(groups_.begin(), groups_.end(), [&](const Remembered& each) {
    return each.queues == group.queues && each.teams == group.teams;
  });
  if (known == groups_.end()) known = groups_.insert(known, {group.queues, group.teams, {}});
  TeamStaffing found = search_teams(group.centre, goals, effort_, random, known->memory);
  // The formulas need no margin for noise, so separate teams can win where the search would pass them over.
  if (const std::optional<SkillCentre> separate = with_specialists_only(group.centre)) {
    TeamStaffing apart = staff(*separate, goals, random);
    if (apart.cost <= cost_of(group.centre, found.sizes)) return apart;
  }
  return found;
}

TeamStaffing TeamStaffer::staff(const SkillCentre& centre, std::span<const Goal> goals, Random random) {
  TeamStaffing whole{{},
                     {std::vector<Routed::Service>(centre.queues.size()), std::vector<double>(centre.teams.size())}};
  for (const SkillTeam& team : centre.teams) whole.sizes.push_back(team.agents.value_or(0));
  for (const SkillGroup& group : separate_groups(centre)) {
    std::vector<Goal> own(group.queues.size());
    for (std::size_t q = 0; q < own.size(); ++q) own[q] = goals[group.queues[q]];
    const TeamStaffing part = staff_group(group, own, Random(random()));
    group.copy_into(whole.routed, part.routed);
    for (std::size_t t = 0; t < group.teams.size(); ++t) whole.sizes[group.teams[t]] = part.sizes[t];
  }
  whole.cost = cost_of(centre, whole.sizes);
  return whole;
}

TeamStaffing staff_teams(const SkillCentre& centre, std::span<const Goal> goals, const RouteOptions& options) {
  check_centre(centre);
  if (goals.size() != centre.queues.size()) refuse_argument("goal", "must be given for each queue");
  for (std::size_t q = 0; q < goals.size(); ++q) check_team_goal(goals[q], centre.queues[q].period);
  const double error = options.error_or(usual_staffing_error);
  require_between(error, least_staffing_error, 0.5, "standardError");
  return TeamStaffer({error, true}).staff(centre, goals, Random(options.seed));
}

}  // namespace busyness
