#include "core/reading/periods/merge.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>

#include "core/calendar/calendar.hpp"
#include "core/history/entry.hpp"
#include "core/numerics/special.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/periods/combine.hpp"

namespace busyness {
namespace {

/// The newer calls are held against this many of the nearest older days.
constexpr int days_remembered = 56;
/// A weekend with a holiday on each side leaves no gap.
constexpr int longest_closure_days = 4;
/// A Christmas week has about half the usual calls, and a crisis about twice as many.
constexpr double furthest_volume_ratio = 2.5;
/// Of the calls, the share that would have to move for two patterns to match. A closed weekday moves a fifth.
constexpr double furthest_pattern = 0.25;
/// Of the calls in shared periods, the share by which a corrected export may differ.
constexpr double furthest_correction = 0.15;

/// Calls by weekday and by hour, and how many days of each weekday they come from.
struct Week {
  std::array<double, 7> by_weekday{}, days{};
  std::array<double, 24> by_hour{};

  Week(const History& history, int first_day, int last_day) {
    int counted = first_day - 1;
    for (std::size_t i = 0; i < history.size(); ++i) {
      const int day = day_of(history.start[i]);
      const double calls = entry_at(history, i).calls();
      if (day < first_day || day > last_day || !(calls > 0)) continue;
      by_weekday[weekday_of(day)] += calls;
      by_hour[std::min(minute_of_day(history.start[i]) / 60, 23)] += calls;
      days[weekday_of(day)] += std::exchange(counted, day) == day ? 0 : 1;
    }
  }

