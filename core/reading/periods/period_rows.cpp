#include "core/reading/periods/period_rows.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/history/entry.hpp"
#include "core/messages/refusal.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/limits.hpp"
#include "core/reading/periods/ordering.hpp"
#include "core/reading/periods/service_cells.hpp"
#include "core/reading/tables/grid_headings.hpp"
#include "core/reading/tables/row_reader.hpp"

namespace busyness {
namespace {

class PeriodRows {
 public:
  PeriodRows(const Table& table, const FileOptions& options, const ReadOptions& common, FileReport& report)
      : table_(table),
        options_(options),
        report_(report),
        reader_(table, options, common, report),
        has_service_(report.has(Role::abandoned) || report.has(Role::service_level) ||
                     report.has(Role::answer_seconds) || report.service.staffed_unit_seconds) {
    if (report.has(Role::month) && !report.has(Role::day) && table.grid.empty()) stated_minutes_ = minutes_per_month;
  }

  std::vector<History> read() {
    reader_.for_each_row([this] { table_.grid.empty() ? take_period() : take_grid_row(); });
    std::vector<History> queues;
    for (std::size_t i = 0; i < queues_.size(); ++i) {
      if (queues_[i].lines.empty()) continue;
      queues_[i].history.name = has_queue_columns() ? report_.queue_columns[i].name : reader_.queue_names()[i];
      queues_[i].history.period_minutes = stated_minutes_;
      queues.push_back(finish(std::move(queues_[i])));
    }
    return queues;
  }

 private:
  [[nodiscard]] bool has_queue_columns() const { return !report_.queue_columns.empty(); }

  /// What a row holds when a column says so, as in a table with a forecast row and an actual row for each day.
  std::optional<Role> row_holds() {
    if (table_.facts.measure == no_column) return report_.grid_holds;
    const std::string_view label = reader_.text(table_.facts.measure);
    if (const auto known = measures_.find(label); known != measures_.end()) return known->second;
    const Heading heading = understand_heading(label);
    std::optional<Role> role = heading.role == Role::wait ? Role::answer_seconds : heading.role;
    if (role >= Role::abandoned) {
      // Only one row of each kind can be used, and only one that needs no other row to be understood.
      const bool stands_alone = heading.is_share == (role == Role::service_level) && heading.is_total != true;
      if (!stands_alone || !service_measures_.insert(*role).second) role.reset();
      if (role == Role::service_level) report_.service.target_seconds = heading.target_seconds;
    }
    if (heading.is_staffed_time) role.reset();
    return measures_.emplace(label, role).first->second;
  }

  std::optional<Entry> value_entry(std::optional<Role> holds, int column) {
    if (holds == Role::forecast) return Entry{.forecast = reader_.count(column)};
    if (holds == Role::actual) return Entry{.actual = reader_.count(column)};
    if (holds == Role::agents) return Entry{.agents = reader_.count(column)};
    if (holds == Role::handle) return Entry{.handle_seconds = reader_.seconds(column)};
    if (holds >= Role::abandoned) return read_service_cell(reader_, column, *holds, report_);
    return std::nullopt;
  }

  void leave_out_measure() {
    report_.notices.leave_out("other-measure", "Rows of something other than calls, handle time or service",
                              reader_.line());
  }

  Entry entry_in(const Columns& columns) {
    const auto count = [&](Role role) { return reader_.count(column_of(columns, role)); };
    Entry entry{.actual = count(Role::actual)};
    entry.forecast = count(Role::forecast);
    if (!report_.service.staffed_unit_seconds) entry.agents = count(Role::agents);
    entry.handle_seconds = reader_.handle_seconds(columns);
    if (report_.handle_is_total) {
      const double calls = column_of(columns, Role::handled) != no_column ? count(Role::handled) : entry.calls();
      entry.handle_seconds /= calls > 0 ? calls : unknown;
    }
    if (has_service_) read_service(reader_, columns, table_.facts, report_, entry);
    return entry;
  }

  double row_start() {
    const When& when = reader_.when();
    if (when.time && !stated_minutes_) note_length(*when.time);
    // With times but no dates, the times still show how long a period is.
    return when.day || when.time ? reader_.start(when.day.value_or(0), when.time.value_or(WrittenTime{})) : unknown;
  }

  void take_period() {
    if (has_queue_columns()) return take_queue_columns();
    std::optional<Entry> entry = table_.facts.measure == no_column
                                     ? entry_in(report_.columns)
                                     : value_entry(row_holds(), report_.column(Role::actual));
    if (!entry) return leave_out_measure();
    entry->start = row_start();
    keep(*entry, reader_.queue());
  }

