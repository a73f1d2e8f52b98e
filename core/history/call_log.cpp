#include "core/history/call_log.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/history/entry.hpp"
#include "core/history/row_reader.hpp"
#include "core/history/words.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

struct Tally {
  double calls = 0, timed_calls = 0, handle_seconds = 0;
};

struct QueueLog {
  std::map<double, Tally> periods;
  double wait_seconds = 0, hang_ups = 0;
};

class Outcomes {
 public:
  explicit Outcomes(FileReport& report)
      : report_(report),
        heading_(report.has(Role::outcome) ? understand_outcome(report.column_name(report.column(Role::outcome)))
                                           : CallEnd::other) {}

  /// With no column of outcomes, a call that has a handle time was answered.
  CallEnd of(std::string_view cell, double handle_seconds, int line) {
    if (!report_.has(Role::outcome)) return handle_seconds > 0 ? CallEnd::answered : CallEnd::other;
    auto found = known_.find(cell);
    if (found == known_.end()) found = known_.emplace(cell, understand(cell)).first;
    if (found->second == CallEnd::other) {
      report_.notices.add(
          "other-outcome",
          "Some calls were neither answered nor abandoned, such as " + in_quotes(cell) +
              ". They count as calls unless you leave them out, but not toward handle time or patience.",
          line);
    }
    return found->second;
  }

 private:
  [[nodiscard]] CallEnd understand(std::string_view cell) const {
    const Words words(cell);
    if (heading_ != CallEnd::other && words.is("1|y|yes|true|ja|oui|si|sim")) return heading_;
    if (heading_ != CallEnd::other && words.is("|0|n|no|false|nein|non|nao|nee")) {
      return heading_ == CallEnd::answered ? CallEnd::hung_up : CallEnd::answered;
    }
    return understand_outcome(cell);
  }

  FileReport& report_;
  CallEnd heading_;
  std::map<std::string, CallEnd, std::less<>> known_;
};

/// A period with no calls is a zero if it falls on a day with calls, within the hours in which any ever came.
History to_periods(const QueueLog& log, double length, std::size_t& room) {
  double opens = ms_per_day;
  double closes = 0;
  std::set<int> days;
  Tally total;
  for (const auto& [start, tally] : log.periods) {
    days.insert(day_of(start));
    total.timed_calls += tally.timed_calls;
    total.handle_seconds += tally.handle_seconds;
    opens = std::min(opens, start - day_of(start) * ms_per_day);
    closes = std::max(closes, start - day_of(start) * ms_per_day);
  }
  History history{.period_minutes = length / ms_per_minute};
  for (const int day : days) {
    for (int slot = 0; opens + slot * length <= closes; ++slot) {
      const double start = day * ms_per_day + opens + slot * length;
      if (start < log.periods.begin()->first || start > log.periods.rbegin()->first) continue;
      if (room-- == 0)
        throw Refusal("too-large", "The log spreads over more than 5 million periods. Choose longer periods.");
      const auto found = log.periods.find(start);
      const Tally tally = found == log.periods.end() ? Tally{} : found->second;
      append(history,
             {.start = start,
              .actual = tally.calls,
              .handle_seconds = tally.handle_seconds > 0 ? tally.handle_seconds / tally.timed_calls : unknown});
    }
  }
  if (total.handle_seconds > 0) history.logged_handle_seconds = total.handle_seconds / total.timed_calls;
  // The likeliest mean of an exponential patience: those who were answered waited too, without giving up.
  if (log.hang_ups > 0) history.patience_seconds = log.wait_seconds / log.hang_ups;
  return history;
}

}  // namespace

std::vector<History> read_call_log(const Table& table, const FileOptions& options, const ReadOptions& common,
                                   FileReport& report) {
  const double length = ms_per_minute * common.period_minutes.value_or(30);
  RowReader reader(table, options, common, report);
  Outcomes outcomes(report);
  std::vector<QueueLog> logs;
  reader.for_each_row([&] {
    const double handle = reader.handle_seconds();
    const double wait = reader.seconds(report.column(Role::wait));
    const CallEnd end = outcomes.of(reader.text(report.column(Role::outcome)), handle, reader.line());
    const double arrival = reader.start(*reader.when().day, reader.when().time.value_or(WrittenTime{}));
    if (logs.size() <= reader.queue()) logs.resize(reader.queue() + 1);
    QueueLog& log = logs[reader.queue()];
    Tally& tally = log.periods[std::floor(arrival / length) * length];
    ++tally.calls;
    if (end == CallEnd::answered && !std::isnan(handle)) {
      ++tally.timed_calls;
      tally.handle_seconds += handle;
    }
    if (end != CallEnd::other && wait > 0) {
      log.wait_seconds += wait;
      log.hang_ups += end == CallEnd::hung_up ? 1 : 0;
    }
  });

  std::vector<History> queues;
  std::size_t room = 5'000'000;
  for (std::size_t i = 0; i < logs.size(); ++i) {
    if (logs[i].periods.empty()) continue;
    queues.push_back(to_periods(logs[i], length, room));
    queues.back().name = reader.queue_names()[i];
  }
  return queues;
}

}  // namespace busyness
