#include <algorithm>
#include <cmath>
#include <map>

#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/column_steps.hpp"
#include "core/reading/columns/handle_columns.hpp"
#include "core/reading/logs/call.hpp"

namespace busyness {
namespace {

/// The share of a column's filled rows whose text passes a test. 0 for a column with too many texts to be labels.
double share_of_rows(const ColumnPicker& picker, const ColumnProfile& p, bool (*test)(std::string_view)) {
  constexpr std::size_t most_labels = 30;
  if (p.kind != Kind::text || p.distinct > most_labels) return 0;
  std::map<std::string_view, int> rows;
  for (const SampleRow& row : picker.body) ++rows[cell_of(row, p.index)];
  int passed = 0;
  for (const auto& [text, count] : rows) passed += !text.empty() && test(text) ? count : 0;
  return passed / static_cast<double>(p.filled);
}

bool is_outcome(std::string_view text) { return understand_outcome(text) != CallEnd::other; }
bool is_hang_up(std::string_view text) { return understand_outcome(text) == CallEnd::hung_up; }

/// In order: a known format's own column, one that is headed so, one whose words say so, and a yes or a no.
int outcome_score(const ColumnPicker& picker, const ColumnProfile& p) {
  const std::string heading = picker.report.column_name(p.index);
  const LogFormat format = picker.report.format;
  const char* own_heading = format == LogFormat::asterisk_cdr ? "disposition" : "hangup cause";
  if (format != LogFormat::none && Words(heading).is(own_heading)) return 100;
  const double understood = share_of_rows(picker, p, is_outcome);
  const bool has_hang_ups = understood > 0 && share_of_rows(picker, p, is_hang_up) > 0;
  const int evidence = static_cast<int>(20 * understood) + (has_hang_ups ? 20 : 0);
  const auto role = p.heading.role;
  if (role == Role::outcome && understood > 0) return 40 + evidence;
  if (has_hang_ups && understood > 0.25) return 10 + evidence;

  const bool is_flag = p.distinct <= 2 && (p.kind == Kind::text || (p.kind == Kind::number && p.largest() <= 1));
  if (!is_flag || (role && role != Role::abandoned && role != Role::handled && role != Role::outcome)) return 0;
  return is_hang_up(heading) ? 20 : is_outcome(heading) && !p.heading.is_other ? 10 : 0;
}

int direction_score(const ColumnPicker& picker, const ColumnProfile& p) {
  const double understood =
      share_of_rows(picker, p, [](auto text) { return understand_direction(text) != Direction::unknown; });
  if (p.heading.role == Role::direction) return understood > 0 ? ColumnPicker::heading_score(p, Role::direction) : 0;
  // Queues may be called "Inbound sales" and "Internal help".
  if (p.heading.role == Role::queue || p.heading.names_person) return 0;
  if (p.heading.role != Role::outcome && understood > 0.8) return 115;
  // Beside "Incoming" and "Outgoing", a column of types may also say "Missed" or "Forwarded".
  const bool has_both_ways =
      understood > 0.25 &&
      share_of_rows(picker, p, [](auto text) { return understand_direction(text) == Direction::inbound; }) > 0 &&
      share_of_rows(picker, p, [](auto text) { return understand_direction(text) == Direction::outbound; }) > 0;
  return has_both_ways ? 50 : 0;
}

/// Seconds from each row's start to the time in another column.
std::vector<double> delays(const ColumnPicker& picker, const ColumnProfile& p) {
  const ColumnProfile* start = picker.start();
  std::vector<double> seconds(picker.body.size(), unknown);
  for (std::size_t i = 0; start != nullptr && i < std::min(p.times.size(), start->times.size()); ++i)
    seconds[i] = seconds_after(start->times[i], p.times[i]);
  return seconds;
}

/// Whether a column has moments soon after each call's start, as against durations.
bool follows_start(const ColumnPicker& picker, const ColumnProfile& p) {
  const std::vector<double> seconds = delays(picker, p);
  const auto is_known = [](double value) { return !std::isnan(value); };
  const auto written = std::count_if(p.times.begin(), p.times.end(), [](double time) { return time > 0; });
  return 5 * std::count_if(seconds.begin(), seconds.end(), is_known) > 4 * written;
}

/// A column that is headed only "Duration" includes the wait if callers who hung up have one, or if it spans the call.
bool includes_ringing(const ColumnPicker& picker, const ColumnProfile& duration) {
  const ColumnProfile* end = picker.holder(Role::ended_at);
  const ColumnProfile* wait = picker.holder(Role::wait);
  const std::vector<double> spans = end != nullptr ? delays(picker, *end) : std::vector<double>();
  constexpr double longest_menu = 60;  // seconds that a call may have before its wait
  Outcomes outcomes(picker.report);
  int lead = 0;  // of the rows that say so over those that do not
  for (std::size_t i = 0; i < picker.body.size(); ++i) {
    const double seconds = duration.values[i];
    if (wait != nullptr && seconds < wait->values[i] - 1) return false;
    if (picker.report.has(Role::outcome) &&
        outcomes.of(cell_of(picker.body[i], picker.report.column(Role::outcome))) == CallEnd::hung_up) {
      lead += seconds > 0 && !(wait != nullptr && seconds > wait->values[i] + longest_menu) ? 1 : -1;
    } else if (end != nullptr && !std::isnan(spans[i] + seconds)) {
      lead += std::abs(spans[i] - seconds) <= 1 ? 1 : -1;
    }
  }
  return lead > 0;
}

void pick_moments(ColumnPicker& picker) {
  picker.offer(Role::answered_at, [&](const ColumnProfile& p) {
    return p.heading.is_answer && !p.heading.is_end && follows_start(picker, p);
  });
  // Of several ends, such as those of the menu, the queue and the talk, the call's is the last.
  picker.offer(Role::ended_at, [&](const ColumnProfile& p) {
    return p.heading.is_end && follows_start(picker, p) ? 1 + static_cast<int>(median(delays(picker, p))) : 0;
  });
  picker.offer(Role::wait, [](const ColumnProfile& p) {
    const bool fits = p.kind == Kind::number || p.kind == Kind::time;
    return fits && p.misfit != Misfit::identifier ? ColumnPicker::heading_score(p, Role::wait) : 0;
  });
}

/// Talk time excludes ringing, so a whole call's length is only the way to it.
void settle_durations(ColumnPicker& picker) {
  FileReport& report = picker.report;
  const ColumnProfile* whole = picker.holder(Role::handle);
  if (whole != nullptr && whole->heading.is_whole_call && !picker.is_chosen(Role::handle)) {
    const bool has_ringing =
        report.has(Role::talk) || report.format != LogFormat::none || includes_ringing(picker, *whole);
    const bool can_subtract = report.has(Role::talk) || report.has(Role::wait) || report.has(Role::answered_at);
    if (has_ringing && can_subtract) {
      report.assign(Role::handle, no_column);
      if (picker.is_open(Role::duration)) report.assign(Role::duration, whole->index);
      if (!report.has(Role::talk))
        report.notices.add("less-ringing", "The column " + picker.name(whole->index) +
                                               " includes the wait, which was taken out of handle times.");
    } else if (has_ringing) {
      report.notices.doubt("includes-ringing", "The column " + picker.name(whole->index) +
                                                   " includes the time before a call is answered, and nothing says how "
                                                   "long that was. Handle times are too long by it.");
    }
  }
  const bool has_handle = report.has(Role::handle) || report.has(Role::talk);
  const bool has_wait = report.has(Role::wait) || (report.has(Role::duration) && has_handle);
  // Moments may be cut to the minute, so they are used only for what no duration gives.
  if (report.has(Role::duration) || (has_handle && (has_wait || !report.has(Role::answered_at))))
    picker.withdraw(Role::ended_at);
  const bool tells_more = !has_handle || report.has(Role::agent) || !report.has(Role::outcome);
  if (has_wait && (report.has(Role::duration) || !tells_more)) picker.withdraw(Role::answered_at);
  if (!has_handle && report.has(Role::ended_at) && !has_wait && !report.has(Role::answered_at)) {
    report.notices.doubt("includes-ringing", "Handle times run from each call's start to " +
                                                 picker.name(report.column(Role::ended_at)) +
                                                 ", so they may include the time before it was answered.");
  }
  if (has_handle) choose_handle_parts(picker.options, report);
}

int headed(const ColumnPicker& picker, std::string_view names) {
  const auto found = std::find_if(picker.profiles.begin(), picker.profiles.end(), [&](const ColumnProfile& p) {
    return p.filled > 0 && Words(picker.report.column_name(p.index)).is(names);
  });
  return found == picker.profiles.end() ? no_column : found->index;
}

/// A report such as 3CX's has a row for each place that a call reaches: a menu, a queue and then an agent.
void pick_destinations(ColumnPicker& picker) {
  FileReport& report = picker.report;
  const ColumnProfile* start = picker.start();
  const int named = headed(picker, "destination|to|callee|called|ziel|destino|destinazione|bestemming");
  const int destination = picker.is_open(Role::agent) ? named : report.column(Role::agent);
  if (start == nullptr || destination == no_column) return;
  const auto continues = [&](const SampleRow& row) {
    return cell_of(row, start->index).empty() && cell_of(row, report.column(Role::date)).empty() &&
           !cell_of(row, destination).empty();
  };
  const auto further_legs = std::count_if(picker.body.begin(), picker.body.end(), continues);
  picker.facts.continues_calls = 20 * further_legs > std::ssize(picker.body) && report.has(Role::talk);
  const bool is_3cx = headed(picker, "ringing") != no_column && headed(picker, "talking") != no_column;
  if (destination != named || (!picker.facts.continues_calls && !is_3cx)) return;
  picker.facts.continues_calls |= further_legs > 0;
  picker.facts.has_destinations = true;
  report.assign(Role::agent, destination);

  // Menus and queues have names of the centre's own, but unlike agents they hand most of their calls on.
  std::map<std::string_view, std::pair<int, int>> calls_and_handed_on;
  for (std::size_t i = 0; i + 1 < picker.body.size(); ++i) {
    const std::string_view outcome = cell_of(picker.body[i], report.column(Role::outcome));
    if (is_hang_up(outcome)) continue;
    auto& [calls, handed_on] = calls_and_handed_on[cell_of(picker.body[i], destination)];
    ++calls;
    handed_on += continues(picker.body[i + 1]) ? 1 : 0;
  }
  for (const auto& [name, counts] : calls_and_handed_on) {
    if (counts.second > 2 && 3 * counts.second > 2 * counts.first) picker.facts.passed_through.emplace_back(name);
  }
  if (!picker.is_open(Role::direction)) return;
  picker.facts.caller = headed(picker, "caller id|caller|from|source|anrufer|origen|origem|appelant");
  report.assign(Role::direction, picker.facts.caller);
}

/// What Asterisk's and FreeSWITCH's records say beyond their roles.
void pick_record_columns(ColumnPicker& picker) {
  picker.facts.other_leg = headed(picker, "bleg uuid");
  picker.facts.application = headed(picker, "lastapp");
  picker.facts.has_agent_channels =
      picker.report.has(Role::agent) && picker.report.column(Role::agent) == headed(picker, "dstchannel");
  const ColumnProfile* direction = picker.holder(Role::direction);
  const ColumnProfile* caller = picker.profile(headed(picker, "src|caller id number"));
  // A dial plan's context leaves many calls in doubt. A column of directions leaves none.
  const bool is_stated =
      direction != nullptr && (direction->heading.role != Role::direction || direction->heading.rank > 1);
  if (caller == nullptr || is_stated || picker.is_chosen(Role::direction)) return;
  const auto outside = std::count_if(picker.body.begin(), picker.body.end(), [&](const SampleRow& row) {
    const std::string_view number = cell_of(row, caller->index);
    return !number.empty() && is_digit(number.back()) && !is_extension(number);
  });
  // With next to no outside numbers, the length of a number tells nothing apart.
  if (10 * outside < std::ssize(picker.body)) return;
  picker.facts.caller = caller->index;
  if (direction == nullptr) picker.report.assign(Role::direction, caller->index);
}

}  // namespace

void pick_log_columns(ColumnPicker& picker) {
  FileReport& report = picker.report;
  const ColumnProfile* counts = picker.holder(Role::actual);
  if (counts != nullptr && !picker.options.shape && counts->heading.strangers == 0 && counts->largest() > 1 &&
      counts->misfit == Misfit::none) {
    report.notices.doubt("unused-column", "The times are irregular, so each row was counted as one call and " +
                                              picker.name(counts->index) + " was not used.");
  }
  for (const Role role : {Role::forecast, Role::actual, Role::handled, Role::agents}) report.assign(role, no_column);
  picker.facts.end_time = no_column;
  picker.offer(Role::outcome, [&](const ColumnProfile& p) { return outcome_score(picker, p); });
  picker.offer(Role::direction, [&](const ColumnProfile& p) { return direction_score(picker, p); });
  if (const ColumnProfile* outcome = picker.holder(Role::outcome);
      outcome != nullptr && picker.is_open(Role::direction) && direction_score(picker, *outcome) > 0)
    report.assign(Role::direction, outcome->index);
  picker.offer(Role::call_id, [](const ColumnProfile& p) {
    return p.distinct > 1 ? ColumnPicker::heading_score(p, Role::call_id) : 0;
  });
  picker.offer(Role::agent, [](const ColumnProfile& p) {
    if (p.kind == Kind::text && p.heading.role == Role::agents && p.heading.strangers == 0) return 1;
    // A yes or a no names nobody, and one "Server" is a machine.
    const bool has_names =
        p.kind <= Kind::number && p.misfit != Misfit::flag && p.filled > 0 && (p.heading.rank > 1 || p.distinct > 2);
    return has_names ? ColumnPicker::heading_score(p, Role::agent) + (p.heading.role == Role::agent ? 1 : 0) : 0;
  });
  pick_moments(picker);
  settle_durations(picker);
  report.format == LogFormat::none ? pick_destinations(picker) : pick_record_columns(picker);
  report.has_named_calls = report.has(Role::outcome) || report.has(Role::talk) || report.has(Role::wait) ||
                           report.has(Role::call_id) || report.has(Role::direction);
  if (report.headings.empty())
    report.notices.doubt("no-headings",
                         "The file has no headings. Its times are irregular, so each row was counted as one call.");
}

}  // namespace busyness
