#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/forecaster/daily_history.hpp"

namespace busyness {

/// No call at all, where this many were due, is not chance.
inline constexpr double calls_that_prove_closure = 12;

/// Which weekdays and times are open, judged from the days so far. A time is closed once it has gone missing from the
/// file, or has been silent for longer than chance explains. In doubt it is open.
class OpenTimes {
 public:
  explicit OpenTimes(std::size_t slots);

  /// Days come in order, those with no actuals too.
  void learn(int day, DayRow calls);

  [[nodiscard]] bool is_open(int weekday) const;
  [[nodiscard]] bool is_open(int weekday, std::size_t slot) const;

 private:
  /// The latest occasions on which something could have shown itself.
  class Presence {
   public:
    void note(bool is_present);
    [[nodiscard]] int absences_running() const { return absences_running_; }
    /// Gone for good, or only ever an exception.
    [[nodiscard]] bool has_lapsed() const;

   private:
    std::uint8_t latest_ = 0;  ///< a bit for each of eight occasions
    int occasions_ = 0, absences_running_ = 0;
  };

  /// A weekday or a time of day.
  struct CallRecord {
    Presence listed, with_calls;
    double calls = 0, exposure = 0;  ///< their ratio is its usual rate
    double missed_calls = 0;         ///< due since it last rang

    /// `rate_elsewhere` stands in until it has had calls of its own.
    void note(double calls_now, double exposure_now, double rate_elsewhere);
    [[nodiscard]] double rate() const { return exposure > 0 ? calls / exposure : 0; }
    [[nodiscard]] bool is_closed() const;
  };

  void restore_omitted_zeros(DayRow& calls);
  void find_dead_hours();

  CallRecord any_day_;
  std::array<CallRecord, 7> weekdays_{};
  std::vector<CallRecord> times_;  ///< over all weekdays
  std::array<std::vector<CallRecord>, 7> weekday_times_;
  std::vector<int> is_dead_;  ///< for each slot
  double periods_ = 0, zeros_ = 0, ones_ = 0;
};

}  // namespace busyness
