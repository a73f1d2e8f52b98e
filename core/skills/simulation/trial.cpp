#include "core/skills/simulation/trial.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/skills/simulation/control_variates.hpp"

namespace busyness {
namespace {

/// Fewer would not bear a regression on the controls.
constexpr std::size_t first_runs = 48;
/// A shorter run would spend its time in being set up, and a longer one takes seconds even for the first few.
constexpr double fewest_steps = 1500, most_steps = 3e6;
/// A run is counted for this many times as long as it settles. Forecast error asks for more runs, and so shorter ones.
constexpr double counted_with_error = 4, counted_if_exact = 12;
/// In handle times: how long a centre of patient callers remembers its past, usually and at the brink of overload.
constexpr double usual_memory = 4, longest_memory = 150;

}  // namespace

Trial::Trial(const SkillCentre& centre, const TeamSizes& sizes, CommonNumbers& numbers, double aim)
    : centre_(centre),
      numbers_(numbers),
      chain_(centre),
      // What is left of the start fades as e^-t, and must end well under the standard error.
      forgettings_(std::clamp(std::log(0.1 / aim), 3.0, 7.0)) {
  std::copy(sizes.begin(), sizes.end(), agents_.begin());
  for (const SkillTeam& team : centre.teams) {
    for (const std::size_t q : team.skills) {
      const Period& period = centre.queues[q].period;
      handle_ = std::max(handle_, team.working(period).handle_time());
      patience_ = std::max(patience_, period.has_hang_ups() ? period.patience() : infinity);
    }
  }
  ByQueue<double> as_forecast{};
  as_forecast.fill(1);
  const double pace = chain_.pace(agents_, as_forecast);
  const double settling = forgettings_ * std::clamp(patience_, handle_, usual_memory * handle_);
  if (settling * counted_with_error * pace > most_steps) {
    throw Refusal("too-large",
                  "These teams are too large to simulate. Shared teams can have some tens of thousands of agents, and "
                  "fewer where "
                  "handle times are far apart.",
                  {.field = "teams"});
  }
  const double counted = settling * (numbers.draws.is_exact() ? counted_if_exact : counted_with_error);
  counted_ = std::clamp(counted, fewest_steps / pace, most_steps / pace);
  run_to(first_runs);
}

// A line drains in about 2/β² handle times, where β is the spare agents over the square root of the load. Hang-ups
// clear it sooner.
double Trial::time_to_forget(const ByQueue<double>& busyness) const {
  if (patience_ <= usual_memory * handle_) return std::max(patience_, handle_);
  const auto memory_of = [&](std::span<const std::size_t> queues) {
    double agents = 0;
    for (std::size_t t = 0; t < centre_.teams.size(); ++t) {
      const SkillTeam& team = centre_.teams[t];
      if (std::any_of(queues.begin(), queues.end(), [&](std::size_t q) { return team.takes(q); }))
        agents += agents_[t] * (1 - centre_.queues[0].period.absence) / team.handle_factor;
    }
    double load = 0;
    double patient_load = 0;
    for (const std::size_t q : queues) {
      const Period& period = centre_.queues[q].period;
      load += period.load() * busyness[q];
      if (!period.has_hang_ups() || period.patience() > usual_memory * handle_)
        patient_load += period.load() * busyness[q];
    }
    // The others' hang-ups may leave the patient callers just at the brink.
    const double spare = patient_load > 0 ? agents - std::clamp(agents, patient_load, load) : infinity;
    return 2 * load / (square(spare) + 1e-9);
  };
  // The bottleneck may be one queue, one team's queues, or all.
  std::vector<std::size_t> all;
  double longest = usual_memory;
  for (std::size_t q = 0; q < centre_.queues.size(); ++q)
    longest = std::max(longest, memory_of({&all.emplace_back(q), 1}));
  for (const SkillTeam& team : centre_.teams) longest = std::max(longest, memory_of(team.skills));
  return std::min(patience_, std::min(std::max(longest, memory_of(all)), longest_memory) * handle_);
}

void Trial::extend(double factor) {
  run_to(static_cast<std::size_t>(std::ceil(static_cast<double>(runs_.size()) * factor)));
}

void Trial::run_to(std::size_t count) {
  numbers_.draws.extend_to(count);
  const double absence = centre_.queues[0].period.absence;
  for (std::size_t i = runs_.size(); i < count; ++i) {
    ByQueue<double> busyness{};
    for (std::size_t q = 0; q < centre_.queues.size(); ++q) busyness[q] = numbers_.draws.at(i, q).busyness;
    ByTeam<int> present = agents_;
    if (absence > 0) {
      Random turnout(~numbers_.seed, i);
      for (int& agents : present) agents = turnout.binomial(agents, 1 - absence);
    }
    const double pace = chain_.pace(present, busyness);
    const double settling = std::min(forgettings_ * time_to_forget(busyness), most_steps / pace);
    const double counted = std::min(counted_, most_steps / pace);
    runs_.push_back(chain_.run(present, busyness, settling, counted, Random(numbers_.seed, i)));
    steps_ += (settling + counted) * pace;
  }
  estimate();
}

void Trial::estimate() {
  routed_ = {std::vector<Routed::Service>(centre_.queues.size()), std::vector<double>(centre_.teams.size())};
  std::vector<double> values(runs_.size());
  const double periods = counted_ * static_cast<double>(runs_.size());
  for (std::size_t q = 0; q < centre_.queues.size(); ++q) {
    const Period& period = centre_.queues[q].period;
    const ControlVariates controls(runs_, numbers_.draws, q);
    auto& [lost, errors] = routed_.queues[q];
    // A share is known no better than to the one call that was not seen.
    const double one_call = 1 / (1 + period.calls() * periods);
    for (const auto loss : {&Losses::waited, &Losses::late, &Losses::missed, &Losses::abandoned}) {
      if (loss == &Losses::abandoned && !period.has_hang_ups()) continue;
      for (std::size_t i = 0; i < values.size(); ++i) values[i] = runs_[i].queues[q].lost.*loss;
      const auto [value, error] = controls.mean(values);
      lost.*loss = as_share(value);
      errors.*loss = std::min(std::hypot(error, one_call), 0.5);
    }
    for (std::size_t t = 0; t < centre_.teams.size(); ++t) {
      const SkillTeam& team = centre_.teams[t];
      if (agents_[t] == 0 || !team.takes(q)) continue;
      for (std::size_t i = 0; i < values.size(); ++i) values[i] = runs_[i].busy_agents[t];
      const double occupancy = as_share(controls.mean(values).value / (agents_[t] * (1 - period.absence)));
      routed_.occupancy[t] = as_share(routed_.occupancy[t] + occupancy / static_cast<double>(team.skills.size()));
    }
  }
}

}  // namespace busyness
