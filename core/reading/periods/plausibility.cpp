#include "core/reading/periods/plausibility.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

constexpr double most_calls_an_hour = 200'000;  ///< which would need over ten thousand agents
constexpr double shortest_handle_seconds = 10;
constexpr double furthest_ratio = 3;  ///< of calls to their forecast, or of work to the agents that did it
constexpr std::size_t many_queues = 50;
constexpr double enough_periods = 12;  ///< for sameness not to be chance
constexpr double enough_calls = 100;   ///< for a ratio not to be chance

/// Of the known values.
struct Range {
  double count = 0, sum = 0, least = HUGE_VAL, most = 0;

  explicit Range(const std::vector<double>& values) {
    for (const double value : values) {
      if (std::isnan(value)) continue;
      ++count;
      sum += value;
      least = std::min(least, value);
      most = std::max(most, value);
    }
  }
};

std::string rounded(double value) { return format_number(std::round(value)); }

std::string fault_in_calls(const History& queue, bool is_only_queue) {
  const Range actual(queue.actual);
  const Range& calls = actual.count > 0 ? actual : Range(queue.forecast);
  if (calls.count == 0) return "";
  const double an_hour = queue.period_minutes ? calls.sum / calls.count * 60 / *queue.period_minutes : 0;
  if (an_hour > most_calls_an_hour) return "The calls come to " + rounded(an_hour) + " an hour.";
  if (is_only_queue && actual.count >= enough_periods && actual.least == actual.most && actual.most != 1)
    return "Every period has " + format_number(actual.most) + " calls.";
  double forecast = 0;
  double came = 0;
  for (std::size_t i = 0; i < queue.size() && actual.count > 0; ++i) {
    if (std::isnan(queue.forecast[i] + queue.actual[i])) continue;
    forecast += queue.forecast[i];
    came += queue.actual[i];
  }
  const auto [fewer, more] = std::minmax(forecast, came);
  return more >= enough_calls && more > furthest_ratio * fewer
             ? "A forecast of " + rounded(forecast) + " calls stands beside " + rounded(came) + " actual calls."
             : "";
}

std::string fault_in_work(const History& queue) {
  if (queue.period_minutes && *queue.period_minutes < 1) return "The periods are shorter than a minute.";
  if (!any_known(queue.handle_seconds)) return "";
  const double handle = mean_handle_seconds(queue).value_or(shortest_handle_seconds);
  if (handle < shortest_handle_seconds) return "Calls take " + rounded(handle) + " seconds on average.";
  double work = 0;
  double staffed = 0;
  for (std::size_t i = 0; i < queue.agents.size() && queue.period_minutes; ++i) {
    const double answered = queue.actual[i] - (queue.abandoned.empty() ? 0 : queue.abandoned[i]);
    if (std::isnan(answered + queue.agents[i])) continue;
    work += answered * handle;
    staffed += queue.agents[i] * 60 * *queue.period_minutes;
  }
  return work > enough_calls * handle && work > furthest_ratio * staffed
             ? "The calls are far more work than the agents had time for."
             : "";
}

}  // namespace

void report_implausible(const std::vector<History>& queues, Notices& notices) {
  const auto is_thin = [](const History& queue) {
    return known_total(queue.actual) + known_total(queue.forecast) < enough_calls;
  };
  std::string fault;
  if (queues.size() > many_queues && 10 * std::count_if(queues.begin(), queues.end(), is_thin) > 9 * std::ssize(queues))
    fault = "There are " + std::to_string(queues.size()) + " queues with a few calls each.";
  for (auto queue = queues.begin(); queue != queues.end() && fault.empty(); ++queue) {
    fault = fault_in_calls(*queue, queues.size() == 1);
    if (fault.empty()) fault = fault_in_work(*queue);
  }
  if (!fault.empty()) notices.doubt("implausible", fault + " Check which column became what.");
}

}  // namespace busyness
