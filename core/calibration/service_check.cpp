#include "core/calibration/service_check.hpp"

#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/forecast_error/series.hpp"

namespace busyness {
namespace {

constexpr int steps = 6;
/// A step's fit takes no more periods than this, evenly spread. They fix the lost time to a few seconds.
constexpr std::size_t periods_for_a_step = 1200;

/// Where each day starts, and where the last one ends.
std::vector<std::size_t> day_edges(DeliveredPeriods periods) {
  std::vector<std::size_t> edges{0};
  for (std::size_t i = 1; i < periods.size(); ++i) {
    if (day_of(periods[i].start) != day_of(periods[i - 1].start)) edges.push_back(i);
  }
  edges.push_back(periods.size());
  return edges;
}

ServiceComparison compare(DeliveredPeriods periods, const Behaviour& fitted, const Behaviour& assumed,
                          const Reporting& reporting) {
  double calls = 0;
  for (const DeliveredPeriod& period : periods) calls += period.calls;
  return {calls,
          delivered_service(periods),
          {predicted_service(periods, fitted, reporting), predicted_service(periods, assumed, reporting),
           erlang_c_service(periods, reporting)}};
}

void sum_up(ServiceCheck& check) {
  MeanService delivered;
  std::array<MeanService, predictors.size()> predicted, errors;
  for (const ComparedDay& day : check.judged()) {
    check.overall.calls += day.calls;
    delivered.add(day.delivered, day.calls);
    for (std::size_t i = 0; i < predictors.size(); ++i) {
      Service error{};
      for (const auto figure : service_figures)
        error.*figure = std::abs(day.predicted[i].*figure - day.delivered.*figure);
      predicted[i].add(day.predicted[i], day.calls);
      errors[i].add(error, day.calls);
    }
  }
  check.overall.delivered = delivered.value();
  for (std::size_t i = 0; i < predictors.size(); ++i) {
    check.overall.predicted[i] = predicted[i].value();
    check.day_errors[i] = errors[i].value();
  }
}

}  // namespace

ServiceCheck check_service(DeliveredPeriods periods, Reporting reporting, double assumed_patience) {
  const Behaviour assumed{0, assumed_patience};
  ServiceCheck check{.last_fit = assumed};
  if (std::isnan(periods.front().start)) return check;
  const std::vector<std::size_t> edges = day_edges(periods);
  const int count = static_cast<int>(edges.size()) - 1;
  if (count < 2) return check;

  const int half = count / 2;
  check.judged_days = count - half;
  for (int step = 0; step < steps; ++step) {
    const int from = half + check.judged_days * step / steps;
    const int to = half + check.judged_days * (step + 1) / steps;
    if (from == to) continue;
    const DeliveredPeriods earlier = periods.first(edges[from]);
    reporting.noise = sampling_noise(earlier, reporting.period_seconds);
    check.last_fit = fit_behaviour(thinned(earlier, periods_for_a_step), reporting, assumed_patience, check.last_fit);
    for (int i = static_cast<int>(check.days.size()); i < to; ++i) {
      const DeliveredPeriods day = periods.subspan(edges[i], edges[i + 1] - edges[i]);
      check.days.push_back({compare(day, check.last_fit, assumed, reporting), day_of(day.front().start), i >= half});
    }
  }
  sum_up(check);
  return check;
}

}  // namespace busyness
