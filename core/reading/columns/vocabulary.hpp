#pragma once

#include <cstdint>
#include <span>
#include <string_view>

/// The words that headings are made of, in English, German, French, Spanish, Portuguese, Dutch and Italian.
namespace busyness {

enum class Sense {
  // Counts
  forecast,
  estimate,  ///< a forecast only beside a measure, since "EST" is also a time zone
  actual,
  offered,
  queued,
  handled,
  call,
  count,
  lost,
  abandoned,
  // People
  agents,
  scheduled,
  staffed,
  needed,
  agent,
  // Durations
  time,
  length,
  average,
  total,
  whole_handle,
  handling,
  talk,
  talking,
  hold,
  wrap,
  wait,
  answer_speed,
  queue_time,
  ring,
  answer,
  seconds,
  minutes,
  hours,
  milliseconds,
  // Service
  service_level,
  within,
  goal,
  share,
  // When
  date,
  day,
  month,
  year,
  week,
  start,
  interval,
  end,
  utc,
  // Labels
  queue,
  group,
  identifier,
  call_identifier,
  caller,
  code,
  label,
  outcome,
  direction,
  menu,
  // Others
  negation,
  useless,
  version,
  filler,
  plain,  ///< means nothing here, but helps to split words that are run together
};

/// A set of senses, a bit each.
using Senses = std::uint64_t;

template <class... Each>
constexpr Senses sense_set(Each... senses) {
  return ((Senses{1} << static_cast<int>(senses)) | ...);
}

struct Vocabulary {
  Sense sense;
  std::string_view patterns;  ///< as for `Words::has`
};

std::span<const Vocabulary> vocabulary();

}  // namespace busyness
