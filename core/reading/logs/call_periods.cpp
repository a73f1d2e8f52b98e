#include "core/reading/logs/call_periods.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "core/calendar/calendar.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"
#include "core/reading/limits.hpp"

namespace busyness {
namespace {

/// A log has no log-in times. An agent counts as staffed between calls that are less than this far apart.
constexpr double longest_idle_ms = 15 * ms_per_minute;

struct Tally {
  double calls = 0, abandoned = 0, answered = 0;
  double timed_calls = 0, handle_seconds = 0;
  double timed_waits = 0, answer_seconds = 0, in_time = 0;  ///< of answered calls
};

struct QueueLog {
  std::map<double, Tally> periods;
  double wait_seconds = 0, hang_ups = 0;
  bool has_waits = false;

  void add(const Call& call, Tally& tally, double target_seconds) {
    const bool is_answered = call.end == CallEnd::answered;
    if (is_answered && !std::isnan(call.handle)) {
      tally.timed_calls += call.is_transfer ? 0 : 1;
      tally.handle_seconds += call.handle;
    }
    if (call.is_transfer) return;
    ++tally.calls;
    tally.answered += is_answered ? 1 : 0;
    tally.abandoned += call.end == CallEnd::hung_up ? 1 : 0;
    if (is_answered && !std::isnan(call.wait)) {
      has_waits = true;
      ++tally.timed_waits;
      tally.answer_seconds += call.wait;
      tally.in_time += call.wait <= target_seconds ? 1 : 0;
    }
    if (call.end != CallEnd::other && call.wait > 0) {
      wait_seconds += call.wait;
      hang_ups += call.end == CallEnd::hung_up ? 1 : 0;
    }
  }
};

Entry entry_of(double start, const Tally& tally, bool has_outcomes, bool has_waits) {
  Entry entry{.start = start, .actual = tally.calls};
  if (tally.handle_seconds > 0 && tally.timed_calls > 0)
    entry.handle_seconds = tally.handle_seconds / tally.timed_calls;
  if (!has_outcomes) return entry;
  entry.abandoned = tally.abandoned;
  if (tally.timed_waits > 0) entry.answer_seconds = tally.answer_seconds / tally.timed_waits;
  if (has_waits && tally.calls > 0 && tally.timed_waits == tally.answered)
    entry.service_level = tally.in_time / tally.calls;
  return entry;
}

History to_periods(const QueueLog& log, const Counting& counting, std::size_t& room) {
  const double length = counting.period_minutes * ms_per_minute;
  double opens = ms_per_day;
  double closes = 0;
  std::set<int> days;
  Tally total;
  for (const auto& [start, tally] : log.periods) {
    days.insert(day_of(start));
    total.timed_calls += tally.timed_calls;
    total.handle_seconds += tally.handle_seconds;
    opens = std::min(opens, start - day_of(start) * ms_per_day);
    closes = std::max(closes, start - day_of(start) * ms_per_day);
  }
  History history{.period_minutes = counting.period_minutes};
  for (const int day : days) {
    for (int slot = 0; opens + slot * length <= closes; ++slot) {
      const double start = day * ms_per_day + opens + slot * length;
      if (start < log.periods.begin()->first || start > log.periods.rbegin()->first) continue;
      if (room-- == 0) {
        throw Refusal("too-large",
                      "The log spreads over more than " + format_most_periods() + " periods. Choose longer periods.");
      }
      const auto found = log.periods.find(start);
      append(history, entry_of(start, found == log.periods.end() ? Tally{} : found->second, counting.has_outcomes,
                               log.has_waits));
    }
  }
  if (total.handle_seconds > 0 && total.timed_calls > 0)
    history.logged_handle_seconds = total.handle_seconds / total.timed_calls;
  // The likeliest mean of an exponential patience: those who were answered waited too, without giving up.
  if (log.hang_ups > 0) history.patience_seconds = log.wait_seconds / log.hang_ups;
  if (!history.service_level.empty()) history.target_seconds = counting.target_seconds;
  return history;
}

void add_staffed_time(History& history, double from, double to, double length) {
  if (history.agents.empty()) history.agents.assign(history.size(), 0);
  history.agents_are = AgentsAre::on_phones;
  auto start = std::upper_bound(history.start.begin(), history.start.end(), from - length);
  for (; start != history.start.end() && *start < to; ++start)
    history.agents[start - history.start.begin()] += (std::min(to, *start + length) - std::max(from, *start)) / length;
}

/// An agent's time belongs to the queue of the call in hand, or of the next one, so that queues add up to the centre.
void count_agents(const std::vector<Call>& calls, double length, std::vector<History>& queues) {
  struct BusyTime {
    int agent, queue;
    double from, to;
  };
  std::vector<BusyTime> busy_times;
  for (const Call& call : calls) {
    if (call.end != CallEnd::answered || call.agent == no_agent || std::isnan(call.handle)) continue;
    const double from = call.start + (std::isnan(call.answered_after) ? 0 : 1000 * call.answered_after);
    busy_times.push_back({call.agent, call.queue, from, from + 1000 * call.handle});
  }
  std::sort(busy_times.begin(), busy_times.end(), [](const BusyTime& a, const BusyTime& b) {
    return std::tie(a.agent, a.from, a.queue) < std::tie(b.agent, b.from, b.queue);
  });
  double counted_to = -infinity;
  for (std::size_t i = 0; i < busy_times.size(); ++i) {
    const BusyTime& busy = busy_times[i];
    if (i > 0 && busy.agent != busy_times[i - 1].agent) counted_to = -infinity;
    const double from = busy.from - counted_to < longest_idle_ms ? counted_to : busy.from;
    counted_to = std::max(counted_to, busy.to);
    if (from < busy.to) add_staffed_time(queues[busy.queue], from, busy.to, length);
  }
}

}  // namespace

std::vector<History> count_into_periods(const std::vector<Call>& calls, const std::vector<std::string>& queue_names,
                                        const Counting& counting) {
  const double length = counting.period_minutes * ms_per_minute;
  std::vector<QueueLog> logs(queue_names.size());
  for (const Call& call : calls) {
    auto& periods = logs[call.queue].periods;
    // Logs are mostly in order, so the period is mostly the last.
    const double start = std::floor(call.start / length) * length;
    Tally& tally = !periods.empty() && periods.rbegin()->first == start ? periods.rbegin()->second : periods[start];
    logs[call.queue].add(call, tally, counting.target_seconds);
  }
  std::vector<History> queues;
  std::size_t room = most_periods;
  for (std::size_t i = 0; i < logs.size(); ++i) {
    queues.push_back(to_periods(logs[i], counting, room));
    queues.back().name = queue_names[i];
  }
  count_agents(calls, length, queues);
  std::erase_if(queues, [](const History& queue) { return queue.size() == 0; });
  return queues;
}

}  // namespace busyness
