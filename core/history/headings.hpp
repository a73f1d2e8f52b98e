#pragma once

#include <optional>
#include <string_view>

namespace busyness {

/// What a column can be used for.
enum class Role { date, time, queue, forecast, actual, handled, handle, talk, hold, wrap, wait, outcome, agents };
inline constexpr int role_count = 13;

/// What a heading says, in English, German, French, Spanish, Portuguese or Dutch.
struct Heading {
  std::optional<Role> role{};
  int rank = 0;           ///< among headings with one role, the highest wins
  bool is_other = false;  ///< understood, and of no use: a percentage, an ID, abandoned calls
  bool is_vague = false;  ///< such as "Calls", which a forecast's file may use too
  bool is_end = false;    ///< of a period
  bool is_utc = false;
  bool is_zone = false;
  std::optional<bool> is_total{};        ///< of a duration, as against its average
  std::optional<double> unit_seconds{};  ///< of a duration
};

Heading understand_heading(std::string_view text);

/// Whether a title or a file's name speaks of a forecast and not of actuals.
bool names_a_forecast(std::string_view text);

/// "Total", "Subtotal Monday" and their like. `alone` asks for nothing but such words, as a queue's name may have one.
bool is_total_label(std::string_view text, bool alone);

enum class CallEnd { answered, hung_up, other };
CallEnd understand_outcome(std::string_view text);

}  // namespace busyness
