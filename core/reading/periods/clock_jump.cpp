#include "core/reading/periods/clock_jump.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <numeric>

#include "core/calendar/calendar.hpp"

namespace busyness {
namespace {

using CallsByHour = std::array<double, 24>;

constexpr int days_searched = 380;
constexpr int days_compared = 14;   ///< on each side
constexpr int fewest_weekdays = 3;  ///< on each side
/// A move must take away this share of the difference between the two sides, and more of it than chance could.
constexpr double least_explained = 0.75, least_chi_square = 60;
/// Centres close at all hours, but most get busy at about this one.
constexpr double usual_opening_hour = 8.5;

double sum_of(const CallsByHour& calls) { return std::accumulate(calls.begin(), calls.end(), 0.0); }

/// Whether it is a Sunday on which the clocks of some country change.
bool may_change_clocks(int day) {
  const CivilDate date = civil_date(day);
  const int month_day = 100 * date.month + date.day;
  return weekday_of(day) == 6 && ((month_day >= 308 && month_day <= 407) || (month_day >= 901 && month_day <= 1107));
}

/// Chi-square between two patterns, with the second's hours counted `move` later.
double pattern_gap(const CallsByHour& before, const CallsByHour& after, int move) {
  const double scale = std::sqrt(sum_of(after) / sum_of(before));
  double gap = 0;
  for (int hour = 0; hour < 24; ++hour) {
    const double a = before[(hour + move + 24) % 24], b = after[hour];
    if (a + b > 0) gap += (a * scale - b / scale) * (a * scale - b / scale) / (a + b);
  }
  return gap;
}

/// When the calls rise to half of their peak, after the quietest hour.
double opening_hour(const CallsByHour& calls) {
  const auto [least, most] = std::minmax_element(calls.begin(), calls.end());
  const double half = (*least + *most) / 2;
  int hour = static_cast<int>(least - calls.begin());
  while (calls[(hour + 1) % 24] < half) ++hour;
  const double before = calls[hour % 24], after = calls[(hour + 1) % 24];
  return hour + 0.5 + (after > before ? (half - before) / (after - before) : 0);
}

}  // namespace

void report_clock_jump(const std::vector<History>& queues, FileReport& report) {
  const auto is_by_hour = [](const History& queue) {
    return !queue.start.empty() && queue.period_minutes.value_or(minutes_per_day) <= 60;
  };
  if (!std::all_of(queues.begin(), queues.end(), is_by_hour)) return;
  const int first_day = day_of(queues.front().start.back()) - days_searched;
  std::vector<CallsByHour> days(days_searched + 1);
  for (const History& queue : queues) {
    auto start = std::lower_bound(queue.start.begin(), queue.start.end(), first_day * ms_per_day);
    for (; start != queue.start.end() && day_of(*start) <= first_day + days_searched; ++start) {
      const double calls = queue.actual[start - queue.start.begin()];
      if (calls > 0) days[day_of(*start) - first_day][std::min(minute_of_day(*start) / 60, 23)] += calls;
    }
  }
  // Weekends have patterns of their own.
  const auto weekdays_from = [&](int from) -> std::optional<CallsByHour> {
    CallsByHour calls{};
    int open_days = 0;
    for (int i = std::max(from, 0); i < std::min(from + days_compared, days_searched + 1); ++i) {
      if (weekday_of(first_day + i) > 4 || sum_of(days[i]) == 0) continue;
      ++open_days;
      for (int hour = 0; hour < 24; ++hour) calls[hour] += days[i][hour];
    }
    return open_days >= fewest_weekdays ? std::optional(calls) : std::nullopt;
  };

  double best = least_chi_square;
  for (int i = 0; i <= days_searched; ++i) {
    if (!may_change_clocks(first_day + i)) continue;
    const auto before = weekdays_from(i - days_compared), after = weekdays_from(i);
    if (!before || !after) continue;
    const double unmoved = pattern_gap(*before, *after, 0);
    for (const int move : {-1, 1}) {
      const double explained = unmoved - pattern_gap(*before, *after, move);
      if (explained <= best || explained < least_explained * unmoved) continue;
      best = explained;
      report.clock_jump = {first_day + i, 60 * move,
                           60 * std::remainder(usual_opening_hour - opening_hour(*after), 24)};
    }
  }
  if (!report.clock_jump) return;
  report.notices.doubt("clock-jump", "From " + format_start(report.clock_jump->day * ms_per_day).substr(0, 10) +
                                         " the calls come an hour " +
                                         (report.clock_jump->minutes > 0 ? "earlier" : "later") +
                                         " in the day, as they do when the clocks change and the times are in UTC. "
                                         "Choose the centre's time zone, or the move will count as forecast error.");
}

}  // namespace busyness
