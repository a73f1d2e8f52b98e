#include "core/history/period_rows.hpp"

#include <algorithm>
#include <cmath>

#include "core/history/entry.hpp"
#include "core/history/ordering.hpp"
#include "core/history/row_reader.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

constexpr std::size_t most_periods = 5'000'000;

class PeriodRows {
 public:
  PeriodRows(const Table& table, const FileOptions& options, const ReadOptions& common, FileReport& report)
      : table_(table), options_(options), report_(report), reader_(table, options, common, report) {}

  std::vector<History> read() {
    reader_.for_each_row([this] { table_.grid.empty() ? take_period() : take_grid_row(); });
    std::vector<History> queues;
    for (std::size_t i = 0; i < queues_.size(); ++i) {
      if (queues_[i].lines.empty()) continue;
      queues_[i].history.name = reader_.queue_names()[i];
      queues_[i].history.period_minutes = stated_minutes_;
      queues.push_back(finish(std::move(queues_[i])));
    }
    return queues;
  }

 private:
  /// What a row holds when a column says so, as in a table with a forecast row and an actual row for each day.
  [[nodiscard]] std::optional<Role> row_holds() const {
    if (table_.facts.measure == no_column) return table_.grid.empty() ? Role::actual : report_.grid_holds;
    return understand_heading(reader_.text(table_.facts.measure)).role;
  }

  std::optional<Entry> value_entry(std::optional<Role> holds, int column) {
    if (holds == Role::forecast) return Entry{.forecast = reader_.count(column)};
    if (holds == Role::actual) return Entry{.actual = reader_.count(column)};
    if (holds == Role::agents) return Entry{.agents = reader_.count(column)};
    if (holds == Role::handle) return Entry{.handle_seconds = reader_.seconds(column)};
    return std::nullopt;
  }

  void leave_out_measure() {
    report_.notices.leave_out("other-measure", "Rows of something other than calls or handle time", reader_.line());
  }

  void take_period() {
    std::optional<Entry> entry = value_entry(row_holds(), report_.column(Role::actual));
    if (!entry) return leave_out_measure();
    if (table_.facts.measure == no_column) {
      entry->forecast = reader_.count(report_.column(Role::forecast));
      entry->agents = reader_.count(report_.column(Role::agents));
      entry->handle_seconds = reader_.handle_seconds();
      if (report_.handle_is_total) {
        const double calls = report_.has(Role::handled) ? reader_.count(report_.column(Role::handled)) : entry->calls();
        entry->handle_seconds /= calls > 0 ? calls : unknown;
      }
    }
    const When& when = reader_.when();
    if (when.time && !stated_minutes_) note_length(*when.time);
    // With times but no dates, the times still show how long a period is.
    if (when.day || when.time) entry->start = reader_.start(when.day.value_or(0), when.time.value_or(WrittenTime{}));
    keep(*entry);
  }

  void take_grid_row() {
    const std::optional<Role> holds = row_holds();
    std::vector<Entry> entries;
    std::optional<int> day = reader_.when().day;
    for (const GridColumn& column : table_.grid) {
      std::optional<Entry> entry = value_entry(holds, column.index);
      if (!entry) return leave_out_measure();
      const bool days_across = report_.shape == Shape::day_columns;
      if (days_across) day = table_.dates.day(*column.stamp.date, day);
      const std::optional<WrittenTime>& time = days_across ? reader_.when().time : column.stamp.time;
      if (!day || !time) {
        throw Refusal("bad-cell",
                      "Line " + spell(report_.header_line) + ": the heading " + report_.column_name(column.index) +
                          " is not a date in the order that the others have.",
                      {.line = report_.header_line, .column = report_.column_name(column.index)});
      }
      if (!stated_minutes_) stated_minutes_ = time->range_minutes;
      entry->start = reader_.start(*day, *time);
      entries.push_back(*entry);
    }
    for (const Entry& entry : entries) keep(entry);
  }

  void note_length(const WrittenTime& time) {
    stated_minutes_ = time.range_minutes;
    if (table_.facts.end_time == no_column) return;
    const auto end = StampParser().parse(reader_.text(table_.facts.end_time));
    if (end && end->time && end->time->seconds > time.seconds)
      stated_minutes_ = 5 * std::ceil((end->time->seconds - time.seconds) / 300);
  }

  void keep(Entry entry) {
    if (++period_count_ > most_periods)
      throw Refusal("too-large", "The file has more than 5 million periods. Split it.", {.line = reader_.line()});
    if (entry.actual > std::floor(entry.actual)) {
      report_.notices.add("fractional-count",
                          "Some actual counts are not whole numbers. They were used as they are; check that "
                          "the column is a count and not an average or a forecast.",
                          reader_.line());
    }
    if (entry.handle_seconds == 0) entry.handle_seconds = unknown;  // how reports show a period with no calls
    if (queues_.size() <= reader_.queue()) queues_.resize(reader_.queue() + 1);
    RawQueue& queue = queues_[reader_.queue()];
    if (period_count_ == 1 && !report_.has(Role::queue) && table_.grid.empty()) queue.reserve(table_.line_count);
    append(queue.history, entry);
    queue.lines.push_back(reader_.line());
  }

  History finish(RawQueue queue) {
    const bool has_dates = report_.has(Role::date) || table_.has_date_captions || !table_.grid.empty();
    History history = has_dates ? put_in_order(std::move(queue), options_.repeats, report_.notices)
                                : without_dates(std::move(queue), report_.notices);
    if (table_.facts.time_is_end && history.period_minutes) {
      const double length = *history.period_minutes * ms_per_minute;
      // An end may be written as 09:29:59.
      for (double& start : history.start) start = std::ceil(start / ms_per_minute) * ms_per_minute - length;
      report_.notices.add("period-end", "The file gives the end of each period, so starts are one period earlier.");
    }
    return history;
  }

  const Table& table_;
  const FileOptions& options_;
  FileReport& report_;
  RowReader reader_;
  std::vector<RawQueue> queues_;
  std::optional<double> stated_minutes_;
  std::size_t period_count_ = 0;
};

}  // namespace

std::vector<History> read_periods(const Table& table, const FileOptions& options, const ReadOptions& common,
                                  FileReport& report) {
  return PeriodRows(table, options, common, report).read();
}

}  // namespace busyness
