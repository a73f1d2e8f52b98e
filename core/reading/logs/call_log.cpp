#include "core/reading/logs/call_log.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/reading/cells/words.hpp"
#include "core/reading/logs/call_legs.hpp"
#include "core/reading/logs/call_periods.hpp"
#include "core/reading/logs/queue_events.hpp"
#include "core/reading/tables/row_reader.hpp"

namespace busyness {
namespace {

/// "201", from Asterisk's "PJSIP/201-000001f4" or "Local/201@from-queue-0000002a;1".
std::string_view phone_in_channel(std::string_view channel) {
  const std::size_t slash = channel.find('/');
  if (slash == std::string_view::npos) return channel;
  channel.remove_prefix(slash + 1);
  return channel.substr(0, std::min(channel.find('@'), channel.rfind('-')));
}

/// Reads a row of a log into a call, or a leg of one.
class CallRows {
 public:
  CallRows(RowReader& reader, const ColumnFacts& facts, FileReport& report)
      : reader_(reader), facts_(facts), report_(report), outcomes_(report) {}

  /// Whether those who hung up can be told from the rest.
  [[nodiscard]] bool has_outcomes() const {
    return report_.has(Role::outcome) || report_.has(Role::answered_at) ||
           (report_.has(Role::duration) && report_.has(Role::talk));
  }

  Call read() {
    const WrittenTime time = reader_.when().time.value_or(WrittenTime{});
    Call call{.start = reader_.start(*reader_.when().day, time),
              .queue = static_cast<int>(reader_.queue()),
              .line = reader_.line()};
    const double answered = moment(Role::answered_at, time);
    const double length =
        report_.has(Role::duration) ? reader_.seconds(report_.column(Role::duration)) : moment(Role::ended_at, time);
    call.wait = report_.has(Role::wait) ? reader_.seconds(report_.column(Role::wait)) : answered;
    const bool has_handle = report_.has(Role::handle) || report_.has(Role::talk);
    const double before_talk = std::isnan(answered) ? call.wait : answered;
    call.handle = has_handle ? reader_.handle_seconds() : talk_within(length, before_talk);
    call.end = end_of(call, answered, length);
    if (call.end != CallEnd::answered) {
      if (!(call.wait > 0) && !std::isnan(length) &&
          (has_handle || report_.has(Role::wait) || report_.has(Role::answered_at)))
        call.wait = length;
    } else if (std::isnan(call.wait) && has_handle && !report_.has(Role::hold) && !report_.has(Role::wrap)) {
      call.wait = length >= call.handle ? length - call.handle : unknown;
    }
    call.answered_after = std::isnan(answered) ? call.wait : answered;
    if (report_.has(Role::agent) && call.end == CallEnd::answered) {
      const std::string_view name = text(Role::agent);
      call.agent = agents_.of(report_.format == LogFormat::none ? name : phone_in_channel(name));
    }
    if (report_.has(Role::direction)) call.direction = direction();
    return call;
  }

 private:
  [[nodiscard]] std::string_view text(Role role) const { return reader_.text(report_.column(role)); }

  /// Seconds from the call's start.
  double moment(Role role, const WrittenTime& start) {
    if (!report_.has(role)) return unknown;
    const auto stamp = moments_.parse(text(role));
    return stamp && stamp->time ? seconds_after(start.seconds, stamp->time->seconds) : unknown;
  }

  [[nodiscard]] double talk_within(double length, double wait) const {
    if (std::isnan(length)) return unknown;
    const bool has_waits = report_.has(Role::wait) || report_.has(Role::answered_at);
    const double talk = has_waits ? length - wait : length;
    return talk >= 0 ? talk + std::fmax(reader_.seconds(report_.column(Role::wrap)), 0) : unknown;
  }

  CallEnd end_of(const Call& call, double answered, double length) {
    if (!report_.has(Role::outcome)) {
      if (report_.has(Role::answered_at)) return std::isnan(answered) ? CallEnd::hung_up : CallEnd::answered;
      return call.handle > 0 ? CallEnd::answered : has_outcomes() && length > 0 ? CallEnd::hung_up : CallEnd::other;
    }
    // FreeSWITCH's outcome is why the call ended, which it also gives for one that was answered.
    const CallEnd end = outcomes_.of(text(Role::outcome));
    if (report_.format == LogFormat::freeswitch_cdr)
      return call.handle > 0 ? CallEnd::answered : end == CallEnd::other ? CallEnd::other : CallEnd::hung_up;
    return report_.format == LogFormat::asterisk_cdr && end == CallEnd::answered ? end_in_asterisk() : end;
  }

