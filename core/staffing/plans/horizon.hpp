#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/performance/period.hpp"

namespace busyness {

/// Which hours count towards the target of deferred work.
enum class Deadline { open_hours, clock_hours };

/// Many periods, as a planner states them. A forecast of 0 is a closed period.
struct HorizonInput {
  Scenario common;  ///< all but the calls, the agents and the three columns below
  std::vector<double> forecast{};
  std::vector<double> handle_seconds{};  ///< NaN takes the mean of the others
  std::vector<double> alpha{};
  std::vector<double> start{};  ///< may be empty: the periods then follow each other, 24 hours to a day
  double day_share = 0.5;       ///< of B's variance, that a whole day has in common
  /// May be empty. Added to each period's 1/α, for one forecast at another lead than α was measured at.
  std::vector<double> added_variance{};

  // These are for deferred work.
  double backlog = 0;  ///< items waiting as the first open period starts. Their time runs from then
  Deadline deadline = Deadline::open_hours;
  std::vector<double> open{};  ///< 1 where people can work, and else 0. If empty, wherever there is a forecast
};

/// Periods [first, end) of the horizon.
struct DayRange {
  std::size_t first, end;
};

struct Horizon {
  explicit Horizon(const HorizonInput& input);

  [[nodiscard]] double hours() const { return period_minutes / 60; }
  /// Whether period i starts as the one before it ends.
  [[nodiscard]] bool follows_on(std::size_t i) const;
  [[nodiscard]] bool is_open(DayRange day) const;
  /// When period i starts. Without dates, the first starts at midnight.
  [[nodiscard]] double start_of(std::size_t i) const;
  /// The variance of one day's D, if the day is an ordinary one.
  [[nodiscard]] double day_variance(DayRange day) const;
  /// Whether people can work in period i.
  [[nodiscard]] bool can_work(std::size_t i) const { return open.empty() ? periods[i].calls() > 0 : open[i] > 0; }
  /// The starting backlog, if period i is the one that inherits it.
  [[nodiscard]] double backlog_at(std::size_t i) const { return i == first_open ? backlog : 0; }
  /// The calls that period i answers for.
  [[nodiscard]] double items(std::size_t i) const { return periods[i].calls() + backlog_at(i); }

  std::vector<Period> periods;
  std::vector<double> start;
  std::vector<DayRange> days;
  double period_minutes, day_share;

  /// The target is a period or longer and nobody hangs up, so work that is left over is carried on.
  bool is_deferred = false;
  double backlog = 0;
  Deadline deadline = Deadline::open_hours;
  std::vector<double> open;
  std::size_t first_open = 0;
};

/// Told the share of the work that is done.
using Progress = std::function<void(double)>;

void tell(const Progress& progress, std::size_t done, std::size_t all);

/// Refuses a column that does not have an entry for every period.
void require_one_a_period(std::size_t entries, std::size_t periods, const char* field);

}  // namespace busyness
