#pragma once

#include <array>
#include <map>
#include <optional>
#include <string_view>
#include <vector>

#include "core/calendar/holiday_calendar.hpp"
#include "core/forecaster/daily_history.hpp"

namespace busyness {

enum class Relation { on, before, after };

/// A holiday, its eve, or the day after it.
struct Occasion {
  const Holiday* holiday;
  Relation relation;
};

enum class Basis { learnt, assumed, given };

/// What an occasion does to a day.
struct HolidayEffect {
  double factor = 1;    ///< on an ordinary day's calls; 0 if the centre closes
  double variance = 0;  ///< that it adds to an ordinary day's relative error
  Basis basis = Basis::assumed;
  int times_seen = 0;
};

/// What the planner says of a holiday: of every one with this name, or of the one on this day.
struct GivenEffect {
  std::string name;
  std::optional<int> day;
  double factor;
};

/// For a day with these holidays. One that is given by its day comes before one that is given by its name alone.
std::optional<double> given_factor(std::span<const GivenEffect> given, std::span<const Holiday> holidays);

/// An occasion as it turned out.
struct Sighting {
  int day;
  DayRow calls, expected;  ///< had it been an ordinary day, over the same slots
  double variance;         ///< of an ordinary day's log ratio
  double log_level;        ///< that `expected` rests on
  bool is_absent;          ///< from the history, which may be a closure or a gap in the record
  double ratio = known_total(calls) / known_total(expected);
};

/// Learns, a day at a time, what each holiday does at this centre.
class HolidayEffects {
 public:
  /// `calendar` must outlive this.
  explicit HolidayEffects(const HolidayCalendar& calendar) : calendar_(calendar) {}

  /// The calls that each weekday usually has.
  void set_week(const std::array<double, 7>& calls) { week_ = calls; }
  void learn(Occasion occasion, Sighting sighting);
  /// The days on both sides tell better what was ordinary than those before did alone.
  void rebase(int day, double log_level);

  [[nodiscard]] std::optional<Occasion> occasion(int day) const;
  [[nodiscard]] HolidayEffect effect(Occasion occasion, int day) const;
  /// For each slot, what its share of an ordinary day is multiplied by. It is 0 where the centre shuts.
  [[nodiscard]] DayRow reshaping(Occasion occasion, std::size_t slots) const;

 private:
  struct Event {
    bool is_minor;
    std::vector<Sighting> sightings{};
  };
  /// What one event's sightings say of a day.
  struct Evidence {
    double factor = 1, variance = 0;  ///< of the factor's logarithm, if the event does nothing
    double weight = 0;                ///< in sightings
  };
  struct Witness {
    double factor, weight;
  };

  [[nodiscard]] bool is_working_day(int day) const;
  [[nodiscard]] Evidence evidence(const Event& event, int day) const;
  /// The other events that are like this one.
  [[nodiscard]] std::vector<const Event*> peers(Occasion occasion) const;
  [[nodiscard]] const Event* event(Occasion occasion) const;
  [[nodiscard]] std::vector<Witness> quiet_eves(Occasion occasion, int day) const;
  static HolidayEffect unseen_effect(std::vector<Witness> others, Relation relation);

  const HolidayCalendar& calendar_;
  std::array<std::map<std::string_view, Event>, 3> events_;  ///< for each relation
  std::array<double, 7> week_{};
};

}  // namespace busyness
