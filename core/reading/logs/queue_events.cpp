#include "core/reading/logs/queue_events.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/tables/row_reader.hpp"

namespace busyness {
namespace {

enum class Step { enters, connects, completes, abandons, exits };

constexpr int no_parameter = -1;

struct Event {
  std::string_view name;
  Step step;
  int wait = no_parameter, talk = no_parameter;  ///< which parameters hold them, from 0
};

/// As Asterisk's documentation gives them. It calls the wait "holdtime" or "waittime", and the talk "calltime".
constexpr auto events = std::to_array<Event>({
    {.name = "ENTERQUEUE", .step = Step::enters},
    {.name = "CONNECT", .step = Step::connects, .wait = 0},
    {.name = "COMPLETECALLER", .step = Step::completes, .wait = 0, .talk = 1},
    {.name = "COMPLETEAGENT", .step = Step::completes, .wait = 0, .talk = 1},
    {.name = "TRANSFER", .step = Step::completes, .wait = 2, .talk = 3},
    {.name = "BLINDTRANSFER", .step = Step::completes, .wait = 2, .talk = 3},
    {.name = "ATTENDEDTRANSFER", .step = Step::completes, .wait = 2, .talk = 3},
    {.name = "ABANDON", .step = Step::abandons, .wait = 2},
    {.name = "EXITWITHTIMEOUT", .step = Step::exits, .wait = 2},
    {.name = "EXITEMPTY", .step = Step::exits, .wait = 2},
    {.name = "EXITWITHKEY", .step = Step::exits, .wait = 3},
});

constexpr std::string_view other_events =
    "RINGNOANSWER|RINGCANCELED|ADDMEMBER|REMOVEMEMBER|PAUSE|UNPAUSE|PAUSEALL|UNPAUSEALL|AGENTLOGIN|AGENTLOGOFF|"
    "AGENTCALLBACKLOGIN|AGENTCALLBACKLOGOFF|AGENTDUMP|AGENTCALLED|CONFIGRELOAD|QUEUESTART|SYSCOMPAT|PENALTY|RINGINUSE|"
    "DID";

const Event* event_named(std::string_view name) {
  const auto found = std::find_if(events.begin(), events.end(), [&](const Event& event) { return event.name == name; });
  return found == events.end() ? nullptr : &*found;
}

/// What is known of one call in one queue. Moments are as in a History.
struct Visit {
  Call call;
  int entries = 0;
  std::optional<std::size_t> earlier{};  ///< the same caller's visit to another queue
  double entered = unknown, connected = unknown, ended = unknown;
};

class EventReader {
 public:
  EventReader(RowReader& reader, const ColumnFacts& facts, FileReport& report)
      : reader_(reader), facts_(facts), report_(report) {}

  void take() {
    const Event* event = event_named(reader_.text(report_.column(Role::outcome)));
    if (event == nullptr) return;
    const double moment = reader_.start(*reader_.when().day, reader_.when().time.value_or(WrittenTime{}));
    Visit& visit = this_visit();
    Call& call = visit.call;
    if (event->step == Step::enters) {
      ++visit.entries;
      visit.entered = std::fmin(visit.entered, moment);
      return;
    }
    if (event->step == Step::connects || event->step == Step::completes) {
      if (event->step == Step::connects) visit.connected = std::fmin(visit.connected, moment);
      if (event->step == Step::completes) {
        const double talk = seconds(Role::talk, event->talk);
        call.handle = std::isnan(call.handle) ? talk : call.handle + std::fmax(talk, 0);
        visit.ended = std::fmax(visit.ended, moment);
      }
      call.end = CallEnd::answered;
      call.agent = agents_.of(reader_.text(report_.column(Role::agent)));
    } else if (call.end == CallEnd::answered || moment < visit.ended) {
      return;  // it was put in the queue again, and the later outcome is the one that counts
    } else {
      call.end = event->step == Step::abandons ? CallEnd::hung_up : CallEnd::other;
      visit.ended = moment;
    }
    if (const double wait = seconds(Role::wait, event->wait); !std::isnan(wait)) call.wait = wait;
  }

