#include "core/reading/periods/combine.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/calendar/calendar.hpp"
#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"

namespace busyness {
namespace {

void to_common_length(History& a, History& b, Notices& notices) {
  if (!a.period_minutes || !b.period_minutes || a.period_minutes == b.period_minutes) return;
  const auto seconds = [](const History& history) { return std::max(std::llround(60 * *history.period_minutes), 1LL); };
  const double minutes =
      static_cast<double>(std::min(seconds(a), seconds(b)) > 86'400 ? std::max(seconds(a), seconds(b))
                                                                    : std::lcm(seconds(a), seconds(b))) /
      60;
  notices.add("lengths-differ", "Periods of " + format_number(*a.period_minutes) + " and " +
                                    format_number(*b.period_minutes) + " minutes were summed to " +
                                    format_number(minutes) + " minutes to match them.");
  a = lengthen_periods(std::move(a), minutes, notices);
  b = lengthen_periods(std::move(b), minutes, notices);
}

/// Walks both in order of start, or side by side if they have no dates. `merge` gets a null for a missing period.
template <class Merge>
History merged(History a, History b, Notices& notices, Merge merge) {
  if (a.start.empty() != b.start.empty() || (a.start.empty() && a.size() != b.size())) {
    throw Refusal("missing-column",
                  "Periods can be matched only by their dates and times, which are missing. Choose those columns.",
                  {.field = "columns"});
  }
  to_common_length(a, b, notices);
  History result = empty_like(a);
  if (!result.period_minutes) result.period_minutes = b.period_minutes;
  if (!result.target_seconds) result.target_seconds = b.target_seconds;
  if (a.agents.empty()) result.agents_are = b.agents_are;
  if (!b.agents.empty() && b.agents_are != result.agents_are) {
    if (b.agents_are != AgentsAre::unstated && result.agents_are != AgentsAre::unstated)
      notices.doubt("agents-differ", "People scheduled and agents on the phones were put together in one column.");
    result.agents_are = AgentsAre::unstated;
  }
  if (b.target_seconds && b.target_seconds != result.target_seconds) {
    notices.doubt("targets-differ",
                  "Service levels with different targets were put together. The first target is given.");
  }
  for (std::size_t i = 0, j = 0; i < a.size() || j < b.size();) {
    const Entry from_a = i < a.size() ? entry_at(a, i) : Entry{.start = infinity};
    const Entry from_b = j < b.size() ? entry_at(b, j) : Entry{.start = infinity};
    const bool has_a = !(from_a.start > from_b.start);
    const bool has_b = !(from_b.start > from_a.start);
    append(result, merge(has_a ? &from_a : nullptr, has_b ? &from_b : nullptr));
    i += has_a ? 1 : 0;
    j += has_b ? 1 : 0;
  }
  return result;
}

}  // namespace

History lengthen_periods(History history, double minutes, Notices& notices) {
  if (!history.period_minutes) history.period_minutes = minutes;
  if (history.period_minutes == minutes) return history;
  const double parts = minutes / *history.period_minutes;
  if (history.start.empty())
    refuse_argument("periodMinutes", "needs dates and times to sum periods by, and the file has none");
  if (parts < 1 || std::abs(parts - std::round(parts)) > 1e-9) {
    refuse_argument("periodMinutes", "must be a multiple of the file's " + format_number(*history.period_minutes) +
                                         " minutes, but is " + format_number(minutes));
  }
  const double length = minutes * ms_per_minute;
  History result = empty_like(history);
  result.period_minutes = minutes;
  for (std::size_t i = 0; i < history.size();) {
    const double start = std::floor(history.start[i] / length) * length;
    // The second of each holds the hour that a clock change repeats. A whole day simply includes it.
    std::array<Entry, 2> sums{};
    std::array<double, 2> counts{};
    for (; i < history.size() && history.start[i] < start + length; ++i) {
      const int turn = i > 0 && history.start[i] == history.start[i - 1] && minutes <= 60 ? 1 : 0;
      sums[turn] = ++counts[turn] == 1 ? entry_at(history, i) : added(sums[turn], entry_at(history, i));
    }
    for (int turn = 0; turn < 2 && counts[turn] > 0; ++turn) {
      sums[turn].start = start;
      sums[turn].agents /= counts[turn];
      // A day's total needs only the hours in which the centre is open.
      if (counts[turn] >= std::round(parts) || minutes >= minutes_per_day) {
        append(result, sums[turn]);
      } else {
        notices.leave_out("partial-period",
                          "Longer periods that lack some of their parts, the first at " + format_start(start));
      }
    }
  }
  return result;
}

History add_queues(std::vector<History> queues, Notices& notices) {
  if (queues.size() == 1) return std::move(queues.front());
  double patience = 0;
  double calls = 0;
  for (const History& queue : queues) {
    if (!queue.patience_seconds) continue;
    patience += known_total(queue.actual) * *queue.patience_seconds;
    calls += known_total(queue.actual);
  }
  const auto add = [&](const Entry* a, const Entry* b) {
    if (a != nullptr && b != nullptr) return added(*a, *b);
    notices.add("queue-gap", "Some queues have no row for some periods. In the sum, those count as no calls.");
    return a != nullptr ? *a : *b;
  };
  // In pairs, so that the time stays near linear however many queues there are.
  for (std::size_t step = 1; step < queues.size(); step *= 2) {
    for (std::size_t i = 0; i + step < queues.size(); i += 2 * step)
      queues[i] = merged(std::move(queues[i]), std::move(queues[i + step]), notices, add);
  }
  History sum = std::move(queues.front());
  sum.name = "All queues";
  sum.logged_handle_seconds.reset();
  if (calls > 0) sum.patience_seconds = patience / calls;
  return sum;
}

bool is_same_name(const History& a, const History& b) {
  return a.name == b.name || (!Words(a.name).text().empty() && Words(a.name).text() == Words(b.name).text());
}

History join(History earlier, History later, Notices& notices) {
  if (earlier.name.empty()) earlier.name = later.name;
  if (later.patience_seconds) earlier.patience_seconds = later.patience_seconds;
  if (later.logged_handle_seconds) earlier.logged_handle_seconds = later.logged_handle_seconds;
  const bool pairs_up = any_known(earlier.actual) != any_known(later.actual);
  bool any_shared = false;
  History joined = merged(std::move(earlier), std::move(later), notices, [&](const Entry* a, const Entry* b) {
    if (a == nullptr || b == nullptr) return a != nullptr ? *a : *b;
    any_shared = true;
    if (!std::isnan(a->actual + b->actual) || !std::isnan(a->forecast + b->forecast)) {
      notices.add("repeated-period", "Some periods are in more than one file. The later file's figures were used.");
    }
    // The handle time that happened outranks the one that was forecast.
    return std::isnan(b->actual) && !std::isnan(a->actual) && std::isnan(a->forecast) ? completed(*a, *b)
                                                                                      : completed(*b, *a);
  });
  if (pairs_up && !any_shared) {
    notices.doubt("no-overlap", "The files have no period in common. Check their dates, date order and time zone.");
  }
  return joined;
}

}  // namespace busyness
