#include "core/reading/read.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/mapping.hpp"

namespace busyness::calls {
namespace {

constexpr auto role_names = std::to_array(
    {"date",      "time",  "queue",    "forecast",   "actual",  "handled",   "handle",       "talk",         "hold",
     "wrap",      "wait",  "outcome",  "agents",     "year",    "month",     "day",          "minute",       "callId",
     "direction", "agent", "duration", "answeredAt", "endedAt", "abandoned", "serviceLevel", "answerSeconds"});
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

Json columns_json(const Columns& columns) {
  Json json;
  for (int role = 0; role < role_count; ++role)
    json[role_names[role]] = columns[role] == no_column ? Json() : Json(columns[role]);
  return json;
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
          {"firstRows", list_of(report.first_rows,
                                [](const SampleRow& row) {
                                  Json json;
                                  json["line"] = row.line;
                                  json["cells"] = row.cells;
                                  return json;
                                })},
          {"headerLine", report.header_line},
          {"headings", report.headings},
          {"shape", name_of(report.shape, shape_names)},
          {"format", report.format == LogFormat::none ? Json() : Json(name_of(report.format, format_names))},
          {"columns", columns_json(report.columns)},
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

}  // namespace

Json read(Fields& request) {
  Exchange& exchange = request.exchange();
  std::vector<InputFile> files;
  request.for_each_object("files", [&](Fields& fields) {
    files.push_back({exchange.files.at(files.size()), read_file_options(fields)});
  });
  ReadOptions options{.period_minutes = request.optional_number("periodMinutes"),
                      .add_queues = request.optional_flag("addQueues").value_or(false),
                      .today = to_day(request.number("today"), "today"),
                      .on_progress = exchange.on_progress};
  options.target_seconds = request.optional_number("targetSeconds").value_or(options.target_seconds);
  request.for_each_object("zone", [&](Fields& change) {
    options.zone.push_back({change.number("utc"), change.number("offset")});
  });

  Reading reading = read_history(files, options);
  Json json{{"queues", Json::array()}, {"notices", Json::array()}, {"files", list_of(reading.files, report_json)}};
  for (History& queue : reading.queues) json["queues"].push_back(history_json(std::move(queue), exchange));
  for (std::size_t i = 0; i < reading.files.size(); ++i) add_notices(json["notices"], reading.files[i].notices, i);
  add_notices(json["notices"], reading.notices, std::nullopt);
  if (reading.refusal) json["refusal"] = refusal_json(*reading.refusal);
  if (reading.refused_file) json["refusal"]["file"] = *reading.refused_file;
  return json;
}

}  // namespace busyness::calls
