#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/numerics/special.hpp"
#include "core/reading/report.hpp"

namespace busyness {

inline constexpr double seconds_per_day = 86'400;
inline constexpr int no_agent = -1;

/// One call of a log, or one leg of it. Durations are in seconds.
struct Call {
  double start = 0;  ///< as in a History
  double wait = unknown, handle = unknown;
  double answered_after = unknown;  ///< from the start, which may lie before the wait began
  int queue = 0, agent = no_agent, line = 0;
  CallEnd end = CallEnd::other;
  Direction direction = Direction::unknown;
  bool is_transfer = false;  ///< a further agent's part of a call that is counted already
};

/// From one time of day to another, over midnight if need be. NaN if no call could last so long, or for the 00:00:00
/// that some logs write in place of a blank.
double seconds_after(double start, double time);

/// Whether a number is too short for any but one of the centre's own phones.
bool is_extension(std::string_view number);

/// Reads the column of outcomes, which may be a yes or a no under a heading such as "Abandoned".
class Outcomes {
 public:
  explicit Outcomes(const FileReport& report);

  CallEnd of(std::string_view cell);

 private:
  [[nodiscard]] CallEnd understand(std::string_view cell) const;

  CallEnd heading_ = CallEnd::other;
  std::map<std::string, CallEnd, std::less<>> known_;
};

/// Gives agents numbers in order of first appearance.
class AgentNumbers {
 public:
  int of(std::string_view name);

 private:
  std::map<std::string, int, std::less<>> numbers_;
};

}  // namespace busyness
