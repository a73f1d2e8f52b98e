#include "core/reading/tables/row_reader.hpp"

#include <algorithm>
#include <cmath>

#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"
#include "core/reading/cells/number_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/tables/captions.hpp"
#include "core/reading/tables/later_headings.hpp"
#include "core/reading/tables/notation.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {
namespace {

constexpr std::size_t most_queues = 5000;
constexpr double largest_value = 1e9;

bool starts_with_digit(std::string_view cell) { return !cell.empty() && is_digit(cell.front()); }

}  // namespace

RowReader::RowReader(const Table& table, const FileOptions& options, const ReadOptions& common, FileReport& report)
    : table_(table),
      options_(options),
      common_(common),
      report_(report),
      rows_(table.text, report.delimiter),
      width_(options.is_sheet || report.format == LogFormat::queue_log ? most_columns : table.width),
      day_column_(report.column(report.has(Role::day) && report.has(Role::month) ? Role::day
                                : report.has(Role::month)                        ? Role::month
                                                                                 : Role::date)),
      section_queue_(table.title_queue) {
  for (const Role role : {Role::forecast, Role::actual, Role::agents}) {
    if (report.has(role)) value_columns_.push_back(report.column(role));
  }
  for (const QueueColumns& queue : report.queue_columns) {
    for (const Role role : {Role::forecast, Role::actual}) value_columns_.push_back(column_of(queue.columns, role));
  }
  for (const Role role : {Role::hold, Role::wrap, Role::wait, Role::duration}) {
    if (!report.has(role) || (role != Role::wait && options.handle_unit_seconds)) continue;
    const auto unit = understand_heading(report.column_name(report.column(role))).unit_seconds;
    if (unit && unit != report.handle_unit_seconds) own_unit_seconds_[report.column(role)] = *unit;
  }
  for (const GridColumn& column : table.grid) value_columns_.push_back(column.index);
  for (const LeaveOut& filter : options.leave_out)
    filter_columns_.push_back(resolve_column(filter.column, report, "leaveOut"));
}

void RowReader::for_each_row(const std::function<void()>& take) {
  while (rows_.next()) {
    if ((table_.has_date_captions && take_date_caption()) || line() < table_.first_data_line) continue;
    report_progress(rows_, common_, 0.35, 1);
    try {
      if (is_data()) take();
    } catch (const Refusal& refusal) {
      if (!options_.skip_bad_rows || std::string_view(refusal.code) != "bad-cell") throw;
      report_.notices.leave_out("bad-row", std::string("Rows with a bad cell. The first: ") + refusal.what(), line());
    }
  }
}

bool RowReader::take_date_caption() {
  const auto date = date_in_caption(rows_.cell(0), rows_.cell(1));
  if (date) last_day_ = table_.dates.day(*date, last_day_);
  return date.has_value();
}

void RowReader::refuse_cell(int column, const std::string& problem) const {
  const std::string name = report_.column_name(column);
  throw Refusal(
      "bad-cell",
      "Line " + format_number(line()) + ", column " + name + ": " + in_quotes(text(column)) + " " + problem + ".",
      {.line = line(), .column = name});
}

bool RowReader::has_values() const {
  const auto is_number = [this](int column) { return kind_of(text(column)) == Kind::number; };
  return std::any_of(value_columns_.begin(), value_columns_.end(), is_number);
}

int RowReader::place_of(int column) const {
  return column >= 0 && column < std::ssize(places_) ? places_[column] : column;
}

bool RowReader::take_later_headings() {
  auto places = table_.grid.empty() ? read_later_headings(rows_.cells(), line(), report_) : std::nullopt;
  if (!places) return false;
  const bool has_moved = !std::is_sorted(places->begin(), places->end()) || places->front() != 0 ||
                         places->back() + 1 != std::ssize(*places);
  places_ = has_moved ? std::move(*places) : std::vector<int>();
  width_ = std::max(width_, rows_.cells().size());
  return true;
}

