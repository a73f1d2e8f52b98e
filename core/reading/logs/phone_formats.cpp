#include "core/reading/logs/phone_formats.hpp"

#include <algorithm>
#include <array>

#include "core/reading/cells/stamp_cell.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/column_picker.hpp"
#include "core/reading/columns/column_steps.hpp"
#include "core/reading/logs/queue_events.hpp"

namespace busyness {
namespace {

using Sample = std::span<const SampleRow>;

constexpr std::size_t rows_to_sample = 50;
constexpr int columns_to_search = 30;

/// The fields before a record's outcome, in Asterisk's cdr_csv, its cdr_custom, its SQL table, and FreeSWITCH's
/// cdr_csv.
constexpr std::array<std::string_view, 4> leading_fields{
    "accountcode src dst dcontext clid channel dstchannel lastapp lastdata start answer end duration billsec",
    "clid src dst dcontext channel dstchannel lastapp lastdata start answer end duration billsec",
    "calldate clid src dst dcontext channel dstchannel lastapp lastdata duration billsec",
    "caller_id_name caller_id_number destination_number context start_stamp answer_stamp end_stamp duration billsec"};

/// The fields after it, which depend on the settings. The fourth is FreePBX's.
constexpr std::array<std::string_view, 9> trailing_fields{
    "amaflags uniqueid userfield peeraccount linkedid sequence",
    "amaflags uniqueid peeraccount linkedid sequence",
    "amaflags accountcode uniqueid userfield sequence",
    "amaflags accountcode uniqueid userfield did recordingfile cnum cnam outbound_cnum outbound_cnam dst_cnam linkedid "
    "peeraccount sequence",
    "amaflags userfield peeraccount linkedid sequence",
    "amaflags peeraccount linkedid sequence",
    "amaflags userfield",
    "uuid bleg_uuid accountcode read_codec write_codec",
    "amaflags uuid userfield"};

/// The share of the first rows whose cell in a column passes a test.
template <class Test>
double share_of(Sample rows, int column, Test test) {
  rows = rows.first(std::min(rows.size(), rows_to_sample));
  const auto passes = [&](const SampleRow& row) { return test(cell_of(row, column)); };
  return static_cast<double>(std::count_if(rows.begin(), rows.end(), passes)) / static_cast<double>(rows.size());
}

template <class Test>
bool is_mostly(Sample rows, int column, Test test) {
  return share_of(rows, column, test) > 0.6;
}

bool is_disposition(std::string_view cell) {
  return !cell.empty() && is_one_of(cell, "ANSWERED|NO ANSWER|BUSY|FAILED|CONGESTION|CANCEL");
}

bool is_hangup_cause(std::string_view cell) {
  const auto is_capital = [](char c) { return (c >= 'A' && c <= 'Z') || c == '_'; };
  return cell.find('_') != std::string_view::npos && std::all_of(cell.begin(), cell.end(), is_capital);
}

bool is_stamp(std::string_view cell) {
  const auto stamp = StampParser().parse(cell);
  return stamp && stamp->date;
}

bool is_number(std::string_view cell) { return kind_of(cell) == Kind::number; }

/// Asterisk's are a Unix time and a counter, such as 1773651925.17, perhaps after the system's name.
bool is_unique_id(std::string_view cell) {
  const std::size_t dot = cell.rfind('.');
  if (dot == std::string_view::npos || dot < 9 || dot + 1 == cell.size()) return false;
  return std::all_of(cell.begin() + dot - 9, cell.end(), [](char c) { return is_digit(c) || c == '.'; });
}

bool is_uuid(std::string_view cell) { return cell.size() == 36 && std::count(cell.begin(), cell.end(), '-') == 4; }

int width_of(Sample rows) {
  std::size_t width = 0;
  for (const SampleRow& row : rows) width = std::max(width, row.cells.size());
  return static_cast<int>(width);
}

int event_column(Sample rows) {
  for (int column = 1; column < std::min(width_of(rows), columns_to_search); ++column) {
    // A log of outcomes may say ABANDON or TRANSFER too.
    const auto is_own_word = [](std::string_view cell) {
      return is_queue_event(cell) && !is_one_of(cell, "ABANDON|TRANSFER|CONNECT|PAUSE");
    };
    if (is_mostly(rows, column, is_queue_event) && share_of(rows, column, is_own_word) > 0) return column;
  }
  return no_column;
}

void name_fields(std::vector<std::string>& names, int first, std::string_view fields) {
  for (const std::string_view field : split(fields, ' ')) {
    if (first >= 0 && first < std::ssize(names)) names[first] = field;
    ++first;
  }
}

/// Which settings were on shows in where the identifiers stand.
void name_trailing_fields(Sample rows, int first, std::vector<std::string>& names) {
  std::vector<int> ids;
  for (int column = first; column < std::ssize(names); ++column) {
    if (is_mostly(rows, column, is_unique_id) || is_mostly(rows, column, is_uuid)) ids.push_back(column);
  }
  const bool has_uuids = !ids.empty() && is_mostly(rows, ids.front(), is_uuid);
  const bool has_account = names.front() == "accountcode";
  for (const std::string_view fields : trailing_fields) {
    if (has_account == (fields.find("accountcode") != std::string_view::npos)) continue;
    const auto each = split(fields, ' ');
    bool fits = has_uuids == (fields.find("uuid") != std::string_view::npos) &&
                (has_uuids || first + std::ssize(each) >= std::ssize(names));
    for (int column = first; fits && column < std::min<int>(std::ssize(names), first + std::ssize(each)); ++column) {
      const std::string_view field = each[column - first];
      const bool has_ids = std::count(ids.begin(), ids.end(), column) > 0;
      fits = field == "bleg_uuid" || has_ids == is_one_of(field, "uniqueid|linkedid|uuid");
    }
    if (fits) return name_fields(names, first, fields);
  }
  if (!ids.empty()) names[ids.front()] = has_uuids ? "uuid" : "uniqueid";
  if (ids.size() > 1 && !has_uuids) names[ids.back()] = "linkedid";
}

/// A record has its outcome after two durations, and those after three stamps or, in SQL, nine fields after one.
LogFormat name_record_fields(Sample rows, std::vector<std::string>& names) {
  for (int outcome = 5; outcome < std::min<int>(std::ssize(names), columns_to_search); ++outcome) {
    const bool is_asterisk = is_mostly(rows, outcome, is_disposition);
    if (!is_asterisk && !is_mostly(rows, outcome, is_hangup_cause)) continue;
    if (!is_number(cell_of(rows.front(), outcome - 1)) || !is_mostly(rows, outcome - 1, is_number) ||
        !is_mostly(rows, outcome - 2, is_number))
      continue;
    const bool has_three_stamps = is_mostly(rows, outcome - 5, is_stamp) && is_mostly(rows, outcome - 3, is_stamp);
    if (has_three_stamps) {
      name_fields(names, outcome - 5, "start answer end duration billsec");
      for (const std::string_view fields : leading_fields) {
        if (std::ssize(split(fields, ' ')) == outcome && !fields.starts_with("calldate")) name_fields(names, 0, fields);
      }
    } else if (is_asterisk && is_mostly(rows, outcome - 11, is_stamp)) {
      name_fields(names, outcome - 11, leading_fields[2]);
    } else {
      continue;
    }
    names[outcome] = is_asterisk ? "disposition" : "hangup_cause";
    name_trailing_fields(rows, outcome + 1, names);
    return is_asterisk ? LogFormat::asterisk_cdr : LogFormat::freeswitch_cdr;
  }
  return LogFormat::none;
}

LogFormat name_event_fields(Sample rows, std::vector<std::string>& names) {
  constexpr int most_parameters = 6;
  const int event = event_column(rows);
  if (event < 4 || !is_stamp(cell_of(rows.front(), event - 4)) || !is_mostly(rows, event - 4, is_stamp))
    return LogFormat::none;
  // Lines differ in length, and the sample may lack the longest.
  names.resize(std::max<std::size_t>(names.size(), event + 1 + most_parameters));
  name_fields(names, event - 4, "time callid queuename agent event data1 data2 data3 data4 data5 data6");
  return LogFormat::queue_log;
}

}  // namespace

bool name_unheaded_fields(std::span<const SampleRow> sample, FileReport& report) {
  std::vector<std::string> names(width_of(sample));
  LogFormat format = name_record_fields(sample, names);
  if (format == LogFormat::none) format = name_event_fields(sample, names);
  if (format == LogFormat::none) return false;
  report.format = format;
  report.headings = std::move(names);
  const std::string system = format == LogFormat::asterisk_cdr     ? "Asterisk's call records"
                             : format == LogFormat::freeswitch_cdr ? "FreeSWITCH's call records"
                                                                   : "Asterisk's queue log";
  report.notices.add("known-format", "The file has no headings, but has the layout of " + system + " and was read so.");
  return true;
}

LogFormat format_of(std::span<const SampleRow> body, const FileReport& report) {
  const auto has = [&](std::string_view names) {
    return std::any_of(report.headings.begin(), report.headings.end(),
                       [&](const std::string& heading) { return Words(heading).is(names); });
  };
  if (event_column(body) != no_column) return LogFormat::queue_log;
  if (!has("billsec")) return LogFormat::none;
  return has("hangup cause") && !has("disposition") ? LogFormat::freeswitch_cdr
         : has("disposition|uniqueid|calldate")     ? LogFormat::asterisk_cdr
                                                    : LogFormat::none;
}

void pick_event_columns(ColumnPicker& picker) {
  FileReport& report = picker.report;
  report.shape = Shape::call_log;
  report.has_named_calls = true;
  if (picker.is_open(Role::outcome)) report.assign(Role::outcome, event_column(picker.body));
  const int event = report.column(Role::outcome);
  const auto is_headed = [&](int column, std::string_view names) {
    return Words(report.column_name(column)).has(names);
  };
  for (int column = event + 1; column < std::ssize(report.headings) && is_headed(column, "data*|param*|arg*|info*");
       ++column)
    picker.facts.event_data.push_back(column);
  // A table may have its own names for the fields, but keeps their order.
  for (const auto& [role, place] :
       {std::pair{Role::call_id, event - 3}, {Role::queue, event - 2}, {Role::agent, event - 1}}) {
    picker.offer(role, [wanted = role, usual = place](const ColumnProfile& p) {
      return std::max(ColumnPicker::heading_score(p, wanted), p.index == usual && p.kind <= Kind::number ? 1 : 0);
    });
  }
  const std::vector<int>& data = picker.facts.event_data;
  picker.offer(Role::wait, [&](const ColumnProfile& p) {
    return is_headed(p.index, "htime|holdtime|hold time|wait*") ? 2 : data.size() > 1 && p.index == data[0] ? 1 : 0;
  });
  picker.offer(Role::talk, [&](const ColumnProfile& p) {
    return is_headed(p.index, "ttime|calltime|talk*") ? 2 : data.size() > 1 && p.index == data[1] ? 1 : 0;
  });
  pick_when(picker);
  picker.offer(Role::date, [&](const ColumnProfile& p) { return p.index == event - 4 && p.reads_as_dates; });
  if (!report.has(Role::call_id) || !report.has(Role::outcome)) report.format = LogFormat::none;
}

}  // namespace busyness
