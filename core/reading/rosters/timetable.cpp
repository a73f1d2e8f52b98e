#include "core/reading/rosters/timetable.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// In minutes. Hardly anybody works longer.
constexpr double longest_shift = 16 * 60;
/// In minutes. After a longer pause, work is another shift.
constexpr double longest_pause = 120;

Stretch stretch_of(int day, TimeRange range, double people) {
  return {day * ms_per_day + range.from * ms_per_minute, day * ms_per_day + range.to * ms_per_minute, people};
}

bool starts_earlier(const Stretch& a, const Stretch& b) { return a.start < b.start; }

const TimeRange& first_range(const Duty& duty) {
  return (duty.shift.worked.empty() ? duty.shift.breaks : duty.shift.worked).front();
}

/// When the night that these duties of one day reach into ends, in minutes from that day's start. 0 if none does.
double night_end(std::span<const Duty> duties) {
  double end = 0;
  for (const Duty& duty : duties) {
    const TimeRange range = first_range(duty);
    if (range.to >= minutes_per_day && range.from > 0) end = std::max(end, range.to);
  }
  return end;
}

bool follows_night(const Duty& duty, double end) {
  constexpr double slack = 60;  // minutes, for a break that has no row
  return !duty.has_own_date && end > 0 && first_range(duty).from + minutes_per_day <= end + slack &&
         first_range(duty).to < minutes_per_day;
}

/// Each day's duties, of one person's that are in order.
std::vector<std::span<Duty>> by_day(std::vector<Duty>& duties) {
  std::vector<std::span<Duty>> days;
  for (auto from = duties.begin(); from != duties.end(); from += std::ssize(days.back()))
    days.emplace_back(&*from,
                      std::find_if(from, duties.end(), [&](const Duty& duty) { return duty.day != from->day; }) - from);
  return days;
}

}  // namespace

void Timetable::add(std::string_view person, Duty duty) {
  days_.push_back(duty.day);
  ++duties_;
  people_[std::string(person)].push_back(std::move(duty));
}

void Timetable::add_day_off(int day) {
  ++reading_.days_off;
  days_.push_back(day);
}

void Timetable::add_count(int day, TimeRange range, double people) {
  reading_.roster.worked.push_back(stretch_of(day, range, people));
  reading_.roster.known.push_back(stretch_of(day, range, 1));
}

void Timetable::settle_clock(const FileOptions& options, FileReport& report) {
  bool has_24_hours = false, has_12_hours = false;
  for (const auto& [name, duties] : people_) {
    for (const Duty& duty : duties) {
      const TimeRange range = first_range(duty);
      has_24_hours |= range.clock == Clock::full;
      has_12_hours |= range.clock == Clock::marked || (range.clock == Clock::open && range.to >= 13 * 60);
    }
  }
  report.roster->twelve_hour = options.twelve_hour.value_or(has_12_hours && !has_24_hours);

  for (auto& [name, duties] : people_) {
    for (Duty& duty : duties) {
      const TimeRange written = first_range(duty);
      const TimeRange meant = report.roster->twelve_hour ? in_daytime(written) : written;
      std::vector<TimeRange>& worked = duty.shift.worked;
      (worked.empty() ? duty.shift.breaks : worked).front() = meant;
      if (meant.to != written.to && !options.twelve_hour)
        report.notices.doubt("twelve-hour",
                             "The roster has no times after 12:59, so those such as 3:30-8 were put in the afternoon.",
                             duty.line);
      for (std::size_t i = 1; i < worked.size(); ++i) worked[i] = placed_after(worked[i], worked[i - 1]);
      if (worked.empty()) continue;
      for (TimeRange& pause : duty.shift.breaks) pause = placed_within(pause, {worked.front().from, worked.back().to});
    }
  }
}

// A roster dates a night's later rows either by the shift or by the calendar. The first and last of a run of nights
// show which.
void Timetable::settle_nights() {
  int lead = 0;  // of dates by the shift
  for (auto& [name, duties] : people_) {
    if (name.empty()) continue;
    std::sort(duties.begin(), duties.end(), [](const Duty& a, const Duty& b) {
      return std::tuple(a.day, first_range(a).from, a.line) < std::tuple(b.day, first_range(b).from, b.line);
    });
    std::span<Duty> before;
    for (const std::span<Duty> day : by_day(duties)) {
      const bool is_next_day = !before.empty() && before.front().day + 1 == day.front().day;
      lead += follows_night(day.front(), night_end(day)) ? 1 : 0;
      lead -= is_next_day && follows_night(day.front(), night_end(before)) ? 1 : 0;
      before = day;
    }
  }
  for (auto& [name, duties] : people_) {
    if (name.empty() || lead <= 0) continue;
    for (const std::span<Duty> day : by_day(duties)) {
      double end = night_end(day);
      for (Duty& duty : day) {
        if (!follows_night(duty, end)) continue;
        end = std::max(end, first_range(duty).to + minutes_per_day);
        ++duty.day;
      }
    }
  }
}