/// Blank rows, totals, notes and repeated headings.
bool RowReader::is_aside() {
  const auto& cells = rows_.cells();
  const int date = day_column_;
  const int time = report_.column(Role::time);
  const auto is_plain = [&](int column) {
    return column == no_column || (starts_with_digit(text(column)) && is_digit(text(column).back()));
  };
  if ((date != no_column || time != no_column || starts_with_digit(text(0))) && is_plain(date) && is_plain(time))
    return false;

  const auto is_filled = [](std::string_view cell) { return !trimmed(cell).empty(); };
  const auto first = std::find_if(cells.begin(), cells.end(), is_filled);
  if (first == cells.end()) return true;
  const int first_column = static_cast<int>(first - cells.begin());
  const auto says_total = [](std::string_view cell, bool alone) {
    return kind_of(cell) == Kind::text && is_total_label(cell, alone);
  };
  const auto is_stamp = [&](int column, StampParser& parser) {
    return column == no_column || parser.parse(text(column)).has_value();
  };
  if ((date != no_column || time != no_column) && is_stamp(date, dates_) && is_stamp(time, times_)) return false;

  if (take_later_headings()) {
    report_.notices.leave_out("text", "Notes and repeated headings", line());
    return true;
  }
  const bool is_queue_name = first_column == report_.column(Role::queue) && date == no_column;
  if (says_total(text(date), false) || says_total(text(time), false) || says_total(trimmed(*first), is_queue_name)) {
    report_.notices.leave_out("total", "Totals and subtotals", line());
    return true;
  }
  // A line of text, unless it stands where a date and its calls should be.
  const bool has_stamp = kind_of(text(date)) > Kind::text || kind_of(text(time)) > Kind::text;
  const bool is_note =
      !has_stamp &&
      (report_.shape == Shape::call_log ? std::count_if(first, cells.end(), is_filled) <= 2 : !has_values());
  const bool is_header = !report_.headings.empty() &&
                         std::equal(cells.begin(), cells.end(), report_.headings.begin(), report_.headings.end(),
                                    [](std::string_view a, const std::string& b) { return trimmed(a) == b; });
  const auto name = queue_in_caption(rows_.cell(0), rows_.cell(1));
  if (name) section_queue_ = *name;
  const bool is_all_unknown =
      std::all_of(cells.begin(), cells.end(), [](std::string_view cell) { return is_unknown(trimmed(cell)); });
  const bool is_lone_bad_value = table_.width == 1 && !is_header;
  if ((!is_note && !is_header && !name) || is_all_unknown || is_lone_bad_value) return false;
  report_.notices.leave_out("text", "Notes and repeated headings", line());
  return true;
}

bool RowReader::is_filtered_out() const {
  for (std::size_t i = 0; i < filter_columns_.size(); ++i) {
    const auto& values = options_.leave_out[i].values;
    if (std::find(values.begin(), values.end(), text(filter_columns_[i])) != values.end()) return true;
  }
  return false;
}

std::optional<std::size_t> RowReader::queue_spelt(std::string_view name) const {
  constexpr std::size_t few_queues = 16;
  for (std::size_t i = 0; i < queue_names_.size() && i < few_queues; ++i) {
    const std::string& known = queue_names_[i];
    if (known.size() == name.size() && (name.empty() || known.back() == name.back()) && known == name) return i;
  }
  return std::nullopt;
}

bool RowReader::sums_other_queues() const {
  const std::string_view name = text(report_.column(Role::queue));
  if (name.empty() || queue_spelt(name) || queue_numbers_.contains(name) || !is_total_label(name, true)) return false;
  const auto names = report_.values.find(report_.column(Role::queue));
  return names == report_.values.end() || names->second.size() > 1;
}

bool RowReader::repeats_queue() const {
  return !report_.has(Role::queue) && table_.facts.second_queue == no_column && !queue_names_.empty() &&
         queue_names_[queue_] == section_queue_;
}

void RowReader::read_queue() {
  std::string_view name = section_queue_;
  std::string both;
  if (report_.has(Role::queue)) {
    name = text(report_.column(Role::queue));
    if (table_.facts.queue_is_sparse) name = name.empty() ? row_queue_ : (row_queue_ = name);
  }
  if (table_.facts.second_queue != no_column)
    name = both = std::string(name) + " · " + std::string(text(table_.facts.second_queue));
  if (const auto known = queue_spelt(name)) {
    queue_ = *known;
    return;
  }
  if (!queue_names_.empty() && queue_names_[queue_] == name) return;
  auto found = queue_numbers_.find(name);
  if (found == queue_numbers_.end()) {
    if (queue_names_.size() == most_queues) {
      throw Refusal(
          "too-large",
          "The file has more than " + format_number(most_queues) + " queues. Check which column names the queue.",
          {.field = "columns", .line = line()});
    }
    found = queue_numbers_.emplace(name, queue_names_.size()).first;
    queue_names_.emplace_back(name);
    last_day_of_queue_.emplace_back();
  }
  queue_ = found->second;
}

