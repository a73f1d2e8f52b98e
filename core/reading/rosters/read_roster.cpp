#include "core/reading/rosters/read_roster.hpp"

#include <algorithm>

#include "core/reading/cells/words.hpp"
#include "core/reading/rosters/roster_sheet.hpp"
#include "core/reading/tables/rows.hpp"

namespace busyness {
namespace {

constexpr std::size_t most_title_rows = 6;
/// The layout is told from this many rows, so that a long history is not read twice.
constexpr std::size_t sampled_rows = 100;
constexpr std::size_t most_rows = 200'000;

constexpr std::string_view roster_words =
    "roster*|rota|rotas|schedule*|shift*|staff*|agents|headcount|dienstplan*|schichtplan*|planning|turnos|escala|"
    "rooster*";
constexpr std::string_view call_words = "calls|contacts|volume*|forecast*|offered|actual*";

std::vector<SampleRow> all_rows(std::string_view text, char delimiter) {
  std::vector<SampleRow> found;
  for (Rows rows(text, delimiter); rows.next();) {
    const auto& cells = rows.cells();
    if (std::all_of(cells.begin(), cells.end(), [](std::string_view cell) { return trimmed(cell).empty(); })) continue;
    if (found.size() == most_rows)
      throw Refusal("too-large",
                    "A roster can have at most " + format_number(most_rows) + " rows. Export fewer weeks.");
    found.push_back({rows.line(), {cells.begin(), cells.end()}});
  }
  return found;
}

std::optional<RosterReading> read_under(std::span<const SampleRow> rows, std::size_t header, const FileOptions& options,
                                        bool is_expected, int today) {
  std::string titles = options.name;
  for (const SampleRow& row : rows.first(header + 1)) titles += " " + std::string(cell_of(row, 0));
  const Words title(titles);
  const RosterSheet sheet(rows[header], rows.subspan(header + 1), options, today);
  if (auto reading = read_shift_list(sheet)) return reading;
  if (auto reading = read_people_by_days(sheet)) return reading;
  if (!is_expected && title.has(call_words)) return std::nullopt;
  return read_roster_grid(sheet, is_expected || title.has(roster_words));
}

bool has_roster_under(std::span<const SampleRow> sample, std::size_t header, FileOptions options, bool is_expected,
                      int today) {
  options.skip_bad_rows = true;
  try {
    return read_under(sample, header, options, is_expected, today).has_value();
  } catch (const Refusal&) {
    // Only a sheet that has a roster's layout gets as far as a refusal, which the rows beyond the sample may settle.
    return true;
  }
}

}  // namespace

std::optional<RosterReading> read_roster(const InputFile& file, bool is_expected, int today) {
  std::string_view text = file.text;
  if (text.starts_with("\ufeff")) text.remove_prefix(3);
  const char delimiter = file.options.delimiter.value_or(detect_delimiter(text));
  const std::vector<SampleRow> sample = sample_rows(text, delimiter, sampled_rows);
  for (std::size_t header = 0; header + 1 < std::min(sample.size(), most_title_rows + 2); ++header) {
    if (!has_roster_under(sample, header, file.options, is_expected, today)) continue;
    return read_under(all_rows(text, delimiter), header, file.options, is_expected, today);
  }
  return std::nullopt;
}

FileKind kind_of_history(const History& history, bool is_roster_expected, int today) {
  const bool has_actuals = any_known(history.actual);
  const bool has_forecast = any_known(history.forecast);
  // An exported plan has both a forecast and people, and can serve as either.
  if (!has_actuals && (!has_forecast || (is_roster_expected && !history.agents.empty()))) return FileKind::roster;
  if (!has_actuals) return FileKind::forecast;
  const bool lies_ahead = !history.start.empty() && day_of(history.start.front()) > today;
  return lies_ahead && !has_forecast ? FileKind::forecast : FileKind::history;
}

}  // namespace busyness