  /// Asterisk says ANSWERED as soon as a menu, a queue's music or voicemail has picked up.
  [[nodiscard]] CallEnd end_in_asterisk() const {
    const std::string_view application = reader_.text(facts_.application);
    const bool seeks_agent = application.empty() || application == "Queue" || application == "Dial";
    if (facts_.has_agent_channels && text(Role::agent).empty()) return seeks_agent ? CallEnd::hung_up : CallEnd::other;
    const bool is_machine =
        !seeks_agent &&
        Words(application)
            .is("voice mail|voicemail|voice mail main|playback|back ground|background|wait exten|congestion|busy");
    return is_machine && !facts_.has_agent_channels ? CallEnd::other : CallEnd::answered;
  }

  Direction direction() {
    Direction named = Direction::unknown;
    if (report_.column(Role::direction) != facts_.caller) {
      auto found = directions_.find(text(Role::direction));
      if (found == directions_.end())
        found = directions_.emplace(text(Role::direction), understand_direction(text(Role::direction))).first;
      named = found->second;
    }
    return named == Direction::unknown && is_extension(reader_.text(facts_.caller)) ? Direction::internal : named;
  }

  RowReader& reader_;
  const ColumnFacts& facts_;
  FileReport& report_;
  Outcomes outcomes_;
  AgentNumbers agents_;
  StampParser moments_;
  std::map<std::string, Direction, std::less<>> directions_;
};

void leave_out_own_calls(std::vector<Call>& calls, FileReport& report) {
  const auto is_own = [](const Call& call) { return call.direction > Direction::inbound; };
  const auto own = std::count_if(calls.begin(), calls.end(), is_own);
  if (own == 0) return;
  const std::string column = in_quotes(report.column_name(report.column(Role::direction)));
  if (own == std::ssize(calls)) {
    return report.notices.doubt("no-inbound",
                                "By the column " + column + ", every call is outbound or internal. All were counted.");
  }
  for (const Call& call : calls) {
    if (is_own(call) && !call.is_transfer)
      report.notices.leave_out("not-inbound", "Outbound and internal calls", call.line);
  }
  if (5 * own > 4 * std::ssize(calls))
    report.notices.doubt("few-inbound",
                         "By the column " + column + ", most calls are outbound or internal, and were left out.");
  std::erase_if(calls, is_own);
}

void report_other_outcomes(const std::vector<Call>& calls, const std::string& example, FileReport& report) {
  const std::string message =
      "Some calls were neither answered nor abandoned" + (example.empty() ? "" : ", such as " + in_quotes(example)) +
      ". They count as calls unless you leave them out, but not toward handle time or patience.";
  for (const Call& call : calls) {
    if (call.end == CallEnd::other) report.notices.add("other-outcome", message, call.line);
  }
}

}  // namespace

std::vector<History> read_call_log(const Table& table, const FileOptions& options, const ReadOptions& common,
                                   FileReport& report) {
  RowReader reader(table, options, common, report);
  CallRows rows(reader, table.facts, report);
  std::vector<Call> calls;
  std::string other_outcome;
  if (report.format == LogFormat::queue_log) {
    calls = read_queue_events(reader, table.facts, report);
  } else {
    CallLegs legs(table.line_count, !report.has(Role::call_id) ? 0 : table.facts.other_leg == no_column ? 1 : 2);
    reader.for_each_row([&] {
      const Call leg = rows.read();
      if (leg.end == CallEnd::other && other_outcome.empty() && report.format == LogFormat::none)
        other_outcome = reader.text(report.column(Role::outcome));
      legs.add(leg, reader.text(report.column(Role::call_id)), reader.text(table.facts.other_leg));
    });
    calls = std::move(legs).calls(reader.queue_names(), report.notices);
    leave_out_own_calls(calls, report);
  }
  if (report.has(Role::outcome)) report_other_outcomes(calls, other_outcome, report);

  double minutes = common.period_minutes.value_or(30);
  if (calls.size() > 1 && std::all_of(calls.begin(), calls.end(),
                                      [](const Call& call) { return std::fmod(call.start, ms_per_day) == 0; })) {
    minutes = minutes_per_day;
    report.notices.doubt("no-times", "The log has dates but no times, so its calls were counted by the day.");
  }
  return count_into_periods(calls, reader.queue_names(), {minutes, common.target_seconds, rows.has_outcomes()});
}

}  // namespace busyness
