#include "core/skills/centre.hpp"

#include <algorithm>

#include "core/messages/refusal.hpp"
#include "core/performance/effort.hpp"

namespace busyness {
namespace {

void check_count(std::size_t count, std::size_t most, const char* field) {
  if (count == 0) refuse_argument(field, "must have at least one entry");
  if (count <= most) return;
  throw Refusal("too-large",
                "Skills can be planned for at most " + std::to_string(most) + " " + field + ", and there are " +
                    std::to_string(count) + ".",
                {.field = field});
}

void check_team(const SkillTeam& team, std::size_t queues) {
  if (team.skills.empty())
    throw Refusal("bad-argument", "The team " + quoted_name(team.name) + " has no skill. Give it a queue to take.",
                  {.field = "skills"});
  for (const std::size_t skill : team.skills)
    require_between(static_cast<double>(skill), 0, static_cast<double>(queues) - 1, "skills");
  require_between(team.agents.value_or(0), 0, most_agents, "agents");
  require_between(team.handle_factor, 0.1, 10, "handleFactor");
  require_between(team.cost, 1e-6, 1e9, "cost");
}

/// The queues that teams link to this one, itself included.
std::vector<bool> linked_to(std::size_t first, const SkillCentre& centre) {
  std::vector<bool> linked(centre.queues.size());
  linked[first] = true;
  for (std::size_t round = 0; round < centre.queues.size(); ++round) {
    for (const SkillTeam& team : centre.teams) {
      if (team.agents == 0 ||
          std::none_of(team.skills.begin(), team.skills.end(), [&](std::size_t q) { return linked[q]; }))
        continue;
      for (const std::size_t q : team.skills) linked[q] = centre.queues[q].period.calls() > 0;
    }
  }
  return linked;
}

}  // namespace

std::string quoted_name(const std::string& name) { return "“" + name + "”"; }

void refuse_other_channel(const std::string& queue) {
  throw Refusal("bad-argument",
                "Teams can share only calls, and not chat or email. Plan " + quoted_name(queue) + " by itself.",
                {.field = "queues"});
}

bool SkillTeam::takes(std::size_t queue) const {
  return std::find(skills.begin(), skills.end(), queue) != skills.end();
}

Period SkillTeam::working(Period period) const {
  if (handle_factor != 1)
    period.set_handle_seconds(handle_factor * (period.seconds * period.handle_time() - period.extra_seconds));
  return period;
}

void check_centre(const SkillCentre& centre) {
  check_count(centre.queues.size(), most_queues, "queues");
  check_count(centre.teams.size(), most_teams, "teams");
  require_between(centre.shared.shape(), lowest_alpha, infinity, "sharedAlpha");
  require_between(centre.correlation, 0, 1, "sharedShare");
  for (const SkillTeam& team : centre.teams) check_team(team, centre.queues.size());
  for (std::size_t q = 0; q < centre.queues.size(); ++q) {
    const auto& [name, period] = centre.queues[q];
    if (period.is_chat()) refuse_other_channel(name);
    if (period.has_lines() || is_simulated_only(period))
      refuse_argument("queues", "must have no limit on lines, retries, backlog or other law of handle times");
    if (std::none_of(centre.teams.begin(), centre.teams.end(), [&](const SkillTeam& team) { return team.takes(q); }))
      throw Refusal("bad-argument", "No team takes the queue " + quoted_name(name) + ". Give a team that skill.",
                    {.field = "skills"});
  }
}

std::vector<std::size_t> skills_named(std::span<const std::string> skills, std::span<const std::string> queues) {
  std::vector<std::size_t> positions;
  for (const std::string& skill : skills) {
    const std::string has = "has " + quoted_name(skill);
    const auto matches = std::count(queues.begin(), queues.end(), skill);
    if (matches != 1)
      refuse_argument("skills", has + ", which is the name of " + (matches == 0 ? "no queue" : "several queues"));
    if (std::count(skills.begin(), skills.end(), skill) > 1) refuse_argument("skills", has + " twice");
    positions.push_back(std::find(queues.begin(), queues.end(), skill) - queues.begin());
  }
  return positions;
}

void SkillGroup::copy_into(Routed& whole, const Routed& part) const {
  for (std::size_t q = 0; q < queues.size(); ++q) whole.queues[queues[q]] = part.queues[q];
  for (std::size_t t = 0; t < teams.size(); ++t) whole.occupancy[teams[t]] = part.occupancy[t];
}

std::vector<SkillGroup> separate_groups(const SkillCentre& centre) {
  std::vector<SkillGroup> groups;
  std::vector<bool> is_placed(centre.queues.size());
  for (std::size_t first = 0; first < centre.queues.size(); ++first) {
    if (is_placed[first] || centre.queues[first].period.calls() == 0) continue;
    const std::vector<bool> linked = linked_to(first, centre);
    SkillGroup group{{{}, {}, centre.shared, centre.correlation}, {}, {}};
    std::vector<std::size_t> position(linked.size());
    for (std::size_t q = 0; q < linked.size(); ++q) {
      if (!linked[q]) continue;
      is_placed[q] = true;
      position[q] = group.queues.size();
      group.queues.push_back(q);
      group.centre.queues.push_back(centre.queues[q]);
    }
    for (std::size_t t = 0; t < centre.teams.size(); ++t) {
      SkillTeam team = centre.teams[t];
      std::erase_if(team.skills, [&](std::size_t q) { return !linked[q]; });
      if (team.agents == 0 || team.skills.empty()) continue;
      for (std::size_t& skill : team.skills) skill = position[skill];
      group.teams.push_back(t);
      group.centre.teams.push_back(team);
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

}  // namespace busyness
