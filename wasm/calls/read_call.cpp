#include "core/reading/file_kind.hpp"
#include "core/reading/periods/merge.hpp"
#include "wasm/calls/calls.hpp"
#include "wasm/calls/reading_mapping.hpp"

namespace busyness::calls {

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

  const bool asks_kind = request.optional_flag("asksKind").value_or(false);
  const auto chosen = request.optional_choice<FileKind>("kind", kind_names);
  auto [reading, kind] = asks_kind ? read_as(chosen, files, options) : KnownReading{read_history(files, options), {}};
  Json json{{"queues", Json::array()}, {"notices", Json::array()}, {"files", list_of(reading.files, report_json)}};
  for (History& queue : reading.queues) json["queues"].push_back(history_json(std::move(queue), exchange));
  for (std::size_t i = 0; i < reading.files.size(); ++i) add_notices(json["notices"], reading.files[i].notices, i);
  add_notices(json["notices"], reading.notices, std::nullopt);
  if (kind) json["kind"] = name_of(*kind, kind_names);
  if (reading.refusal) json["refusal"] = refusal_json(*reading.refusal);
  if (reading.refused_file) json["refusal"]["file"] = *reading.refused_file;
  return json;
}

Json weigh(Fields& request) {
  constexpr Names<5> evidence_names{"none", "possible", "weak", "fair", "strong"};
  std::vector<SheetStart> sheets;
  request.for_each_object("files", [&](Fields& fields) {
    sheets.push_back({{request.exchange().files.at(sheets.size()), read_file_options(fields)}, fields.number("share")});
  });
  return list_of(weigh_readings(sheets, to_day(request.number("today"), "today")), [&](const WeighedReading& reading) {
    return Json{{"sheet", reading.sheet},
                {"kind", name_of(reading.kind, kind_names)},
                {"hasShifts", reading.has_shifts},
                {"evidence", name_of(reading.evidence, evidence_names)},
                {"merit", reading.merit}};
  });
}

Json merge(Fields& request) {
  constexpr Names<4> sequence_names{"continues", "overlaps", "leavesGap", "precedes"};
  const auto queues_in = [&](const char* field) {
    std::vector<History> queues;
    request.for_each_object(field, [&](Fields& fields) { queues.push_back(read_history_fields(fields)); });
    return queues;
  };
  Merged merged = merge_histories(queues_in("older"), queues_in("newer"));
  const auto difference_json = [](const Notice& notice) {
    return Json{{"code", notice.code}, {"message", notice.message}};
  };
  Json json{{"queues", Json::array()},
            {"isSameCentre", merged.differences.all().empty()},
            {"differences", list_of(merged.differences.all(), difference_json)},
            {"sequence", name_of(merged.sequence, sequence_names)},
            {"gapDays", merged.gap_days},
            {"added", merged.added},
            {"replaced", merged.replaced},
            {"notices", Json::array()}};
  for (History& queue : merged.queues) json["queues"].push_back(history_json(std::move(queue), request.exchange()));
  add_notices(json["notices"], merged.notices, std::nullopt);
  return json;
}

}  // namespace busyness::calls