  std::vector<Call> calls(bool is_for_sum) {
    const bool has_entries = std::any_of(visits_.begin(), visits_.end(), [](const Visit& v) { return v.entries > 0; });
    std::vector<Call> calls;
    std::vector<std::optional<std::size_t>> call_of;  // by visit
    for (const Visit& visit : visits_) {
      call_of.emplace_back();
      if (has_entries && visit.entries == 0) {
        report_.notices.leave_out("partial-call", "Calls that entered the queue before the log starts",
                                  visit.call.line);
        continue;
      }
      const Call call = completed(visit);
      const std::optional<std::size_t> earlier = visit.earlier ? call_of[*visit.earlier] : std::nullopt;
      if (earlier && overflows(calls[*earlier], call)) {
        report_.notices.add(
            "overflow",
            "Some callers overflowed to another queue. They count in each queue, and once in the queues' sum.",
            call.line);
        if (is_for_sum) {
          Call& first = calls[*earlier];
          const double before = (call.start - first.start) / 1000;
          first = {first.start, before + call.wait, call.handle, before + call.answered_after,
                   call.queue,  call.agent,         first.line,  call.end};
          call_of.back() = earlier;
          continue;
        }
      }
      call_of.back() = calls.size();
      calls.push_back(call);
    }
    return calls;
  }

 private:
  /// A call that an agent passes to another queue is new work, and no overflow.
  static bool overflows(const Call& first, const Call& next) {
    constexpr double longest_wait_ms = 2 * 3'600'000;
    return first.end != CallEnd::answered && next.start >= first.start && next.start - first.start < longest_wait_ms;
  }

  /// The events' own moments make up for parameters that a table has dropped.
  static Call completed(const Visit& visit) {
    const auto between = [](double from, double to) { return to >= from ? (to - from) / 1000 : unknown; };
    Call call = visit.call;
    const bool is_answered = call.end == CallEnd::answered;
    const double waited = between(visit.entered, is_answered ? visit.connected : visit.ended);
    // Each entry starts Asterisk's own count of the wait afresh.
    if (std::isnan(call.wait) || (visit.entries > 1 && !std::isnan(waited))) call.wait = waited;
    if (is_answered && std::isnan(call.handle)) call.handle = between(visit.connected, visit.ended);
    const double wait_ended =
        std::isnan(visit.connected) ? visit.ended - 1000 * std::fmax(call.handle, 0) : visit.connected;
    call.start = visit.entries > 0 ? visit.entered : wait_ended - 1000 * std::fmax(call.wait, 0);
    call.answered_after = call.wait;
    return call;
  }

  Visit& this_visit() {
    key_.assign(reader_.text(report_.column(Role::call_id)));
    const int queue = static_cast<int>(reader_.queue());
    const auto [latest, is_new] = places_.try_emplace(key_, visits_.size());
    const auto earlier = is_new ? std::nullopt : std::optional(latest->second);
    for (auto place = earlier; place; place = visits_[*place].earlier) {
      if (visits_[*place].call.queue == queue) return visits_[*place];
    }
    latest->second = visits_.size();
    return visits_.emplace_back(Visit{.call = {.queue = queue, .line = reader_.line()}, .earlier = earlier});
  }

  /// Some tables keep all the parameters in one cell, as the log's own lines do.
  [[nodiscard]] std::string_view parameter(int index) const {
    const std::vector<int>& columns = facts_.event_data;
    if (columns.size() != 1) return index < std::ssize(columns) ? reader_.text(columns[index]) : "";
    const auto parts = split(reader_.text(columns.front()), '|');
    return index < std::ssize(parts) ? parts[index] : "";
  }

  [[nodiscard]] double seconds(Role role, int index) const {
    constexpr double longest = 86'400;  // anything longer is an identifier in a parameter's place
    const int column = report_.column(role);
    const bool is_own =
        column != no_column && std::count(facts_.event_data.begin(), facts_.event_data.end(), column) == 0;
    // A transfer that links two bridges names both of them.
    const std::string_view cell = is_own ? reader_.text(column) : parameter(index + (parameter(0) == "LINK" ? 1 : 0));
    const double value = parse_number(cell, '.').value_or(unknown);
    return value >= 0 && value <= longest ? value : unknown;
  }

  RowReader& reader_;
  const ColumnFacts& facts_;
  FileReport& report_;
  AgentNumbers agents_;
  std::string key_;
  std::unordered_map<std::string, std::size_t> places_;
  std::vector<Visit> visits_;
};

}  // namespace

bool is_queue_event(std::string_view cell) {
  return cell.size() > 2 && cell.size() < 20 && (event_named(cell) != nullptr || is_one_of(cell, other_events));
}

std::vector<Call> read_queue_events(RowReader& reader, const ColumnFacts& facts, bool is_for_sum, FileReport& report) {
  EventReader events(reader, facts, report);
  reader.for_each_row([&] { events.take(); });
  return events.calls(is_for_sum);
}

}  // namespace busyness