/// False for a row that has no period of its own.
bool RowReader::read_when() {
  when_ = {};
  return (repeats_day() || read_day()) && (!report_.has(Role::time) || read_time());
}

/// Most rows have the date of the row before, alone or with a plain time.
bool RowReader::repeats_day() {
  if (dates_read_ != dates_.dates_read() || table_.has_date_captions || last_day_ != last_day_of_queue_[queue_])
    return false;
  if (!dates_.repeats_date(text(day_column_), when_.time)) return false;
  when_.day = last_day_;
  return true;
}

bool RowReader::read_day() {
  const int date = day_column_;
  const int time = report_.column(Role::time);
  if (!is_unknown(text(date))) {
    std::optional<Stamp> stamp;
    if (report_.has(Role::month)) {
      const auto day = report_.has(Role::day) ? std::optional(text(date)) : std::nullopt;
      stamp = Stamp{date_parts_.read(text(report_.column(Role::year)), text(report_.column(Role::month)), day)};
      if (!stamp->date) refuse_cell(date, day ? "is not a day of its month and year" : "is not a month");
    } else {
      stamp = dates_.parse(text(date));
      if (!stamp || !stamp->date) refuse_cell(date, "is not a date");
    }
    const bool is_same_day =
        last_day_ && last_day_ == last_day_of_queue_[queue_] && stamp->date->readings == last_date_.readings;
    when_ = {is_same_day ? last_day_ : table_.dates.day(*stamp->date, last_day_of_queue_[queue_]), stamp->time};
    if (!when_.day) refuse_cell(date, "is not a date in the order that the others have");
    if (!is_same_day) last_date_ = *stamp->date;
    last_day_ = last_day_of_queue_[queue_] = when_.day;
    dates_read_ = dates_.is_last_date(*stamp->date) ? std::optional(dates_.dates_read()) : std::nullopt;
  } else if (date != no_column) {
    // Grouped reports write the date only on each day's first row.
    const bool continues_a_day = time != no_column ? !is_unknown(text(time)) : table_.facts.measure != no_column;
    if (continues_a_day && (!last_day_ || !text(date).empty())) refuse_cell(date, "is not a date");
    if (!continues_a_day) return false;
    when_.day = last_day_;
  }
  if (table_.has_date_captions) {
    if (!last_day_) refuse_cell(time, "has no date above it");
    when_.day = last_day_;
  }
  return true;
}

bool RowReader::read_time() {
  const int time = report_.column(Role::time);
  if (is_unknown(text(time))) return false;
  if (const auto seconds = read_bare_time(text(time), table_.bare_time)) {
    when_.time = WrittenTime{*seconds};
  } else if (const auto stamp = times_.parse(text(time)); stamp && stamp->time) {
    when_.time = stamp->time;
  } else if (const auto late = parse_late_time(text(time))) {
    when_.time = WrittenTime{*late};
  } else {
    refuse_cell(time, "is not a time of day");
  }
  if (report_.has(Role::minute)) {
    const double minute = parse_number(text(report_.column(Role::minute)), '.').value_or(unknown);
    if (!(minute >= 0 && minute < 60)) refuse_cell(report_.column(Role::minute), "is not a minute of an hour");
    when_.time->seconds += 60 * minute;
  }
  constexpr double seconds_per_day = 86'400;
  if (table_.facts.late_times_wrap) when_.time->seconds = std::fmod(when_.time->seconds, seconds_per_day);
  if (when_.time->seconds > largest_value) refuse_cell(time, "is not a time of day");
  return true;
}

bool RowReader::has_no_time() const { return text(day_column_).empty() && text(report_.column(Role::time)).empty(); }

bool RowReader::is_data() {
  if (is_aside()) return false;
  const auto& cells = rows_.cells();
  if (rows_.has_open_quote()) {
    const auto open = std::find_if(cells.begin(), cells.end(),
                                   [](std::string_view cell) { return cell.find('"') != std::string_view::npos; });
    refuse_cell(static_cast<int>(open - cells.begin()), "opens a quotation that is never closed");
  }
  for (int column = static_cast<int>(width_); column < std::ssize(cells); ++column) {
    // A number here means that a separator inside some cell has shifted the rest.
    if (starts_with_digit(text(column)))
      refuse_cell(column, "lies beyond the last column, so the row's cells may be out of place");
  }
  const bool may_continue = table_.facts.continues_calls && has_no_time();
  if (!may_continue) follows_a_call_ = false;
  if (is_filtered_out()) {
    report_.notices.leave_out("filtered", "Rows with a value that you chose to leave out", line());
    return false;
  }
  if (sums_other_queues()) {
    report_.notices.leave_out("total", "Totals and subtotals", line());
    return false;
  }
  if (!repeats_queue()) read_queue();
  if (read_when()) return follows_a_call_ = true;
  if (may_continue && follows_a_call_ && !text(report_.column(Role::agent)).empty()) return true;
  report_.notices.leave_out("no-time", "Rows with no date or no time, such as daily totals", line());
  return false;
}

