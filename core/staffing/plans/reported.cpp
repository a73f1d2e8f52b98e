#include "core/staffing/plans/reported.hpp"

#include <algorithm>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

/// A weighted mean of the values that are known.
struct KnownMean {
  double sum = 0, weight = 0;

  void add(double value, double its_weight) {
    if (std::isnan(value)) return;
    sum += its_weight * value;
    weight += its_weight;
  }
  [[nodiscard]] double value() const { return weight > 0 ? sum / weight : unknown; }
  /// Where the weights are shares of a period: only if they fill it.
  [[nodiscard]] double if_whole() const { return weight > 1 - 1e-6 ? value() : unknown; }
};

DeliveredPeriod sum_rows(const History& history, double row_ms, double start, double period_ms) {
  KnownMean calls, agents, handle_seconds, level, abandoned;
  auto row = static_cast<std::size_t>(std::upper_bound(history.start.begin(), history.start.end(), start - row_ms) -
                                      history.start.begin());
  for (; row < history.size() && history.start[row] < start + period_ms; ++row) {
    const auto entry = [row](const std::vector<double>& column) { return column.empty() ? unknown : column[row]; };
    const double shared_ms =
        std::min(history.start[row] + row_ms, start + period_ms) - std::max(history.start[row], start);
    calls.add(history.actual[row] * period_ms / row_ms, shared_ms / period_ms);
    agents.add(entry(history.agents), shared_ms / period_ms);
    const double own_calls = history.actual[row] * shared_ms / row_ms;
    if (!(own_calls > 0)) continue;
    if (entry(history.handle_seconds) >= 0.01) handle_seconds.add(entry(history.handle_seconds), own_calls);
    level.add(entry(history.service_level), own_calls);
    abandoned.add(std::min(entry(history.abandoned) / history.actual[row], 1.0), own_calls);
  }
  return {start,
          calls.if_whole(),
          handle_seconds.value(),
          agents.if_whole(),
          {level.value(), abandoned.value(), unknown},
          handle_seconds.weight > 0};
}

double row_ms_of(const History& history, double period_ms) {
  return history.size() > 1 || history.period_minutes ? 1000 * period_seconds_of(history) : period_ms;
}

}  // namespace

std::vector<DeliveredPeriod> reported_in(const Horizon& horizon, const History& history) {
  if (horizon.start.size() != horizon.periods.size() || history.start.size() != history.size())
    refuse_argument("start",
                    "must be given for each period of the plan and of the history, so that they can be matched");
  check_delivered(history);
  const double period_ms = horizon.period_minutes * ms_per_minute;
  const double row_ms = row_ms_of(history, period_ms);
  if (row_ms > period_ms * (1 + 1e-9)) {
    refuse_argument("periodMinutes", "of the history must be at most the plan's " +
                                         format_number(horizon.period_minutes) + ", but is " +
                                         format_number(row_ms / ms_per_minute));
  }
  const History nothing;
  std::vector<DeliveredPeriod> periods;
  for (std::size_t i = 0; i < horizon.periods.size(); ++i)
    periods.push_back(
        sum_rows(horizon.periods[i].calls() > 0 ? history : nothing, row_ms, horizon.start[i], period_ms));
  return periods;
}

double calls_when_closed(const Horizon& horizon, const History& history, int first_day, int last_day) {
  const double period_ms = horizon.period_minutes * ms_per_minute, row_ms = row_ms_of(history, period_ms);
  double calls = 0;
  std::size_t next_open = 0;
  for (std::size_t row = 0; row < history.size(); ++row) {
    const double start = history.start[row];
    if (day_of(start) < first_day || day_of(start) > last_day || std::isnan(history.actual[row])) continue;
    while (next_open < horizon.start.size() &&
           (horizon.start[next_open] + period_ms <= start || horizon.periods[next_open].calls() == 0))
      ++next_open;
    if (next_open == horizon.start.size() || horizon.start[next_open] >= start + row_ms) calls += history.actual[row];
  }
  return calls;
}

}  // namespace busyness
