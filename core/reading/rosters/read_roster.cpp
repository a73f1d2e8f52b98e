#include "core/reading/rosters/read_roster.hpp"

#include <algorithm>

#include "core/reading/cells/words.hpp"
#include "core/reading/rosters/roster_sheet.hpp"
#include "core/reading/tables/rows.hpp"

namespace busyness {
namespace {

constexpr std::size_t most_title_rows = 15;
/// The layout is told from this many rows, so that a long history is not read twice.
constexpr std::size_t rows_weighed = 150;
constexpr std::size_t most_rows = 200'000;

std::vector<SampleRow> all_rows(std::string_view text, const FileReport& report) {
  std::vector<SampleRow> found;
  for (Rows rows(text, report.delimiter); rows.next();) {
    const auto& cells = rows.cells();
    const auto is_blank = [](std::string_view cell) { return trimmed(cell).empty(); };
    if (rows.line() < report.first_rows.front().line || std::all_of(cells.begin(), cells.end(), is_blank)) continue;
    if (found.size() == most_rows)
      throw Refusal("too-large",
                    "A roster can have at most " + format_number(most_rows) + " rows. Export fewer weeks.");
    found.push_back({rows.line(), {cells.begin(), cells.end()}});
  }
  return found;
}

using LayoutSurvey = Survey (*)(RosterSheet&);

struct Candidate {
  int header = no_header;
  LayoutSurvey survey = survey_shift_list;
  Evidence evidence = Evidence::none;
};

/// Whether a row has a whole date with more of the same under it, as no headings have.
bool is_dated_like_data(std::span<const SampleRow> rows) {
  constexpr std::size_t shortest_date = 8;
  for (int column = 0; rows.size() > 2 && column < std::ssize(rows.front().cells); ++column) {
    const auto is_date = [&](const SampleRow& row) {
      const std::string_view cell = cell_of(row, column);
      return cell.size() >= shortest_date && kind_of(cell) >= Kind::date && !parse_shift(cell);
    };
    if (is_date(rows[0]) && is_date(rows[1]) && is_date(rows[2])) return true;
  }
  return false;
}

/// Tries each layout under each row that could be the headings.
Candidate likeliest_layout(std::span<const SampleRow> sample, const FileOptions& options) {
  const auto is_chosen = [&](Role role) { return options.columns[static_cast<int>(role)].has_value(); };
  const bool is_list = is_chosen(Role::shift_start) || is_chosen(Role::shift_end) || is_chosen(Role::shift);
  std::vector<LayoutSurvey> surveys{survey_people_by_days, survey_shift_list, survey_roster_grid};
  if (options.layout || is_list) {
    const RosterLayout layout = options.layout.value_or(RosterLayout::shift_list);
    surveys = {layout == RosterLayout::shift_list ? survey_shift_list
               : layout == RosterLayout::grid     ? survey_roster_grid
                                                  : survey_people_by_days};
  }

  std::optional<Candidate> best;
  std::pair<Evidence, int> best_merit;
  const int rows = static_cast<int>(options.header_line ? sample.size() : std::min(sample.size(), most_title_rows + 1));
  for (int header = no_header; header < rows; ++header) {
    const int line = header == no_header ? 0 : sample[header].line;
    if (options.header_line.value_or(line) != line || (!options.header_line && header + 1 == std::ssize(sample)))
      continue;
    if (!options.header_line && header != no_header && is_dated_like_data(sample.subspan(header))) continue;
    // A title has fewer words than the headings have.
    const int words = header == no_header ? 0 : count_words(sample[header]);
    for (const LayoutSurvey survey : surveys) {
      FileReport report;
      RosterSheet sheet(sample, header, options, report);
      Evidence evidence = Evidence::none;
      try {
        evidence = survey(sheet).evidence;
      } catch (const Refusal&) {
        continue;  // a chosen column is not among this row's headings
      }
      if (best && std::pair(evidence, words) <= best_merit) continue;
      best_merit = {evidence, words};
      best = {header, evidence == Evidence::none && surveys.size() > 1 ? survey_shift_list : survey, evidence};
    }
  }
  if (!best && options.header_line > 0 &&
      std::none_of(sample.begin(), sample.end(), [&](const SampleRow& row) { return row.line == options.header_line; }))
    refuse_argument("headerLine", "must be a line with headings, but is " + format_number(*options.header_line));
  return best.value_or(Candidate{.header = 0});
}

std::string_view without_mark(std::string_view text) { return text.starts_with("\ufeff") ? text.substr(3) : text; }

}  // namespace

Evidence weigh_roster(const InputFile& file) {
  try {
    FileReport report;
    return likeliest_layout(sample_file(without_mark(file.text), file.options, rows_weighed, report), file.options)
        .evidence;
  } catch (const Refusal&) {
    return Evidence::none;
  }
}

RosterFile read_roster(const InputFile& file, int today) {
  const std::string_view text = without_mark(file.text);
  RosterFile result;
  FileReport& report = result.report;
  report.roster.emplace();
  try {
    const std::vector<SampleRow> sample = sample_file(text, file.options, rows_weighed, report);
    const Candidate layout = likeliest_layout(sample, file.options);
    show_rows(sample, layout.header + 1, report);
    const std::vector<SampleRow> rows = all_rows(text, report);
    RosterSheet sheet(rows, layout.header, file.options, report, today);
    const Survey survey = layout.survey(sheet);
    sheet.list_values();
    if (!survey.read) {
      throw Refusal(
          "missing-column",
          "No days with shifts or people were recognised. Choose the columns of the day, the start and the end.",
          {.field = "columns", .line = report.header_line});
    }
    survey.read();
    report.roster->codes = sheet.codes.used();
    require_readable(file.options.shift_codes);
    result.reading = sheet.finish();
  } catch (const Refusal& refusal) {
    result.refusal = refusal;
    show_line(text, refusal.place.line, report);
  }
  return result;
}

}  // namespace busyness
