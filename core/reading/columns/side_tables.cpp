#include <algorithm>
#include <tuple>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/column_steps.hpp"
#include "core/reading/columns/heading_words.hpp"

namespace busyness {
namespace {

/// What spreadsheets call the first column of a pivot table.
bool is_pivot_label(std::string_view heading) {
  return Words(heading).is(
      "row labels|zeilenbeschriftungen|etiquettes de lignes|etiquetas de fila|rotulos de linha|rijlabels|"
      "etichette di riga");
}

/// Neighbouring columns, with blank ones on both sides.
struct Block {
  int first = 0, last = 0;
  std::size_t height = 0;
  bool has_labels = false, has_numbers = false, has_dates = false, has_times = false, is_pivot = false;
};

std::vector<Block> blocks_of(const ColumnPicker& picker) {
  std::vector<Block> blocks;
  for (const ColumnProfile& p : picker.profiles) {
    if (p.filled == 0) continue;
    if (blocks.empty() || blocks.back().last != p.index - 1) {
      Block& block = blocks.emplace_back(Block{p.index});
      block.is_pivot =
          is_pivot_label(picker.report.column_name(p.index)) || is_pivot_label(cell_of(picker.body.front(), p.index));
      block.has_labels = block.is_pivot || p.kind != Kind::number || p.is_row_number();
    }
    Block& block = blocks.back();
    block.last = p.index;
    block.height = std::max(block.height, p.filled);
    block.has_numbers |= p.kind == Kind::number && p.index > block.first;
    block.has_dates |= p.kind >= Kind::date;
    block.has_times |= p.has_time_of_day && p.kind != Kind::number;
  }
  return blocks;
}

bool has_chosen_counts(const ColumnPicker& picker) {
  return picker.is_chosen(Role::actual) || picker.is_chosen(Role::forecast) || picker.is_chosen(Role::agents);
}

[[noreturn]] void refuse_as_no_history(const std::string& what, int line, const char* advice = "") {
  throw Refusal("missing-column",
                "The file holds " + what + ", not calls by period. Export a row for each period or each call." + advice,
                {.field = "columns", .line = line});
}

}  // namespace

void keep_one_table(ColumnPicker& picker) {
  std::vector<Block> tables = blocks_of(picker);
  std::erase_if(tables, [](const Block& block) { return !block.has_labels || !block.has_numbers; });
  if (tables.size() < 2 || has_chosen_counts(picker)) return;
  const auto merit = [](const Block& block) { return std::tuple(block.has_times, block.has_dates, block.height); };
  const Block main = *std::max_element(tables.begin(), tables.end(),
                                       [&](const Block& a, const Block& b) { return merit(a) < merit(b); });
  // A blank column may only be a spacer within one table, whose parts are then of one height.
  const auto is_apart = [&](const Block& block) {
    const auto [shorter, taller] = std::minmax(block.height, main.height);
    return block.first != main.first && (block.is_pivot || 10 * shorter < 9 * taller);
  };
  if (std::none_of(tables.begin(), tables.end(), is_apart)) return;
  if (!main.has_times && (!main.has_dates || main.is_pivot))
    refuse_as_no_history("summary tables side by side", picker.report.header_line);
  for (const Block& block : tables) {
    if (!is_apart(block)) continue;
    std::erase_if(picker.profiles,
                  [&](const ColumnProfile& p) { return p.index >= block.first && p.index <= block.last; });
  }
  picker.report.notices.doubt("side-tables", "The file has tables side by side. The one that starts with " +
                                                 picker.name(main.first) + " was read.");
}

void weigh_people(ColumnPicker& picker) {
  constexpr std::size_t fewest = 3;  // people, and periods
  const FileReport& report = picker.report;
  const ColumnProfile* people = picker.profile(picker.find([](const ColumnProfile& p) {
    const bool names_them = p.kind == Kind::text || (p.kind == Kind::number && p.heading.role == Role::agent);
    return p.heading.names_person && names_them ? static_cast<int>(p.distinct) : 0;
  }));
  if (people == nullptr || people->distinct < fewest || has_chosen_counts(picker) || picker.options.shape ||
      picker.is_chosen(Role::queue))
    return;
  const ColumnProfile* start = picker.start();
  if (start != nullptr && (start->has_stray_seconds || start->has_stray_minutes)) {
    // Beside each agent's count of calls, such a time is that of a log-in or a last call.
    const ColumnProfile* calls = picker.holder(report.has(Role::actual) ? Role::actual : Role::handled);
    if (calls != nullptr && calls->misfit == Misfit::none && calls->heading.strangers == 0 && calls->typical() > 1 &&
        people->distinct == people->filled)
      refuse_as_no_history("totals by " + picker.name(people->index), report.header_line);
    return;
  }

  const bool has_counts = report.has(Role::actual) || report.has(Role::handled) || report.has(Role::forecast);
  if (!has_counts) {
    const bool has_calls =
        report.has(Role::handle) || report.has(Role::talk) ||
        picker.find([](const ColumnProfile& p) { return p.heading.role == Role::call_id; }) != no_column;
    const bool counts_agents = report.has(Role::agents) && report.has(Role::time) && report.has_dates();
    if (!has_calls && !counts_agents && people->distinct == people->filled)
      refuse_as_no_history("a list of people", report.header_line,
                           " A roster needs days, and the start and end of each shift.");
    return;
  }
  // A bare "Name" beside calls may be a queue's.
  const std::size_t repeated = picker.repeats();
  if (!HeadingWords(report.column_name(people->index)).has(Sense::agent) || 2 * repeated < picker.body.size()) return;
  // A long file may have further periods beyond the sample.
  if (picker.body.size() - repeated < fewest && picker.body.size() < sampled_rows / 2)
    refuse_as_no_history("totals by " + picker.name(people->index), report.header_line);
  picker.facts.is_by_agent = 2 * picker.repeats(people->index) < repeated;
}

void refuse_summary(const ColumnPicker& picker) {
  const FileReport& report = picker.report;
  constexpr std::size_t fewest_labels = 3;
  if (report.has_dates() || report.has(Role::time) || report.has(Role::forecast) || has_chosen_counts(picker)) return;
  const auto labels =
      std::find_if(picker.profiles.begin(), picker.profiles.end(), [](const ColumnProfile& p) { return p.filled > 0; });
  if (labels == picker.profiles.end() || labels->distinct < std::max(labels->filled, fewest_labels) ||
      2 * labels->filled < picker.body.size())
    return;
  // "Week 1" and "Monday" may well be periods.
  const auto has_digit = [&](const SampleRow& row) {
    const std::string_view cell = cell_of(row, labels->index);
    return std::any_of(cell.begin(), cell.end(), is_digit);
  };
  const auto role = labels->heading.role;
  const bool names_things =
      labels->kind == Kind::text && !labels->is_weekday && role != Role::date && role != Role::time &&
      (role == Role::agent || role == Role::queue || std::none_of(picker.body.begin(), picker.body.end(), has_digit));
  if (names_things || is_pivot_label(report.column_name(labels->index)))
    refuse_as_no_history("totals by " + picker.name(labels->index), report.header_line);
}

}  // namespace busyness
