#include "core/staffing/plans/reported.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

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

/// Of periods whose calls are an even share of a longer row's.
void follow_forecast(std::span<DeliveredPeriod> periods, const Horizon& horizon, const History& history,
                     double periods_a_row) {
  const auto row_of = [&](std::size_t i) {
    return std::upper_bound(history.start.begin(), history.start.end(), horizon.start[i]);
  };
  for (std::size_t first = 0, end = 0; first < periods.size(); first = end) {
    double forecast = 0;
    for (; end < periods.size() && row_of(end) == row_of(first); ++end) {
      if (!std::isnan(periods[end].calls)) forecast += horizon.periods[end].calls();
    }
    for (std::size_t i = first; i < end; ++i) periods[i].calls *= periods_a_row * horizon.periods[i].calls() / forecast;
  }
}

/// For each open period, the calls since the one before it. The last entry is for those after them all.
std::vector<double> calls_before_opening(const Horizon& horizon, const History& history, double row_ms,
                                         PlannedSpan span) {
  const std::size_t count = horizon.periods.size();
  const double period_ms = horizon.period_minutes * ms_per_minute;
  std::vector<double> calls(count + 1);
  std::size_t next = 0;
  for (std::size_t row = 0; row < history.size(); ++row) {
    const double start = history.start[row];
    if (start < span.from || start >= span.to || std::isnan(history.actual[row])) continue;
    while (next < count && (horizon.start[next] + period_ms <= start || horizon.periods[next].calls() == 0)) ++next;
    if (next == count || horizon.start[next] >= start + row_ms) calls[next] += history.actual[row];
  }
  return calls;
}

}  // namespace

Reported reported_in(const Horizon& horizon, const History& history, std::optional<PlannedSpan> span) {
  if (horizon.start.size() != horizon.periods.size() || history.start.size() != history.size())
    refuse_argument("start",
                    "must be given for each period of the plan and of the history, so that they can be matched");
  check_delivered(history);
  const double period_ms = horizon.period_minutes * ms_per_minute;
  const double row_ms = history.size() > 1 || history.period_minutes ? 1000 * period_seconds_of(history) : period_ms;
  if (row_ms > ms_per_day)
    refuse_argument("periodMinutes",
                    "of the history must be at most a day, but is " + format_number(row_ms / ms_per_minute));

  const History nothing;
  Reported found{.is_spread = row_ms > period_ms * (1 + 1e-9)};
  double last_closing = horizon.start.front();
  for (std::size_t i = 0; i < horizon.periods.size(); ++i) {
    const bool is_open = horizon.periods[i].calls() > 0;
    found.periods.push_back(sum_rows(is_open ? history : nothing, row_ms, horizon.start[i], period_ms));
    if (is_open) last_closing = horizon.start[i] + period_ms;
  }
  if (found.is_spread) follow_forecast(found.periods, horizon, history, row_ms / period_ms);

  PlannedSpan counted = span.value_or(PlannedSpan{horizon.start.front(), horizon.start.back() + period_ms});
  // Work that comes after the last closing is the next plan's, and this plan began with as long a stretch of the
  // last's.
  if (horizon.is_deferred) counted = {counted.from - (counted.to - last_closing), last_closing};
  const std::vector<double> waiting = calls_before_opening(horizon, history, row_ms, counted);
  if (horizon.is_deferred) {
    for (std::size_t i = 0; i < found.periods.size(); ++i) found.periods[i].calls += waiting[i];
  } else {
    found.calls_when_closed = std::reduce(waiting.begin(), waiting.end());
  }
  return found;
}

}  // namespace busyness