void Timetable::check_lengths(FileReport& report) const {
  std::size_t too_long = 0;
  int line = 0;
  for (const auto& [name, duties] : people_) {
    for (const Duty& duty : duties) {
      // A count of people may well be for a whole day.
      if (duty.shift.worked.empty() || report.has(Role::people) ||
          first_range(duty).to - first_range(duty).from <= longest_shift)
        continue;
      line = ++too_long == 1 ? duty.line : std::min(line, duty.line);
      report.notices.doubt("long-shift", "Some shifts last more than 16 hours. Check their times.", duty.line);
    }
  }
  if (2 * too_long > duties_) {
    throw Refusal("missing-column",
                  "Most shifts would last more than 16 hours. Choose the columns of the start and the end.",
                  {.field = "columns", .line = line});
  }
}

void Timetable::add_worked(std::span<const Duty> duties, FileReport& report) {
  Notices& notices = report.notices;
  std::vector<Stretch> worked, away;
  for (const Duty& duty : duties) {
    double minutes = 0;
    for (const TimeRange range : duty.shift.worked) minutes += range.to - range.from;
    const double unplaced = std::min(duty.unplaced_minutes, minutes);
    if (unplaced > 0)
      notices.add("unplaced-break", "Some breaks have a length but no time, so each was spread evenly over its shift.");
    reading_.break_hours += duty.people * unplaced / 60;
    const double people = duty.people * (unplaced > 0 ? 1 - unplaced / minutes : 1);
    for (const TimeRange range : duty.shift.worked) worked.push_back(stretch_of(duty.day, range, people));
    for (const TimeRange range : duty.shift.breaks) away.push_back(stretch_of(duty.day, range, people));
  }
  std::sort(worked.begin(), worked.end(), starts_earlier);
  std::sort(away.begin(), away.end(), starts_earlier);
  if (duties.size() == 1 && !worked.empty()) reading_.shifts += std::ceil(duties.front().people);

  double counted_to = -infinity;
  auto pause = away.begin();
  for (Stretch stretch : worked) {
    // Activities often lie over a shift. Whole shifts that overlap may be those of two people with one name.
    if (stretch.start < counted_to)
      (notices.*(report.has(Role::activity) ? &Notices::add : &Notices::doubt))(
          "overlap", "Some people have shifts that overlap. Each name was counted once.", 0);
    if (duties.size() > 1 && stretch.start > counted_to + longest_pause * ms_per_minute) ++reading_.shifts;
    stretch.start = std::max(stretch.start, counted_to);
    if (stretch.start >= stretch.end) continue;
    counted_to = stretch.end;
    reading_.break_hours += hours_in({&stretch, 1});

    const auto keep_up_to = [&](double end) {
      if (end <= stretch.start) return;
      const Stretch kept{stretch.start, end, stretch.people};
      reading_.roster.worked.push_back(kept);
      reading_.break_hours -= hours_in({&kept, 1});
    };
    for (; pause != away.end() && pause->start < stretch.end; ++pause) {
      keep_up_to(pause->start);
      stretch.start = std::max(stretch.start, pause->end);
      if (pause->end > stretch.end) break;
    }
    keep_up_to(stretch.end);
  }
}

RosterReading Timetable::finish(bool has_dates, const FileOptions& options, FileReport& report) && {
  settle_clock(options, report);
  settle_nights();
  check_lengths(report);
  for (const auto& [name, duties] : people_) {
    if (!name.empty()) add_worked(duties, report);
    for (std::size_t i = 0; name.empty() && i < duties.size(); ++i) add_worked({&duties[i], 1}, report);
  }

  Roster& roster = reading_.roster;
  std::sort(days_.begin(), days_.end());
  days_.erase(std::unique(days_.begin(), days_.end()), days_.end());
  for (const int day : days_) roster.known.push_back(stretch_of(day, {0, minutes_per_day}, 1));
  if (roster.known.empty()) throw Refusal("too-little-data", "The roster has no rows that could be read.");

  // In a week that repeats, Sunday's night shift works Monday's small hours.
  constexpr double week = 7 * ms_per_day, week_end = any_week * ms_per_day + week;
  for (std::size_t i = 0, count = roster.worked.size(); !has_dates && i < count; ++i) {
    const Stretch stretch = roster.worked[i];
    if (stretch.end <= week_end) continue;
    roster.worked[i].end = std::max(stretch.start, week_end);
    roster.worked.push_back({roster.worked[i].end - week, stretch.end - week, stretch.people});
  }
  std::sort(roster.worked.begin(), roster.worked.end(), starts_earlier);
  reading_.has_dates = has_dates;
  reading_.break_hours = std::max(reading_.break_hours, 0.0);
  return std::move(reading_);
}

}  // namespace busyness
