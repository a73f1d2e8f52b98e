#include "core/history/entry.hpp"

#include <algorithm>
#include <cmath>

namespace busyness {
namespace {

/// A part with no calls has no mean, and takes nothing from the other's. A part with calls and no mean leaves it
/// unknown.
double mean_of_parts(double a, double a_calls, double b, double b_calls) {
  if (a_calls == 0 || b_calls == 0) return b_calls == 0 && (a_calls != 0 || !std::isnan(a)) ? a : b;
  return (a * a_calls + b * b_calls) / (a_calls + b_calls);
}

double answered(const Entry& entry) {
  return std::max(entry.calls() - (std::isnan(entry.abandoned) ? 0 : entry.abandoned), 0.0);
}

}  // namespace

double Entry::calls() const { return std::isnan(actual) ? forecast : actual; }

Entry entry_at(const History& history, std::size_t index) {
  Entry entry{history.start.empty() ? unknown : history.start[index], history.forecast[index], history.actual[index],
              history.handle_seconds[index]};
  for (const auto& [column, value] : optional_columns) {
    if (!(history.*column).empty()) entry.*value = (history.*column)[index];
  }
  return entry;
}

void append(History& history, const Entry& entry) {
  for (const auto& [column, value] : optional_columns) {
    if (std::isnan(entry.*value) && (history.*column).empty()) continue;
    (history.*column).resize(history.size(), unknown);
    (history.*column).push_back(entry.*value);
  }
  if (!std::isnan(entry.start)) history.start.push_back(entry.start);
  history.forecast.push_back(entry.forecast);
  history.actual.push_back(entry.actual);
  history.handle_seconds.push_back(entry.handle_seconds);
}

History empty_like(const History& history) {
  return {.name = history.name,
          .period_minutes = history.period_minutes,
          .patience_seconds = history.patience_seconds,
          .logged_handle_seconds = history.logged_handle_seconds,
          .target_seconds = history.target_seconds,
          .agents_are = history.agents_are};
}

Entry added(const Entry& a, const Entry& b) {
  Entry sum{a.start, a.forecast + b.forecast, a.actual + b.actual, 0, a.agents + b.agents, a.abandoned + b.abandoned};
  const double mean = (a.calls() * a.handle_seconds + b.calls() * b.handle_seconds) / (a.calls() + b.calls());
  sum.handle_seconds = !std::isnan(mean) ? mean : std::isnan(a.handle_seconds) ? b.handle_seconds : a.handle_seconds;
  sum.service_level = mean_of_parts(a.service_level, a.calls(), b.service_level, b.calls());
  sum.answer_seconds = mean_of_parts(a.answer_seconds, answered(a), b.answer_seconds, answered(b));
  return sum;
}

Entry completed(Entry a, const Entry& b) {
  for (const auto value : entry_values) {
    if (std::isnan(a.*value)) a.*value = b.*value;
  }
  return a;
}

}  // namespace busyness
