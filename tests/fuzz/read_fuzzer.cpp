#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "core/reading/file_kind.hpp"
#include "core/reading/read.hpp"
#include "core/reading/rosters/read_roster.hpp"

namespace {

using namespace busyness;

void require(bool holds) {
  if (!holds) std::abort();
}

void check(const History& history) {
  require(history.start.empty() || history.start.size() == history.size());
  require(std::is_sorted(history.start.begin(), history.start.end()));
  require(std::all_of(history.start.begin(), history.start.end(), [](double start) { return std::isfinite(start); }));
  require(history.period_minutes.value_or(1) > 0);
  const auto is_bad = [](double value) { return value < 0 || std::isinf(value); };
  for (const auto* column : {&history.forecast, &history.actual, &history.handle_seconds})
    require(column->size() == history.size() && std::none_of(column->begin(), column->end(), is_bad));
  for (const auto* column : {&history.agents, &history.abandoned, &history.service_level, &history.answer_seconds})
    require(column->empty() ||
            (column->size() == history.size() && std::none_of(column->begin(), column->end(), is_bad)));
  require(
      std::none_of(history.service_level.begin(), history.service_level.end(), [](double share) { return share > 1; }));
  for (const auto& seconds : {history.patience_seconds, history.logged_handle_seconds})
    require(!seconds || (std::isfinite(*seconds) && *seconds >= 0));
}

void check(const RosterFile& file) {
  require(file.reading.has_value() != file.refusal.has_value());
  if (!file.reading) return;
  const Roster& roster = file.reading->roster;
  require(!roster.known.empty() && file.reading->break_hours >= 0 && std::isfinite(file.reading->shifts));
  for (const Stretch& stretch : roster.worked) require(stretch.start <= stretch.end && stretch.people >= 0);
  require(std::isfinite(hours_in(roster.worked)));
  // On the roster's own first day, and in a week that it has to stand in for.
  for (const double start : {roster.known.front().start, 0.0}) require(!(cover(roster, {&start, 1}, 30).people[0] < 0));
}

/// The options come from the input's length, so that every byte of a sample file stays the file's.
FileOptions options_for(std::size_t bits) {
  FileOptions options{.skip_bad_rows = bits % 2 == 1};
  if (bits % 7 == 0) options.shape = static_cast<Shape>(bits / 7 % 4);
  if (bits % 5 == 0) options.date_order = static_cast<DateOrder>(bits / 5 % 3);
  if (bits % 11 == 0) options.columns[bits / 11 % role_count] = static_cast<int>(bits % 4) - 1;
  if (bits % 13 == 0) options.header_line = static_cast<int>(bits % 3);
  options.is_sheet = bits % 17 == 0;
  if (bits % 19 == 0) options.layout = static_cast<RosterLayout>(bits / 19 % 3);
  if (bits % 23 == 0) options.break_columns = {{static_cast<int>(bits % 5)}};
  if (bits % 3 == 1) options.shift_codes = {{"E", "6-14"}, {"N", "22:00-06:00"}, {"L", "off"}};
  return options;
}

}  // namespace

/// A form feed splits the input into two files.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  const std::size_t split = text.find('\f');
  std::vector<InputFile> files{{text.substr(0, split), options_for(size)}};
  if (split != std::string_view::npos) files.push_back({text.substr(split + 1), options_for(size / 2)});
  ReadOptions options{.add_queues = size % 3 == 0};
  if (size % 4 == 0) options.period_minutes = 60;
  if (size % 6 == 1) options.zone = {{0, 3.6e6}, {1.7725e12, 7.2e6}};

  const Reading reading = read_history(files, options);
  require(reading.refusal.has_value() == reading.queues.empty());
  for (const History& history : reading.queues) check(history);

  check(read_roster(files.front(), options.today));
  // Weighing reads the file several times over.
  if (size % 8 == 0) require(!weigh_readings(std::array{SheetStart{files.front()}}, options.today).empty());
  return 0;
}
