#include "wasm/calls/reading_mapping.hpp"

namespace busyness {
namespace {

constexpr auto role_names = std::to_array(
    {"date",      "time",  "queue",    "forecast",   "actual",  "handled",   "handle",       "talk",          "hold",
     "wrap",      "wait",  "outcome",  "agents",     "year",    "month",     "day",          "minute",        "callId",
     "direction", "agent", "duration", "answeredAt", "endedAt", "abandoned", "serviceLevel", "answerSeconds", "start",
     "end",       "shift", "length",   "person",     "people",  "activity"});
constexpr int history_roles = static_cast<int>(Role::shift_start);
static_assert(role_names.size() == role_count);
constexpr Names<4> format_names{"", "asteriskCdr", "freeswitchCdr", "queueLog"};
constexpr Names<4> shape_names{"periods", "dayRows", "dayColumns", "callLog"};
constexpr Names<3> repeat_names{"add", "first", "last"};
constexpr Names<5> delimiters{",", ";", "\t", "|", "\n"};
constexpr Names<2> decimal_marks{".", ","};
constexpr Names<3> grid_names{"actual", "forecast", "agents"};
constexpr std::array grid_roles{Role::actual, Role::forecast, Role::agents};

ColumnChoice read_column(Fields& fields, const char* field) {
  if (fields.is_null(field)) return no_column;
  if (fields.is_text(field)) return fields.text(field);
  require_between(fields.whole(field), 0, infinity, field);
  return fields.whole(field);
}

Json column_json(int column) { return column == no_column ? Json() : Json(column); }

Json columns_json(const Columns& columns, int first_role = 0, int end_role = history_roles) {
  Json json;
  for (int role = first_role; role < end_role; ++role) json[role_names[role]] = column_json(columns[role]);
  return json;
}

Json roster_report_json(const FileReport& report) {
  const RosterReport& roster = *report.roster;
  Json columns = columns_json(report.columns, history_roles, role_count);
  columns["date"] = column_json(report.column(Role::date));
  const auto code_json = [](const ShiftCode& code) {
    return Json{{"code", code.code}, {"times", code.times.empty() ? Json() : Json(code.times)}, {"cells", code.cells}};
  };
  return {{"layout", name_of(roster.layout, layout_names)},
          {"columns", std::move(columns)},
          {"breaks", roster.break_columns},
          {"cells", roster.cell_columns},
          {"shiftCodes", list_of(roster.codes, code_json)},
          {"twelveHour", roster.twelve_hour},
          {"lengthUnitSeconds", or_null(roster.length_unit_seconds)}};
}

Json rows_json(const std::vector<SampleRow>& rows) {
  return list_of(rows, [](const SampleRow& row) {
    Json json;
    json["line"] = row.line;
    json["cells"] = row.cells;
    return json;
  });
}

void read_roster_options(Fields& fields, FileOptions& options) {
  options.layout = fields.optional_choice<RosterLayout>("layout", layout_names);
  options.twelve_hour = fields.optional_flag("twelveHour");
  options.length_unit_seconds = fields.optional_number("lengthUnitSeconds");
  if (options.length_unit_seconds) require_between(*options.length_unit_seconds, 1e-6, 86'400, "lengthUnitSeconds");
  if (fields.has("breaks")) options.break_columns.emplace();
  fields.for_each_object("breaks",
                         [&](Fields& pause) { options.break_columns->push_back(read_column(pause, "column")); });
  fields.for_each_object("shiftCodes", [&](Fields& code) {
    code.ignore({"cells"});
    options.shift_codes.push_back({code.text("code"), code.has("times") ? code.text("times") : ""});
  });
}

}  // namespace

FileOptions read_file_options(Fields& fields) {
  FileOptions options{.name = fields.has("name") ? fields.text("name") : "",
                      .header_line = fields.optional_whole("headerLine"),
                      .shape = fields.optional_choice<Shape>("shape", shape_names),
                      .date_order = fields.optional_choice<DateOrder>("dateOrder", order_names),
                      .year = fields.optional_whole("year"),
                      .handle_unit_seconds = fields.optional_number("handleUnitSeconds"),
                      .handle_is_total = fields.optional_flag("handleIsTotal"),
                      .utc = fields.optional_flag("utc"),
                      .repeats = fields.optional_choice<Repeats>("repeats", repeat_names),
                      .skip_bad_rows = fields.optional_flag("skipBadRows").value_or(false),
                      .hours_are_minutes = fields.optional_flag("hoursAreMinutes"),
                      .is_sheet = fields.optional_flag("isSheet").value_or(false)};
  if (options.year) require_between(*options.year, 1950, 2100, "year");
  if (options.handle_unit_seconds) require_between(*options.handle_unit_seconds, 1e-6, 86'400, "handleUnitSeconds");
  if (fields.has("delimiter")) options.delimiter = delimiters[fields.choice("delimiter", delimiters)][0];
  if (fields.has("decimalMark")) options.decimal_mark = decimal_marks[fields.choice("decimalMark", decimal_marks)][0];
  if (fields.has("gridHolds")) options.grid_holds = grid_roles[fields.choice("gridHolds", grid_names)];
  Fields columns = fields.object("columns");
  for (int role = 0; role < role_count; ++role) {
    if (columns.has(role_names[role]) || columns.is_null(role_names[role]))
      options.columns[role] = read_column(columns, role_names[role]);
  }
  columns.finish();
  fields.for_each_object("leaveOut", [&](Fields& filter) {
    options.leave_out.push_back({read_column(filter, "column"), filter.texts("values")});
  });
  read_roster_options(fields, options);
  return options;
}

void add_notices(Json& list, const Notices& notices, std::optional<std::size_t> file) {
  for (const Notice& notice : notices.all()) {
    list.push_back({{"code", notice.code},
                    {"message", notice.message},
                    {"count", notice.count},
                    {"lines", notice.lines},
                    {"leftOut", notice.left_out},
                    {"isDoubt", notice.is_doubt},
                    {"file", or_null(file)}});
  }
}

Json report_json(const FileReport& report) {
  const auto queue_json = [](const QueueColumns& queue) {
    return Json{{"name", queue.name}, {"columns", columns_json(queue.columns)}};
  };
  const auto grid = std::find(grid_roles.begin(), grid_roles.end(), report.grid_holds) - grid_roles.begin();
  const auto values_json = [](const auto& entry) {
    return Json{{"column", entry.first}, {"counts", list_of(entry.second, [](const auto& value) {
                                            return Json{{"value", value.first}, {"rows", value.second}};
                                          })}};
  };
  return {{"delimiter", std::string(1, report.delimiter)},
          {"firstRows", rows_json(report.first_rows)},
          {"refusedRows", rows_json(report.refused_rows)},
          {"roster", report.roster ? roster_report_json(report) : Json()},
          {"clockJump", !report.clock_jump ? Json()
                                           : Json{{"day", report.clock_jump->day * ms_per_day},
                                                  {"minutes", report.clock_jump->minutes},
                                                  {"likelyOffset", report.clock_jump->likely_offset_minutes}}},
          {"headerLine", report.header_line},
          {"headings", report.headings},
          {"shape", name_of(report.shape, shape_names)},
          {"format", report.format == LogFormat::none ? Json() : Json(name_of(report.format, format_names))},
          {"columns", columns_json(report.roster ? no_columns() : report.columns)},
          {"queueColumns", list_of(report.queue_columns, queue_json)},
          {"gridHolds", grid_names[grid]},
          {"dateOrder", report.date_order ? Json(name_of(*report.date_order, order_names)) : Json()},
          {"year", or_null(report.year)},
          {"decimalMark", std::string(1, report.decimal_mark)},
          {"handleUnitSeconds", report.handle_unit_seconds},
          {"handleIsTotal", report.handle_is_total},
          {"hoursAreMinutes", !report.hours_are_minutes.empty()},
          {"abandonedIsRate", report.service.abandoned_is_rate},
          {"serviceLevelIsCount", report.service.service_level_is_count},
          {"answerIsTotal", report.service.answer_is_total},
          {"agentsAreTime", report.service.staffed_unit_seconds.has_value()},
          {"utc", report.utc},
          {"values", list_of(report.values, values_json)}};
}

}  // namespace busyness
