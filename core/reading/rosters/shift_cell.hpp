#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Times as rosters write them. All are in minutes from the midnight that starts the shift's day.
namespace busyness {

/// No call lasts this long, and no report's interval does.
inline constexpr double shortest_usual_shift = 120;

/// Whether times could lie twelve hours later than they are written.
enum class Clock {
  open,    ///< none is after 12:59, and none has am or pm
  marked,  ///< with am or pm
  full,    ///< of 24 hours
};

struct TimeRange {
  double from, to;
  Clock clock = Clock::full;
};

struct ShiftTime {
  double minute;
  bool may_be_afternoon;  ///< "5" or "5:30", but not "05:30" or "5am"
  Clock clock = Clock::open;
};

/// "08:00", "8", "0800", "8.30", "5:30pm", or the time of a whole stamp.
std::optional<ShiftTime> parse_shift_time(std::string_view text);

/// "9 to 5" ends in the afternoon, and "22:00 to 06:00" on the next day.
TimeRange range_between(ShiftTime start, ShiftTime end);

/// On a twelve-hour clock, "3:30-8" is in the afternoon, and 09:00 to 05:00 ends there.
TimeRange in_daytime(TimeRange range);

/// Moves the later part of a split shift to after the earlier one.
TimeRange placed_after(TimeRange later, TimeRange earlier);

/// Moves a break by half a day or a whole one, if that puts it inside the shift.
TimeRange placed_within(TimeRange pause, TimeRange shift);

/// One person's day.
struct WrittenShift {
  std::vector<TimeRange> worked, breaks;
  std::string remark{};  ///< what follows the last range, in lower case
};

/// "08:00-16:30", "9am - 5:30pm", a split shift, or a shift and its breaks: any range inside an earlier one is a
/// break. Nothing if the cell has no range of times.
std::optional<WrittenShift> parse_shift(std::string_view cell);

/// A blank, "OFF", "Holiday" and their like.
bool is_day_off(std::string_view cell);

/// The words among those: "Sick", but not a blank or a dash.
bool names_time_off(std::string_view text);
bool names_a_meal(std::string_view text);
/// A meal too.
bool names_a_break(std::string_view text);
/// Whether an activity's name, or a heading, speaks of a break or of other time away from the phones.
bool names_time_away(std::string_view text);

}  // namespace busyness
