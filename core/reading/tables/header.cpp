#include "core/reading/tables/header.hpp"

#include <algorithm>
#include <set>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/heading_words.hpp"
#include "core/reading/logs/phone_formats.hpp"
#include "core/reading/tables/grid_headings.hpp"
#include "core/reading/tables/sample.hpp"

namespace busyness {
namespace {

constexpr std::size_t most_title_rows = 60;

int count_kind(const SampleRow& row, Kind kind) {
  return static_cast<int>(std::count_if(row.cells.begin(), row.cells.end(),
                                        [&](const std::string& cell) { return kind_of(trimmed(cell)) == kind; }));
}

int count_filled(const SampleRow& row) { return static_cast<int>(row.cells.size()) - count_kind(row, Kind::blank); }

int count_understood(const SampleRow& row) {
  return static_cast<int>(std::count_if(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
    return kind_of(trimmed(cell)) == Kind::text && understand_heading(cell).role;
  }));
}

bool has_date(const SampleRow& row) {
  return std::any_of(row.cells.begin(), row.cells.end(),
                     [](const std::string& cell) { return kind_of(trimmed(cell)) >= Kind::date; });
}

/// A row of times, or of dates, with numbers under them.
std::optional<Shape> grid_shape(const SampleRow& row, std::span<const SampleRow> below) {
  if (below.empty()) return std::nullopt;
  // Numbers are times only above the first date, or else they might be one day's calls.
  if (!has_date(row) && has_date(below.front()) && !numbered_times(row.cells).empty()) return Shape::day_rows;
  if (count_kind(row, Kind::number) > 0) return std::nullopt;
  if (has_date(below.front()) && !weekday_columns(row.cells).empty()) return Shape::day_rows;
  for (const Kind across : {Kind::time, Kind::date}) {
    std::set<std::string_view> labels;
    int over_numbers = 0;
    for (int column = 0; column < static_cast<int>(row.cells.size()); ++column) {
      const Kind kind = kind_of(cell_of(row, column));
      if (kind != across && (across != Kind::date || kind != Kind::date_time)) continue;
      labels.insert(cell_of(row, column));
      if (over_numbers < 2 && usual_kind(below.first(std::min<std::size_t>(below.size(), 30)), column) == Kind::number)
        ++over_numbers;
    }
    // A title such as "From, 2026-03-02, To, 2026-03-16" is followed by the real headings.
    const bool headings_follow = std::any_of(
        below.begin(), below.begin() + std::min<std::ptrdiff_t>(std::ssize(below), 10), [](const SampleRow& next) {
          return count_understood(next) >= 2 && count_kind(next, Kind::text) == count_filled(next);
        });
    if (labels.size() >= 2 && over_numbers >= 2 && (labels.size() > 2 || !headings_follow)) {
      return across == Kind::time ? Shape::day_rows : Shape::day_columns;
    }
  }
  return std::nullopt;
}

/// The first row whose values are mostly of the kinds that their columns usually hold.
std::size_t first_data_row(std::span<const SampleRow> sample) {
  const auto body = sample.subspan(std::min(sample.size() / 3, most_title_rows));
  std::vector<Kind> usual;
  for (std::size_t column = 0; column < std::min<std::size_t>(body[body.size() / 2].cells.size(), 200); ++column) {
    usual.push_back(usual_kind(body, static_cast<int>(column)));
  }
  for (std::size_t i = 0; i < std::min(sample.size(), most_title_rows); ++i) {
    int agree = 0;
    int differ = 0;
    for (std::size_t column = 0; column < usual.size(); ++column) {
      const Kind kind = kind_of(cell_of(sample[i], static_cast<int>(column)));
      if (usual[column] <= Kind::text || kind == Kind::blank) continue;
      ++(kind == usual[column] || (kind == Kind::date && usual[column] == Kind::date_time) ? agree : differ);
    }
    const bool is_label_and_value = count_filled(sample[i]) <= 2 && cell_of(sample[i], 0).ends_with(':');
    const auto value_columns = std::count_if(usual.begin(), usual.end(), [](Kind kind) { return kind > Kind::text; });
    if (agree > differ && !is_label_and_value && (agree > 1 || value_columns <= 2)) return i;
  }
  return std::min<std::size_t>(1, sample.size());
}

/// The row above the data that reads most like headings.
std::optional<std::size_t> best_header(std::span<const SampleRow> sample, std::size_t data_start) {
  const int width = data_start < sample.size() ? count_filled(sample[data_start]) : 1;
  std::optional<std::size_t> best;
  int best_score = 0;
  for (std::size_t i = 0; i < data_start; ++i) {
    const int texts = count_kind(sample[i], Kind::text);
    if (texts < std::min(width, 2) || 2 * texts <= count_filled(sample[i])) continue;
    const int score = texts + 2 * count_understood(sample[i]);
    if (score >= best_score) {
      best = i;
      best_score = score;
    }
  }
  return best;
}

/// Of two exports that were joined end to end, the second may be the longer. The table starts at the first.
std::size_t first_of_its_kind(std::span<const SampleRow> sample, std::size_t header) {
  const std::set<std::string_view> names(sample[header].cells.begin(), sample[header].cells.end());
  for (std::size_t i = 0; i + 1 < header; ++i) {
    const auto& cells = sample[i].cells;
    const auto shared = std::count_if(cells.begin(), cells.end(),
                                      [&](const std::string& cell) { return !cell.empty() && names.contains(cell); });
    // A daily summary may have most of the same headings, but has no times.
    const bool is_alike = shared == count_filled(sample[header]) ||
                          (2 * shared > count_filled(sample[header]) && count_kind(sample[i + 1], Kind::date_time) > 0);
    if (shared > 1 && is_alike && has_date(sample[i + 1])) return i;
  }
  return header;
}

/// A heading such as "Forecast" or "Billing" over "Calls" and "AHT", merged across its columns, belongs to each of
/// them.
void add_upper_headings(const SampleRow& upper, std::vector<std::string>& headings) {
  const auto is_series = [](const std::string& cell) {
    const Heading heading = understand_heading(cell);
    return heading.role == Role::forecast || heading.role == Role::actual;
  };
  const bool names_series = std::count_if(upper.cells.begin(), upper.cells.end(), is_series) >= 2;
  if (count_kind(upper, Kind::text) < 2) return;
  const std::multiset<std::string> lower(headings.begin(), headings.end());
  std::string_view group;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (const auto cell = cell_of(upper, static_cast<int>(column)); !cell.empty()) group = cell;
    const bool is_repeated = !headings[column].empty() && lower.count(headings[column]) > 1;
    if (!group.empty() && (names_series || is_repeated))
      headings[column] = std::string(trimmed(std::string(group) + " " + headings[column]));
  }
}