double RowReader::count_in(int column) const {
  const double value = parse_number(text(column), table_.decimal_marks[column]).value_or(unknown);
  return value >= 0 && value <= largest_value ? std::abs(value) : odd_count(column);  // -0 is 0
}

// Apart from `count_in`, so that an ordinary cell does not pay to set up these messages.
[[gnu::noinline]] double RowReader::odd_count(int column) const {
  const std::string_view cell = text(column);
  const auto value = parse_number(cell, table_.decimal_marks[column]);
  if (!value) {
    // A division by no calls is an ordinary way to say that there is no figure.
    if (is_formula_error(cell) && cell != "#DIV/0!") {
      report_.notices.doubt(
          "error-cell",
          "Some cells hold a formula's error, such as " + in_quotes(cell) + ", and were taken as unknown.", line());
    }
    if (is_unknown(cell)) return unknown;
    const bool other_mark = parse_number(cell, table_.decimal_marks[column] == '.' ? ',' : '.').has_value();
    refuse_cell(column, other_mark ? "has a different decimal mark from the rest of its column" : "is not a number");
  }
  refuse_cell(column, *value < 0 ? "is negative" : "is too large");
}

std::optional<double> RowReader::duration(int column) const {
  const std::string_view cell = text(column);
  const auto seconds = parse_duration(cell);
  const auto& typed = report_.hours_are_minutes;
  const bool is_typed = seconds && std::count(typed.begin(), typed.end(), column) > 0 &&
                        std::count(cell.begin(), cell.end(), ':') == 2 && std::fmod(*seconds, 60) == 0;
  return is_typed ? std::optional(*seconds / 60) : seconds;
}

double RowReader::seconds(int column) const {
  if (column == no_column) return unknown;
  if (const auto written = duration(column)) return *written;
  const auto own = own_unit_seconds_.find(column);
  // No plan hangs on one duration, so a bad one does not cost its row's calls.
  const std::string_view cell = text(column);
  const auto value = parse_number(cell, table_.decimal_marks[column]);
  const bool is_bad = value ? *value < 0 || *value > largest_value
                            : !is_unknown(cell) && !parse_number(cell, '.') && !parse_number(cell, ',');
  if (is_bad) {
    report_.notices.doubt("bad-duration",
                          "Some durations make no sense and were taken as unknown, such as " + in_quotes(cell) +
                              " under " + in_quotes(report_.column_name(column)) + ". Their rows' calls still count.",
                          line());
    return unknown;
  }
  return (value ? std::abs(*value) : count(column)) *
         (own != own_unit_seconds_.end() ? own->second : report_.handle_unit_seconds);
}

double RowReader::handle_seconds() const { return handle_seconds(report_.columns); }

double RowReader::handle_seconds(const Columns& columns) const {
  const int whole = column_of(columns, Role::handle);
  if (whole == no_column && column_of(columns, Role::talk) == no_column) return unknown;
  double total = seconds(whole != no_column ? whole : column_of(columns, Role::talk));
  for (const Role part : {Role::hold, Role::wrap}) {
    if (column_of(columns, part) == no_column || !report_.has(part)) continue;
    const double extra = seconds(column_of(columns, part));
    // Reports leave hold blank when nobody was put on hold.
    total += part == Role::hold && std::isnan(extra) ? 0 : extra;
  }
  return total;
}

double RowReader::start(int day, const WrittenTime& time) {
  const double written = day * ms_per_day + 1000 * time.seconds;
  report_.utc |= time.offset_minutes == 0 && options_.utc != false;
  if (common_.zone.empty() || options_.utc == false || (!time.offset_minutes && !report_.utc)) return written;
  const double utc = written - ms_per_minute * time.offset_minutes.value_or(0);
  const auto next = std::upper_bound(common_.zone.begin() + 1, common_.zone.end(), utc,
                                     [](double instant, const ZoneChange& change) { return instant < change.utc_ms; });
  return utc + std::prev(next)->offset_ms;
}

}  // namespace busyness