  [[nodiscard]] std::array<double, 7> usual_days() const {
    std::array<double, 7> calls{};
    for (int weekday = 0; weekday < 7; ++weekday) calls[weekday] = by_weekday[weekday] / std::max(days[weekday], 1.0);
    return calls;
  }
};

double total_of(std::span<const double> calls) { return std::accumulate(calls.begin(), calls.end(), 0.0); }

bool patterns_differ(std::span<const double> a, std::span<const double> b) {
  const double in_a = total_of(a), in_b = total_of(b);
  double moved = 0, by_chance = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    moved += std::abs(a[i] / in_a - b[i] / in_b) / 2;
    by_chance += std::sqrt((a[i] + b[i]) / (in_a * in_b)) / 2;
  }
  return moved > furthest_pattern + by_chance;
}

void compare_calls(const History& older, const History& newer, Notices& differences) {
  const int first = day_of(newer.start.front()), last = day_of(newer.start.back());
  const int nearest =
      std::clamp(last, std::min(day_of(older.start.front()) + days_remembered, day_of(older.start.back())),
                 day_of(older.start.back()));
  const Week before(older, nearest - days_remembered + 1, nearest), after(newer, first, first + days_remembered - 1);
  const std::string queue = newer.name.empty() ? "" : " in " + in_quotes(newer.name);
  const double minutes = std::max(older.period_minutes.value_or(0), newer.period_minutes.value_or(0));
  const bool is_by_day = minutes <= minutes_per_day;

  // Only like is held against like: the same weekdays, and of a day that has just begun the same hours.
  double expected = 0, came = 0;
  for (int weekday = 0; weekday < 7 && is_by_day; ++weekday) {
    if (before.days[weekday] == 0) continue;
    expected += before.usual_days()[weekday] * after.days[weekday];
    came += after.by_weekday[weekday];
  }
  if (first == last && minutes <= 60) {
    const int from = minute_of_day(newer.start.front()) / 60, to = minute_of_day(newer.start.back()) / 60;
    expected *= total_of(std::span(before.by_hour).subspan(from, to - from + 1)) / total_of(before.by_hour);
  }
  if (!is_by_day && older.period_minutes == newer.period_minutes) {
    expected = total_of(before.by_weekday) / total_of(before.days) * total_of(after.days);
    came = total_of(after.by_weekday);
  }
  const auto [fewer, more] = std::minmax(expected, came);
  if (more > furthest_volume_ratio * fewer + 3 * std::sqrt(more)) {
    differences.add("volume", "The newer file has " + format_number(std::round(came)) + " calls" + queue +
                                  ", where the older one's like days have " + format_number(std::round(expected)) +
                                  ".");
  }

  const bool are_weeks = last - first >= 6 && day_of(older.start.back()) - day_of(older.start.front()) >= 6;
  if (is_by_day && are_weeks && patterns_differ(before.usual_days(), after.usual_days()))
    differences.add("pattern", "The calls" + queue + " come on other days of the week.");
  if (minutes <= 60 && last - first >= 2 && patterns_differ(before.by_hour, after.by_hour))
    differences.add("pattern", "The calls" + queue + " come at other times of day.");
}

/// Two exports from one centre agree about the periods that both have.
void compare_shared_periods(const History& older, const History& newer, Notices& differences) {
  constexpr std::size_t enough_periods = 8;
  if (older.period_minutes != newer.period_minutes) return;
  std::size_t shared = 0, equal = 0;
  double calls = 0, apart = 0;
  for (std::size_t i = 0; i < newer.size(); ++i) {
    const auto same = std::lower_bound(older.start.begin(), older.start.end(), newer.start[i]);
    if (same == older.start.end() || *same != newer.start[i]) continue;
    const double a = older.actual[same - older.start.begin()], b = newer.actual[i];
    if (!(a + b > 0)) continue;
    ++shared;
    equal += a == b ? 1 : 0;
    calls += (a + b) / 2;
    apart += std::abs(a - b);
  }
  if (shared >= enough_periods && 2 * equal < shared && apart > furthest_correction * calls)
    differences.add("figures", "The two files give different calls for the periods that both have.");
}

void place_in_time(std::span<const History> older, std::span<const History> newer, Merged& merged) {
  const auto span_of = [](std::span<const History> queues) {
    double from = infinity, to = -infinity;
    for (const History& queue : queues) {
      from = std::min(from, queue.start.front());
      // A month is given as 30 days, which February lacks.
      const double minutes = queue.period_minutes.value_or(1);
      to = std::max(
          to, queue.start.back() + (minutes > 28 * minutes_per_day ? 28 * minutes_per_day : minutes) * ms_per_minute);
    }
    return std::pair(from, to);
  };
  const auto [older_from, older_to] = span_of(older);
  const auto [newer_from, newer_to] = span_of(newer);
  const double gap = std::max(newer_from - older_to, older_from - newer_to);
  merged.gap_days = std::max(static_cast<int>(gap / ms_per_day), 0);
  merged.sequence = gap < 0                                  ? Sequence::overlaps
                    : newer_from < older_from                ? Sequence::precedes
                    : merged.gap_days > longest_closure_days ? Sequence::leaves_gap
                                                             : Sequence::continues;
  if (merged.gap_days > days_remembered)
    merged.differences.add("dates", "The two files lie " + format_number(merged.gap_days) + " days apart.");
}

void require_dated(std::span<const History> queues, const char* field) {
  if (queues.empty()) refuse_argument(field, "must hold at least one history");
  for (const History& queue : queues) {
    if (queue.start.empty() || queue.start.size() != queue.size() || queue.forecast.size() != queue.size())
      throw Refusal("too-little-data", "Histories can be merged only if each period has a date.", {.field = field});
    for (const double start : queue.start) require_between(start, -1e12, 1e13, "start");
    if (!std::is_sorted(queue.start.begin(), queue.start.end())) refuse_argument("start", "must be in order");
    if (queue.period_minutes) require_between(*queue.period_minutes, 0.01, 1e6, "periodMinutes");
  }
}

void merge_queue(History& older, History newer, Merged& merged) {
  const double older_minutes = older.period_minutes.value_or(0), newer_minutes = newer.period_minutes.value_or(0);
  // Shorter periods add up to the older ones, and nothing is lost.
  if (older_minutes > 0 && newer_minutes > 0 && std::fmod(older_minutes, newer_minutes) != 0) {
    merged.differences.add("period-length", "The newer file has periods of " + format_number(newer_minutes) +
                                                " minutes, and the older one of " + format_number(older_minutes) + ".");
  } else if (older_minutes > newer_minutes && newer_minutes > 0) {
    newer = lengthen_periods(std::move(newer), older_minutes, merged.notices);
  }
  if (newer.size() == 0) return;
  compare_calls(older, newer, merged.differences);
  compare_shared_periods(older, newer, merged.differences);
  for (const double start : newer.start)
    ++(std::binary_search(older.start.begin(), older.start.end(), start) ? merged.replaced : merged.added);

  // A log's handle time and patience are means over its calls.
  const double newer_calls = known_total(newer.actual);
  const std::array before{older.patience_seconds, older.logged_handle_seconds},
      after{newer.patience_seconds, newer.logged_handle_seconds};
  const auto is_from_periods = [](History queue) {
    const auto stated = std::exchange(queue.logged_handle_seconds, std::nullopt);
    return !stated || std::abs(*stated - mean_handle_seconds(queue).value_or(0)) < 1e-6;
  };
  const bool needs_no_mean = is_from_periods(older) && is_from_periods(newer);
  older = join(std::move(older), std::move(newer), merged.notices);
  const double share = std::min(newer_calls / std::max(known_total(older.actual), 1.0), 1.0);
  if (before[0] && after[0]) older.patience_seconds = std::lerp(*before[0], *after[0], share);
  if (before[1] && after[1]) older.logged_handle_seconds = std::lerp(*before[1], *after[1], share);
  if (needs_no_mean) older.logged_handle_seconds.reset();
}

}  // namespace

Merged merge_histories(std::vector<History> older, std::vector<History> newer) {
  require_dated(older, "older");
  require_dated(newer, "newer");
  Merged merged;
  place_in_time(older, newer, merged);

  const bool are_lone = older.size() == 1 && newer.size() == 1;
  const std::size_t fewest_queues = std::min(older.size(), newer.size());
  std::size_t matched = 0;
  std::vector<History> others;
  for (History& queue : newer) {
    auto match = std::find_if(older.begin(), older.end(), [&](const History& other) {
      return is_same_name(other, queue) || (are_lone && (other.name.empty() || queue.name.empty()));
    });
    matched += match == older.end() ? 0 : 1;
    if (match == older.end() && !are_lone) {
      merged.notices.add("unmatched-queue",
                         "Some queues are only in the newer file, such as " + in_quotes(queue.name) + ".");
      merged.added += queue.size();
      others.push_back(std::move(queue));
    } else {
      merge_queue(are_lone ? older.front() : *match, std::move(queue), merged);
    }
  }
  // A centre opens a queue now and then, but does not rename most of them at once.
  if (2 * matched < fewest_queues) merged.differences.add("queue-names", "The two files have different queues.");
  merged.queues = std::move(older);
  std::move(others.begin(), others.end(), std::back_inserter(merged.queues));
  return merged;
}

}  // namespace busyness