bool is_unit(const HeadingWords& cell) {
  return cell.has(Sense::seconds, Sense::minutes, Sense::hours, Sense::milliseconds, Sense::share) ||
         cell.has_word("h");
}

/// Such as "calls", "(s)", "%" and "hh:mm", each under a heading.
bool is_units_row(const SampleRow& row, const SampleRow& above) {
  using enum Sense;
  constexpr Senses unit_words =
      sense_set(seconds, minutes, hours, milliseconds, share, call, count, agents, filler, date, time, day, year, utc);
  if (count_kind(above, Kind::text) < 2 || count_kind(row, Kind::text) != count_filled(row)) return false;
  bool has_unit = false;
  bool has_label = false;
  for (int column = 0; column < std::ssize(row.cells); ++column) {
    const std::string_view cell = cell_of(row, column);
    if (kind_of(cell) == Kind::blank) continue;
    const HeadingWords meaning(cell);
    const bool is_pattern = meaning.has_word("h|hh|mm|ss|dd|yy|yyyy|tt|jj|jjjj|aaaa|hhmm|unit|units|einheit");
    if (cell_of(above, column).empty() || (!is_pattern && meaning.count_others(unit_words) > 0)) return false;
    has_unit |= is_pattern || cell == "#" || (is_unit(meaning) && meaning.words().size() == 1);
    has_label |= !is_pattern && meaning.has(date, time, day, year);
  }
  return has_unit || (!has_label && count_understood(above) > 0);
}

void add_units(const SampleRow& units, std::vector<std::string>& headings) {
  for (int column = 0; column < std::ssize(headings); ++column) {
    std::string unit(cell_of(units, column));
    std::erase_if(unit, [](char c) { return std::string_view("()[]").find(c) != std::string_view::npos; });
    if (unit.find(':') == std::string::npos && is_unit(HeadingWords(unit)))
      headings[column] += " (" + (unit == "h" ? "hours" : unit) + ")";
  }
}

}  // namespace

std::size_t find_header(std::span<const SampleRow> sample, const FileOptions& options, FileReport& report) {
  if (options.header_line.value_or(0) == 0 && options.shape.value_or(Shape::call_log) == Shape::call_log &&
      name_unheaded_fields(sample, report))
    return 0;
  std::optional<std::size_t> header;
  if (options.header_line > 0) {
    const auto row =
        std::find_if(sample.begin(), sample.end(), [&](const SampleRow& r) { return r.line == options.header_line; });
    if (row == sample.end())
      refuse_argument("headerLine", "must be a line with headings, but is " + format_number(*options.header_line));
    header = row - sample.begin();
    report.shape = grid_shape(*row, sample.subspan(*header + 1)).value_or(Shape::periods);
  } else if (!options.header_line) {
    for (std::size_t i = 0; i < std::min(sample.size(), most_title_rows) && !header; ++i) {
      if (const auto shape = grid_shape(sample[i], sample.subspan(i + 1))) {
        header = i;
        report.shape = *shape;
      }
    }
    if (!header) header = best_header(sample, first_data_row(sample));
    if (header && report.shape == Shape::periods) header = first_of_its_kind(sample, *header);
    if (header > 0U && is_units_row(sample[*header], sample[*header - 1])) --*header;
  }
  report.shape = options.shape.value_or(report.shape);
  if (!header) return first_data_row(sample);

  report.header_line = sample[*header].line;
  for (const std::string& cell : sample[*header].cells) report.headings.emplace_back(trimmed(cell));
  if (*header > 0 && report.shape == Shape::periods) add_upper_headings(sample[*header - 1], report.headings);
  if (*header + 2 >= sample.size() || !is_units_row(sample[*header + 1], sample[*header])) return *header + 1;
  add_units(sample[*header + 1], report.headings);
  return *header + 2;
}

}  // namespace busyness
