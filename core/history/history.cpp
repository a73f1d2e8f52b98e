#include "core/history/history.hpp"

#include <algorithm>
#include <cmath>

namespace busyness {

std::optional<double> mean_handle_seconds(const History& history) {
  if (history.logged_handle_seconds) return history.logged_handle_seconds;
  double seconds = 0;
  double calls = 0;
  for (std::size_t i = 0; i < history.size(); ++i) {
    const double weight = std::isnan(history.actual[i]) ? history.forecast[i] : history.actual[i];
    if (std::isnan(weight * history.handle_seconds[i])) continue;
    seconds += weight * history.handle_seconds[i];
    calls += weight;
  }
  return seconds > 0 ? std::optional(seconds / calls) : std::nullopt;
}

double known_total(const std::vector<double>& values) {
  double total = 0;
  for (const double value : values) total += std::isnan(value) ? 0 : value;
  return total;
}

bool any_known(const std::vector<double>& values) {
  return std::any_of(values.begin(), values.end(), [](double value) { return !std::isnan(value); });
}

}  // namespace busyness
