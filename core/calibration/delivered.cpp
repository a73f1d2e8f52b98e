#include "core/calibration/delivered.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecast_error/series.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"
#include "core/performance/period.hpp"

namespace busyness {
namespace {

constexpr double longest_seconds = 1e6;

}  // namespace

void check_delivered(const History& history) {
  const auto check_if_given = [&](const std::vector<double>& column, double highest, const char* field) {
    if (!column.empty()) check_column(column, history.size(), 0, highest, true, field);
  };
  check_if_given(history.actual, most_calls, "actual");
  check_if_given(history.handle_seconds, longest_seconds, "handleSeconds");
  check_if_given(history.agents, most_agents, "agents");
  check_if_given(history.abandoned, most_calls, "abandoned");
  check_if_given(history.service_level, 1, "serviceLevel");
  check_if_given(history.answer_seconds, longest_seconds, "answerSeconds");
  if (!history.start.empty()) check_column(history.start, history.size(), -1e12, 1e13, false, "start");
  if (!std::is_sorted(history.start.begin(), history.start.end())) refuse_argument("start", "must be in rising order");
}

std::vector<DeliveredPeriod> delivered_periods(const History& history, std::optional<double> usual_handle_seconds) {
  check_delivered(history);
  if (usual_handle_seconds) require_between(*usual_handle_seconds, 0.01, longest_seconds, "handleSeconds");
  std::vector<DeliveredPeriod> periods;
  double handled_seconds = 0;
  double handled_calls = 0;
  for (std::size_t i = 0; i < history.size(); ++i) {
    const double calls = history.actual[i];
    if (!(calls > 1e-6)) continue;
    const auto entry = [i](const std::vector<double>& column) { return column.empty() ? unknown : column[i]; };
    // A call can be offered in one period and hang up in the next.
    const double abandoned = std::min(entry(history.abandoned) / calls, 1.0);
    const double handle = entry(history.handle_seconds);
    periods.push_back({entry(history.start),
                       calls,
                       handle,
                       entry(history.agents),
                       {entry(history.service_level), abandoned, entry(history.answer_seconds)},
                       handle >= 0.01});
    if (!periods.back().has_own_handle_time) continue;
    handled_seconds += calls * handle;
    handled_calls += calls;
  }
  const double usual = handled_calls > 0 ? handled_seconds / handled_calls : usual_handle_seconds.value_or(unknown);
  for (DeliveredPeriod& period : periods) {
    if (!period.has_own_handle_time) period.handle_seconds = usual;
  }
  return periods;
}

double period_seconds_of(const History& history) {
  double shortest = infinity;
  for (std::size_t i = 1; i < history.start.size(); ++i) {
    const double step = (history.start[i] - history.start[i - 1]) / 1000;
    if (step > 0) shortest = std::min(shortest, step);
  }
  if (!history.period_minutes && std::isinf(shortest))
    refuse_argument("periodMinutes", "must be given, since the history has no starts that show it");
  const double minutes = history.period_minutes.value_or(shortest / 60);
  require_between(minutes, 0.01, 1e6, "periodMinutes");
  return 60 * minutes;
}

void MeanService::add(const Service& service, double calls) {
  for (const auto figure : service_figures) {
    if (std::isnan(service.*figure)) continue;
    sums_.*figure += calls * service.*figure;
    calls_.*figure += calls;
  }
}

Service MeanService::value() const {
  Service mean{};
  for (const auto figure : service_figures)
    mean.*figure = calls_.*figure > 0 ? sums_.*figure / calls_.*figure : unknown;
  return mean;
}

Service delivered_service(DeliveredPeriods periods) {
  MeanService mean;
  for (const DeliveredPeriod& period : periods) mean.add(period.service, period.calls);
  return mean.value();
}

}  // namespace busyness
