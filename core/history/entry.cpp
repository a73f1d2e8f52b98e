#include "core/history/entry.hpp"

#include <cmath>

namespace busyness {

double Entry::calls() const { return std::isnan(actual) ? forecast : actual; }

Entry entry_at(const History& history, std::size_t index) {
  return {history.start.empty() ? unknown : history.start[index], history.forecast[index], history.actual[index],
          history.handle_seconds[index], history.agents.empty() ? unknown : history.agents[index]};
}

void append(History& history, const Entry& entry) {
  if (!std::isnan(entry.agents) || !history.agents.empty()) {
    history.agents.resize(history.size(), unknown);
    history.agents.push_back(entry.agents);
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
          .logged_handle_seconds = history.logged_handle_seconds};
}

Entry added(const Entry& a, const Entry& b) {
  Entry sum{a.start, a.forecast + b.forecast, a.actual + b.actual, 0, a.agents + b.agents};
  const double mean = (a.calls() * a.handle_seconds + b.calls() * b.handle_seconds) / (a.calls() + b.calls());
  sum.handle_seconds = !std::isnan(mean) ? mean : std::isnan(a.handle_seconds) ? b.handle_seconds : a.handle_seconds;
  return sum;
}

Entry completed(Entry a, const Entry& b) {
  for (const auto value : entry_values) {
    if (std::isnan(a.*value)) a.*value = b.*value;
  }
  return a;
}

}  // namespace busyness
