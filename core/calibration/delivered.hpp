#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/history/history.hpp"

namespace busyness {

/// What callers met, on average. NaN stands for unknown.
struct Service {
  double level, abandoned;  ///< shares
  double answer_seconds;
};

/// A period in which calls came, as its report shows it.
struct DeliveredPeriod {
  double start, calls, handle_seconds, agents;
  Service service;
  bool has_own_handle_time;  ///< or else it has the history's mean
};

using DeliveredPeriods = std::span<const DeliveredPeriod>;

/// Refuses values that no report could hold, and starts out of order.
void check_delivered(const History& history);

/// The periods with calls. One with no handle time takes the mean of the others, or else
/// `usual_handle_seconds`. The history is checked first.
std::vector<DeliveredPeriod> delivered_periods(const History& history, std::optional<double> usual_handle_seconds);

/// The history's own, or else the shortest step between its starts.
double period_seconds_of(const History& history);

/// Means over periods, weighted by their calls. Each figure is of the periods that have it.
class MeanService {
 public:
  void add(const Service& service, double calls);
  [[nodiscard]] Service value() const;

 private:
  Service sums_{}, calls_{};
};

Service delivered_service(DeliveredPeriods periods);

inline constexpr auto service_figures = {&Service::level, &Service::abandoned, &Service::answer_seconds};

}  // namespace busyness
