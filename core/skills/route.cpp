#include "core/skills/route.hpp"

#include <algorithm>
#include <array>

#include "core/messages/refusal.hpp"
#include "core/performance/long_run.hpp"
#include "core/skills/simulation/trial.hpp"

namespace busyness {
namespace {

constexpr double usual_route_error = 0.002;
/// Steps of the chain: about three seconds' worth, and two minutes' worth for an error that was asked for.
constexpr double usual_route_steps = 2e8, most_route_steps = 8e9;

/// With a shared factor on top of the period's own.
LongRun long_run_under(const Busyness& shared, Period period, int agents) {
  if (period.busyness.is_exact())
    period.busyness = shared;
  else if (!shared.is_exact()) {
    const auto at = [&](double b) {
      Period scaled = period;
      scaled.queue.arrival_rate *= b;
      LongRun run = LongRuns(scaled).with_agents(agents);
      run.occupancy /= b;  // a share of time, so the weighting by calls is undone
      return run;
    };
    const auto watch = [](const LongRun& run) { return std::array{run.waited, run.late, run.abandoned}; };
    LongRun mean;
    for (const auto& [weight, run] :
         shared.call_weighted().sample(knees(period.queue.with_agents(agents)), 1e-5, at, watch)) {
      mean.add(run, weight);
      mean.occupancy = as_share(mean.occupancy + weight * run.occupancy);
    }
    return mean;
  }
  return LongRuns(period).with_agents(agents);
}

Routed route_by_simulation(const SkillCentre& group, const RouteOptions& options, std::size_t stream) {
  const double aim = options.error_or(usual_route_error);
  TeamSizes sizes;
  for (const SkillTeam& team : group.teams) sizes.push_back(team.agents.value_or(0));
  CommonNumbers numbers(group, Random(options.seed, stream));
  Trial trial(group, sizes, numbers, aim);
  for (;;) {
    const auto& queues = trial.routed().queues;
    const auto worst = std::max_element(queues.begin(), queues.end(),
                                        [](const auto& a, const auto& b) { return a.errors.missed < b.errors.missed; });
    const double shortfall = square(worst->errors.missed / aim);
    if (shortfall <= 1 || (!options.standard_error && trial.steps() >= usual_route_steps)) return trial.routed();
    if (options.standard_error && trial.steps() * shortfall > most_route_steps) {
      throw Refusal("too-large",
                    "A standard error of " + format_number(aim) + " would take too long to reach for the queue " +
                        quoted_name(group.queues[worst - queues.begin()].name) + ". Ask for a larger one.",
                    {.field = "standardError"});
    }
    // An error from few runs is itself rough, so the aim is approached in stages.
    const double room = options.standard_error ? infinity : usual_route_steps / trial.steps();
    trial.extend(std::clamp(std::min(shortfall, room), 1.1, 4.0));
  }
}

}  // namespace

double RouteOptions::error_or(double usual) const {
  if (standard_error) require_between(*standard_error, 1e-5, 0.5, "standardError");
  return standard_error.value_or(usual);
}

bool has_formula(const SkillCentre& group) {
  if (group.teams.size() > 1) return false;
  if (group.queues.size() == 1) return true;
  const Queue& first = group.queues[0].period.queue;
  return !group.teams[0].in_order && std::all_of(group.queues.begin(), group.queues.end(), [&](const NamedQueue& each) {
    const Period& period = each.period;
    return period.busyness.is_exact() && period.queue.service_rate == first.service_rate &&
           period.queue.abandon_rate == first.abandon_rate &&
           period.extra_seconds == group.queues[0].period.extra_seconds;
  });
}

Routed route_by_formula(const SkillCentre& group, int agents) {
  double calls = 0;
  for (const NamedQueue& queue : group.queues) calls += queue.period.calls();
  Routed routed;
  for (const NamedQueue& queue : group.queues) {
    // The pool's calls all wait alike, but each queue has its own target.
    Period pool = group.teams.empty() ? queue.period : group.teams[0].working(queue.period);
    pool.queue.arrival_rate = calls;
    const LongRun run = long_run_under(group.shared, pool, agents);
    routed.queues.push_back({run, {}});
    routed.occupancy.assign(group.teams.size(), run.occupancy);
  }
  return routed;
}

Routed route(const SkillCentre& centre, const RouteOptions& options) {
  check_centre(centre);
  (void)options.error_or(usual_route_error);
  for (const SkillTeam& team : centre.teams) {
    if (!team.agents) refuse_argument("agents", "is missing from the team " + quoted_name(team.name));
  }
  Routed whole{std::vector<Routed::Service>(centre.queues.size()), std::vector<double>(centre.teams.size())};
  for (const SkillGroup& group : separate_groups(centre)) {
    const SkillCentre& part = group.centre;
    group.copy_into(whole, has_formula(part)
                               ? route_by_formula(part, part.teams.empty() ? 0 : part.teams[0].agents.value_or(0))
                               : route_by_simulation(part, options, group.queues[0]));
  }
  return whole;
}

}  // namespace busyness
