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
    const bool continues = !reader_.when().day;
    Call call{.start = continues ? last_leg_end_ : reader_.start(*reader_.when().day, time),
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
    if (report_.has(Role::direction)) call.direction = continues ? last_direction_ : direction();
    if (facts_.continues_calls) {
      last_leg_end_ = call.start + 1000 * (std::fmax(call.wait, 0) + std::fmax(call.handle, 0));
      last_direction_ = call.direction;
      if (!continues) own_id_ = std::to_string(call.line);
    }
    if (facts_.has_destinations) allow_for_machines(call);
    return call;
  }

  /// Of the row that was last read.
  [[nodiscard]] std::string_view call_id() const { return facts_.continues_calls ? own_id_ : text(Role::call_id); }

 private:
  [[nodiscard]] std::string_view text(Role role) const { return reader_.text(report_.column(role)); }

  /// A queue's "talk" is the caller's wait, and a menu's is neither.
  void allow_for_machines(Call& leg) const {
    const std::string_view name = text(Role::agent);
    const Words words(name);
    const bool is_menu = words.has("ivr|menu|receptionist|attendant|voicemail|voice mail|vmail|vm");
    const auto& others = facts_.passed_through;
    if (!is_menu && !words.has("queue|ring group") && !words.text().starts_with("q ") &&
        std::find(others.begin(), others.end(), name) == others.end())
      return;
    leg.wait = is_menu ? unknown : std::fmax(leg.wait, 0) + std::fmax(leg.handle, 0);
    leg.answered_after = leg.handle = unknown;
    leg.end = is_menu ? CallEnd::other : CallEnd::hung_up;
    leg.agent = no_agent;
  }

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
    // Among "Incoming", "Outgoing" and "Missed", an incoming call is one that was answered.
    if (end == CallEnd::other && report_.column(Role::outcome) == report_.column(Role::direction) && call.handle > 0)
      return CallEnd::answered;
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
  std::string own_id_;
  double last_leg_end_ = 0;
  Direction last_direction_ = Direction::unknown;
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

/// FreeSWITCH's mod_callcenter answers a call as it joins the queue, so its record has a billsec whoever took it.
void doubt_log_without_abandons(const std::vector<Call>& calls, FileReport& report) {
  constexpr std::size_t enough_calls = 20;
  constexpr std::size_t calls_to_a_stray = 200;  // a few callers hang up before even the queue can answer
  const std::size_t abandons =
      std::count_if(calls.begin(), calls.end(), [](const Call& call) { return call.end == CallEnd::hung_up; });
  if (calls.size() < enough_calls || calls_to_a_stray * abandons > calls.size()) return;
  report.notices.doubt("no-abandons",
                       "Next to nobody hangs up in this log. FreeSWITCH's queues answer a call as it joins them, so "
                       "callers who gave up may count as answered, and handle times may include the wait.");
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
    calls = read_queue_events(reader, table.facts, common.add_queues, report);
  } else {
    CallLegs legs(table.line_count, !report.has(Role::call_id) && !table.facts.continues_calls ? 0
                                    : table.facts.other_leg == no_column                       ? 1
                                                                                               : 2);
    reader.for_each_row([&] {
      const Call leg = rows.read();
      if (leg.end == CallEnd::other && other_outcome.empty() && report.format == LogFormat::none &&
          !table.facts.has_destinations)
        other_outcome = reader.text(report.column(Role::outcome));
      legs.add(leg, rows.call_id(), reader.text(table.facts.other_leg));
    });
    calls = std::move(legs).calls(reader.queue_names(), report.notices);
    leave_out_own_calls(calls, report);
  }
  if (report.has(Role::outcome)) report_other_outcomes(calls, other_outcome, report);

  if (report.format == LogFormat::freeswitch_cdr) doubt_log_without_abandons(calls, report);

  double minutes = common.period_minutes.value_or(30);
  if (calls.size() > 1 && std::all_of(calls.begin(), calls.end(),
                                      [](const Call& call) { return std::fmod(call.start, ms_per_day) == 0; })) {
    minutes = minutes_per_day;
    report.notices.doubt("no-times", "The log has dates but no times, so its calls were counted by the day.");
  }
  return count_into_periods(calls, reader.queue_names(), {minutes, common.target_seconds, rows.has_outcomes()});
}

}  // namespace busyness