  void take_queue_columns() {
    // A bad cell must leave out its whole row, so none is kept until all are read.
    std::vector<Entry> entries;
    for (const QueueColumns& queue : report_.queue_columns) entries.push_back(entry_in(queue.columns));
    const double start = row_start();
    for (std::size_t queue = 0; queue < entries.size(); ++queue) {
      entries[queue].start = start;
      keep(entries[queue], queue);
    }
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
      if (column.weekday >= 0 && day) day = day_in_week(*reader_.when().day, report_.headings.front(), column.weekday);
      const std::optional<WrittenTime> time =
          days_across ? reader_.when().time.value_or(WrittenTime{}) : column.stamp.time;
      if (!day || !time) {
        throw Refusal("bad-cell",
                      "Line " + format_number(report_.header_line) + ": the heading " +
                          report_.column_name(column.index) + " is not a date in the order that the others have.",
                      {.line = report_.header_line, .column = report_.column_name(column.index)});
      }
      if (!stated_minutes_) stated_minutes_ = time->range_minutes;
      entry->start = reader_.start(*day, *time);
      entries.push_back(*entry);
    }
    for (const Entry& entry : entries) keep(entry, reader_.queue());
  }

  void note_length(const WrittenTime& time) {
    stated_minutes_ = time.range_minutes;
    if (table_.facts.end_time == no_column) return;
    const auto end = StampParser().parse(reader_.text(table_.facts.end_time));
    if (end && end->time && end->time->seconds > time.seconds)
      stated_minutes_ = 5 * std::ceil((end->time->seconds - time.seconds) / 300);
  }

  /// Of a period's forecasts, the one made last is kept. False for a period's first.
  bool takes_place_of_other_lead(const Entry& entry, std::size_t queue_number) {
    History& history = queues_[queue_number].history;
    const double lead = parse_number(reader_.text(table_.facts.lead), report_.decimal_mark).value_or(HUGE_VAL);
    if (std::isnan(entry.start)) return false;
    const auto [kept, is_new] = leads_.try_emplace({queue_number, entry.start}, lead, history.size());
    if (is_new) return false;
    report_.notices.doubt("several-leads",
                          "Periods were forecast several times. The forecast made closest to each period was used.",
                          reader_.line());
    auto& [shortest, index] = kept->second;
    if (lead < shortest) history.forecast[index] = entry.forecast;
    shortest = std::min(shortest, lead);
    return true;
  }

  void keep(Entry entry, std::size_t queue_number) {
    if (++period_count_ > most_periods)
      throw Refusal("too-large", "The file has more than " + format_most_periods() + " periods. Split it.",
                    {.line = reader_.line()});
    if (entry.actual > std::floor(entry.actual)) {
      report_.notices.doubt("fractional-count",
                            "Some actual counts are not whole numbers. They were used as they are; check that "
                            "the column is a count and not an average or a forecast.",
                            reader_.line());
    }
    if (entry.handle_seconds == 0) entry.handle_seconds = unknown;  // how reports show a period with no calls
    if (queues_.size() <= queue_number) queues_.resize(queue_number + 1);
    RawQueue& queue = queues_[queue_number];
    if (period_count_ == 1 && !report_.has(Role::queue) && table_.grid.empty()) queue.reserve(table_.line_count);
    if (table_.facts.lead != no_column && takes_place_of_other_lead(entry, queue_number)) return;
    append(queue.history, entry);
    queue.lines.push_back(reader_.line());
  }

  History finish(RawQueue queue) {
    const bool has_dates = report_.has_dates() || table_.has_date_captions || !table_.grid.empty();
    const bool adds_agents = table_.facts.is_by_agent && !options_.repeats;
    if (adds_agents)
      report_.notices.doubt("by-agent",
                            "The file has a row for each agent, and the rows of each period were added up. Calls that "
                            "reached no agent are missing.");
    History history =
        has_dates ? put_in_order(std::move(queue), adds_agents ? Repeats::add : options_.repeats, report_.notices)
                  : without_dates(std::move(queue), report_.notices);
    if (table_.facts.time_is_end && history.period_minutes) {
      const double length = *history.period_minutes * ms_per_minute;
      // An end may be written as 09:29:59.
      for (double& start : history.start) start = std::ceil(start / ms_per_minute) * ms_per_minute - length;
      report_.notices.add("period-end", "The file gives the end of each period, so starts are one period earlier.");
    }
    settle_service(history, report_);
    if (!history.agents.empty() && report_.has(Role::agents)) {
      const Heading heading = understand_heading(report_.column_name(report_.column(Role::agents)));
      history.agents_are = heading.is_scheduled ? AgentsAre::scheduled
                           : heading.is_staffed ? AgentsAre::on_phones
                                                : AgentsAre::unstated;
    }
    return history;
  }

  const Table& table_;
  const FileOptions& options_;
  FileReport& report_;
  RowReader reader_;
  bool has_service_;
  std::map<std::string, std::optional<Role>, std::less<>> measures_;
  std::set<Role> service_measures_;
  std::map<std::pair<std::size_t, double>, std::pair<double, std::size_t>>
      leads_;  ///< by queue and start: lead and place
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
