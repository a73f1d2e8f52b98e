#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/reading/rosters/read_roster.hpp"
#include "core/reading/rosters/shift_cell.hpp"

namespace busyness {

/// What one row or cell says of one day.
struct Duty {
  int day = 0, line = 0;
  WrittenShift shift{};
  double people = 1;
  double unplaced_minutes = 0;  ///< of breaks that have a length and no time
  bool has_own_date = false;    ///< its start is a whole stamp, so it cannot belong to the next morning
};

/// Collects a roster's duties. Only all of them together say which clock is used and where a night's rows belong.
class Timetable {
 public:
  /// Duties with one `person` are one person's, whose breaks can be duties of their own. With none, each stands alone.
  void add(std::string_view person, Duty duty);
  void add_day_off(int day);
  void add_count(int day, TimeRange range, double people);
  [[nodiscard]] std::size_t duties() const { return duties_; }

  RosterReading finish(bool has_dates, const FileOptions& options, FileReport& report) &&;

 private:
  using Duties = std::vector<Duty>;

  void settle_clock(const FileOptions& options, FileReport& report);
  void settle_nights();
  void check_lengths(FileReport& report) const;
  void add_worked(std::span<const Duty> duties, FileReport& report);

  std::map<std::string, Duties, std::less<>> people_;
  std::vector<int> days_;
  std::size_t duties_ = 0;
  RosterReading reading_;
};

}  // namespace busyness
