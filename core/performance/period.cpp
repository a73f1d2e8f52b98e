#include "core/performance/period.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

/// Nobody holds more chats than this.
constexpr int most_concurrency = 20;

void check_chat(const Scenario& scenario) {
  require_between(scenario.concurrency, 1, most_concurrency, "concurrency");
  // Past 1, an agent would get through more chats by holding fewer.
  require_between(scenario.slowdown, 0, 1, "slowdown");
  const char* for_calls = scenario.lines                                  ? "lines"
                          : scenario.backlog                              ? "backlog"
                          : scenario.retry_chance > 0                     ? "retryChance"
                          : scenario.handle_law != HandleLaw::exponential ? "handleLaw"
                                                                          : nullptr;
  if (for_calls != nullptr && scenario.concurrency > 1)
    refuse_argument(for_calls, "is for calls only, so it must be left out where concurrency is above 1");
}

void check(const Scenario& scenario) {
  check_chat(scenario);
  require_between(scenario.calls, 0, most_calls, "calls");
  require_between(scenario.period_minutes, 0.01, 1e6, "periodMinutes");
  require_between(scenario.handle_seconds, 0.01, 1e6, "handleSeconds");
  require_between(scenario.extra_seconds, 0, 1e6, "extraSeconds");
  require_between(scenario.patience_seconds, 0.001, infinity, "patienceSeconds");
  require_between(scenario.target_seconds, 0, 1e6, "targetSeconds");
  require_between(scenario.agents, 0, most_agents, "agents");
  require_between(scenario.alpha, lowest_alpha, infinity, "alpha");
  require_between(scenario.tail.share, 0, 1, "tail.share");
  require_between(scenario.tail.ratio, 1, 1e6, "tail.ratio");
  require_between(scenario.absence, 0, 0.99, "absence");
  require_between(scenario.handle_spread, 0, 5, "handleSpread");
  require_between(scenario.retry_chance, 0, 0.95, "retryChance");
  require_between(scenario.retry_seconds, 0.01, 86400, "retrySeconds");
  if (scenario.lines) {
    require_between(*scenario.lines, 1, most_agents, "lines");
    if (*scenario.lines < scenario.agents) {
      refuse_argument("lines", "must be at least the " + format_number(scenario.agents) + " agents, but is " +
                                   format_number(*scenario.lines));
    }
  }
  if (scenario.backlog) {
    require_between(*scenario.backlog, 0, scenario.lines ? *scenario.lines - scenario.agents : most_agents, "backlog");
  }
}

/// Past 30,000 years, more patience moves no share.
double abandon_rate(const Scenario& scenario, double seconds) {
  return std::isinf(scenario.patience_seconds) ? 0 : seconds / std::min(scenario.patience_seconds, 1e12);
}

}  // namespace

Period::Period(const Scenario& scenario)
    : busyness(scenario.alpha, scenario.tail),
      absence(scenario.absence),
      seconds(60 * scenario.period_minutes),
      extra_seconds(scenario.extra_seconds) {
  check(scenario);
  queue = {.arrival_rate = scenario.calls < 1e-100 ? 0 : scenario.calls,
           .service_rate = seconds / (scenario.handle_seconds + extra_seconds),
           .abandon_rate = abandon_rate(scenario, seconds),
           .target = scenario.target_seconds / seconds,
           .agents = scenario.agents,
           .lines = scenario.lines,
           .concurrency = scenario.concurrency,
           .slowdown = scenario.slowdown};
  // With nobody turned away, nobody has a reason to call again.
  const bool anyone_lost = queue.abandon_rate > 0 || queue.lines;
  refinements = {scenario.handle_law, scenario.handle_spread, anyone_lost ? scenario.retry_chance : 0,
                 scenario.retry_seconds / seconds, scenario.backlog};
}

Period Period::with_agents(int agents) const {
  Period changed = *this;
  changed.queue.agents = agents;
  return changed;
}

Period Period::with_demand(double calls, double alpha) const {
  Period changed = *this;
  changed.queue.arrival_rate = calls;
  changed.busyness = Busyness(alpha, busyness.tail());
  return changed;
}

void Period::set_handle_seconds(double handle_seconds) {
  queue.service_rate = seconds / (handle_seconds + extra_seconds);
}

void Period::set_lost_time(double lost_seconds) {
  if (lost_seconds == extra_seconds) return;
  const double handle_seconds = seconds / queue.service_rate - extra_seconds;
  extra_seconds = lost_seconds;
  set_handle_seconds(handle_seconds);
}

void Period::drop_lost_time() { set_lost_time(0); }

void Period::drop_refinements() {
  refinements = {};
  queue.lines.reset();
}

std::vector<Knee> knees(const Queue& queue) {
  if (queue.agents == 0 || queue.arrival_rate == 0) return {};
  constexpr double reach = 6;
  const double full_load = queue.capacity() / queue.arrival_rate;
  const double thinning = reach * std::sqrt(queue.abandon_rate / queue.capacity());
  const double blocking = queue.lines ? 3 * reach / (*queue.lines - queue.agents + 1) : 0;
  const double above = std::max(thinning, blocking);
  std::vector<Knee> found{{full_load, std::max(reach / std::sqrt(queue.places()), thinning), above}};
  // With great patience, Erlang C's kink is rounded off over a far shorter stretch than the turn itself.
  for (double width = found.front().below / 12; thinning > 0 && width > std::max(thinning, 1e-5); width /= 12)
    found.push_back({full_load, width, above});
  // In overload the offered wait settles where hang-ups remove the excess. It passes τ at a second knee.
  const double decay = queue.abandon_rate * queue.target;
  if (decay > thinning / 6 && decay < 30) found.push_back({full_load * std::exp(decay), thinning, thinning});
  return found;
}

std::vector<Weighted<int>> attendance(const Period& period, Attendance detail) {
  const int rostered = period.queue.agents;
  if (period.absence == 0 || rostered == 0) return {{1, rostered}};
  const double mean = rostered * (1 - period.absence);
  const double deviation = std::sqrt(mean * period.absence);

  // Sampling a smooth bell at every nth point changes its sum by about exp(-2π² width² / n²). Forecast error blurs
  // service over `blur` agents. Without it service can have a kink, and every point is needed.
  const double blur = mean / std::sqrt(period.busyness.shape() + 1);
  const double width = deviation * blur / std::hypot(deviation, blur);
  const bool rough = detail == Attendance::rough;
  const int stride = std::max(static_cast<int>(width * (rough ? 1.5 : 0.95)), 1);
  const double faintest = rough ? 2e-4 : 1e-10;

  std::vector<Weighted<int>> counts;
  double total = 0;
  const double reach = 7 * deviation + 12;
  const int first = static_cast<int>(std::max(mean - reach, 0.0)) / stride * stride;
  for (int present = first; present <= std::min<double>(rostered, mean + reach); present += stride) {
    const int absent = rostered - present;
    const double chance = stride * std::exp(log_gamma(rostered + 1) - log_gamma(present + 1) - log_gamma(absent + 1) +
                                            present * std::log1p(-period.absence) + absent * std::log(period.absence));
    if (chance < faintest) continue;
    counts.push_back({chance, present});
    total += chance;
  }
  for (auto& count : counts) count.weight /= total;
  return counts;
}

}  // namespace busyness
