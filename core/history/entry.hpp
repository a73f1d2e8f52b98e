#pragma once

#include <array>

#include "core/history/history.hpp"
#include "core/numerics/special.hpp"

namespace busyness {

/// One period of a History.
struct Entry {
  double start = unknown;
  double forecast = unknown, actual = unknown, handle_seconds = unknown, agents = unknown;
  double abandoned = unknown, service_level = unknown, answer_seconds = unknown;

  [[nodiscard]] double calls() const;
};

inline constexpr std::array entry_values{&Entry::forecast,      &Entry::actual,    &Entry::handle_seconds,
                                         &Entry::agents,        &Entry::abandoned, &Entry::service_level,
                                         &Entry::answer_seconds};

/// A column that a History leaves empty until one of its values is known.
struct OptionalColumn {
  std::vector<double> History::*column;
  double Entry::*value;
};

inline constexpr std::array optional_columns{OptionalColumn{&History::agents, &Entry::agents},
                                             OptionalColumn{&History::abandoned, &Entry::abandoned},
                                             OptionalColumn{&History::service_level, &Entry::service_level},
                                             OptionalColumn{&History::answer_seconds, &Entry::answer_seconds}};

Entry entry_at(const History& history, std::size_t index);
void append(History& history, const Entry& entry);

/// The same queue with no periods.
History empty_like(const History& history);

/// Calls and agents add up, and are unknown if either is. Handle times and service levels are averaged by
/// calls, and speeds of answer by answered calls.
Entry added(const Entry& a, const Entry& b);

/// `a`, with its unknown values taken from `b`.
Entry completed(Entry a, const Entry& b);

}  // namespace busyness
