#include "core/forecaster/coming_days.hpp"

#include <algorithm>

#include "core/calendar/calendar.hpp"
#include "core/history/entry.hpp"

namespace busyness {

void add_day(Forecast& ahead, const DaySlots& slots, ComingDay day, const DayRow& calls) {
  const Uncertainty& uncertainty = day.total.uncertainty;
  const bool is_whole_day = slots.minutes.size() == 1;
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (calls[slot] == 0) continue;
    const double start = day.day * ms_per_day + slots.minutes[slot] * ms_per_minute;
    const Range range = period_range(calls[slot], uncertainty);
    for (int pass = is_whole_day ? 1 : times_shown(start, slots.clock_changes); pass > 0; --pass) {
      append(ahead.coming, {.start = start, .forecast = calls[slot], .handle_seconds = slots.handle_seconds[slot]});
      ahead.alpha.push_back(uncertainty.alpha());
      ahead.low.push_back(range.low);
      ahead.high.push_back(range.high);
      day.total.calls += calls[slot];
    }
  }
  if (day.total.calls == 0) return;
  day.range = total_range({&day.total, 1}, 0);
  ahead.days.push_back(day);
}

void add_weeks(Forecast& ahead, int last_day, int days_ahead, const std::function<double(int)>& correlation_at) {
  for (int first = last_day + 1; first <= last_day + days_ahead; first += ahead.weeks.back().days) {
    const int end = std::min(first + 7 - weekday_of(first), last_day + days_ahead + 1);
    ComingWeek week{first, end - first};
    std::vector<UncertainTotal> totals;
    for (const ComingDay& day : ahead.days) {
      if (day.day < first || day.day >= end) continue;
      totals.push_back(day.total);
      week.total += day.total.calls;
      week.is_measured &= day.total.uncertainty.is_measured;
    }
    week.open_days = static_cast<int>(totals.size());
    // Under a week ahead, each past forecast had seen some of the others' days, which hides what they have in common.
    const double correlation = correlation_at(std::max(end - 1 - last_day, 7));
    week.range = total_range(totals, correlation);
    week.variance = total_variance(totals, correlation);
    ahead.weeks.push_back(week);
  }
}

void warn_of_unknown_season(Forecast& ahead, int days_ahead) {
  if (days_ahead <= longest_lead) return;
  ahead.doubts.push_back({DoubtKind::season_unknown,
                          "The history is too short to show the time of year, so the forecast has no busy or quiet "
                          "season. That takes a little over a year."});
}

}  // namespace busyness
