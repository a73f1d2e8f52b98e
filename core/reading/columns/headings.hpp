#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace busyness {

/// What a column can be used for.
enum class Role {
  date,
  time,
  queue,
  forecast,
  actual,
  handled,
  handle,
  talk,
  hold,
  wrap,
  wait,
  outcome,
  agents,
  // A date or a time in parts
  year,
  month,
  day,
  minute,
  // In a call log
  call_id,
  direction,
  agent,
  duration,  ///< from arrival to end, ringing included
  answered_at,
  ended_at,
  // The service that was delivered
  abandoned,
  service_level,
  answer_seconds,
  // In a roster
  shift_start,
  shift_end,
  shift,  ///< a range of times, or a code for one
  shift_length,
  person,
  people,
  activity,
};
inline constexpr int role_count = static_cast<int>(Role::activity) + 1;

/// What a heading says, in English, German, French, Spanish, Portuguese, Dutch or Italian.
struct Heading {
  std::optional<Role> role{};
  int rank = 0;           ///< among headings with one role, the highest wins
  bool is_other = false;  ///< understood, and of no use: a percentage, an ID, a code
  bool is_vague = false;  ///< such as "Calls", which a forecast's file may use too
  bool is_end = false;    ///< of a period
  bool is_utc = false;
  bool is_zone = false;
  std::optional<bool> is_total{};        ///< of a duration, as against its average
  std::optional<double> unit_seconds{};  ///< of a duration
  int strangers = 0;             ///< words that do not belong to the role, such as "distance" in "Forecast distance"
  std::string qualifier{};       ///< of a count, those that could name a queue
  bool is_share = false;         ///< of abandoned calls or a service level, as against a count
  bool is_whole_call = false;    ///< such as "Duration", which may include ringing
  bool is_answer = false;        ///< if the column holds times, they are when calls were answered
  bool is_staffed = false;       ///< of agents, those who came as against those who were planned
  bool is_staffed_time = false;  ///< of agents, their time as against their number
  std::optional<double> target_seconds{};  ///< of a service level

  bool is_scheduled = false;  ///< of agents, those who were planned, before shrinkage
  bool is_duration = false;   ///< whatever its role, it heads no times of day
  bool names_person = false;  ///< such as "Name" or "Employee number", but not "Team name"
};

Heading understand_heading(std::string_view text);

/// Whether a title or a file's name speaks of a forecast and not of actuals.
bool names_a_forecast(std::string_view text);

/// "Total", "Subtotal Monday" and their like. `alone` asks for nothing but such words, as a queue's name may have one.
bool is_total_label(std::string_view text, bool alone);

enum class CallEnd { answered, hung_up, other };
CallEnd understand_outcome(std::string_view text);

enum class Direction { unknown, inbound, outbound, internal };
/// Also from the names that FreePBX and FreeSWITCH give their dial plans' contexts.
Direction understand_direction(std::string_view text);

}  // namespace busyness
