#pragma once

#include <algorithm>
#include <chrono>

namespace busyness::shifts {

class TimeLimit {
 public:
  explicit TimeLimit(double seconds) : at_(now() + seconds) {}

  [[nodiscard]] double seconds_left() const { return std::max(at_ - now(), 0.0); }
  [[nodiscard]] bool has_passed() const { return now() >= at_; }
  /// For one of so many parts that are still to do. Parts differ, so each may take twice its share.
  [[nodiscard]] TimeLimit for_one_of(std::size_t parts) const {
    return TimeLimit(seconds_left() * 2 / static_cast<double>(parts + 1));
  }

 private:
  static double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
  }

  double at_;
};

}  // namespace busyness::shifts
