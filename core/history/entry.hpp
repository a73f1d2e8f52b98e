#pragma once

#include <array>

#include "core/history/history.hpp"
#include "core/numerics/special.hpp"

namespace busyness {

/// One period of a History.
struct Entry {
  double start = unknown;
  double forecast = unknown, actual = unknown, handle_seconds = unknown, agents = unknown;

  [[nodiscard]] double calls() const;
};

inline constexpr std::array entry_values{&Entry::forecast, &Entry::actual, &Entry::handle_seconds, &Entry::agents};

Entry entry_at(const History& history, std::size_t index);
void append(History& history, const Entry& entry);

/// The same queue with no periods.
History empty_like(const History& history);

/// Calls and agents add up, and are unknown if either is. Handle times are averaged by calls.
Entry added(const Entry& a, const Entry& b);

/// `a`, with its unknown values taken from `b`.
Entry completed(Entry a, const Entry& b);

}  // namespace busyness
