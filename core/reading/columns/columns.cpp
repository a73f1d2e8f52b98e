#include "core/reading/columns/columns.hpp"

#include <algorithm>
#include <set>

#include "core/messages/refusal.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/column_steps.hpp"
#include "core/reading/columns/handle_columns.hpp"
#include "core/reading/logs/phone_formats.hpp"

namespace busyness {
namespace {

bool names_measures(const ColumnPicker& picker, const ColumnProfile& p) {
  if (p.kind != Kind::text || p.distinct < 2 || p.distinct > 12) return false;
  std::set<std::string_view> texts;
  for (const SampleRow& row : picker.body) texts.insert(cell_of(row, p.index));
  std::set<std::optional<Role>> roles;
  for (const std::string_view text : texts) roles.insert(understand_heading(text).role);
  return roles.contains(Role::forecast) && roles.contains(Role::actual);
}

void assign_grid(ColumnPicker& picker) {
  std::erase_if(picker.profiles, [&](const ColumnProfile& p) {
    return p.index > 0 && kind_of(picker.report.column_name(p.index)) >= Kind::number;
  });
  pick_when(picker);
  picker.facts.measure = picker.find([&](const ColumnProfile& p) { return names_measures(picker, p); });
  pick_queue(picker);
}

void settle_actual(ColumnPicker& picker) {
  FileReport& report = picker.report;
  const ColumnProfile* actual = picker.holder(Role::actual);
  picker.facts.actual_is_vague = actual != nullptr && !picker.is_chosen(Role::actual) &&
                                 (actual->heading.is_vague || actual->heading.role != Role::actual);
  if (!picker.is_open(Role::actual) || !report.has(Role::handled)) return;
  report.assign(Role::actual, report.column(Role::handled));
  for (QueueColumns& queue : report.queue_columns)
    queue.columns[static_cast<int>(Role::actual)] = column_of(queue.columns, Role::handled);
}

/// A forecasting tool may export each period's forecast as it stood one, two and three days before.
void pick_lead(ColumnPicker& picker) {
  if (!picker.report.has(Role::forecast) || !picker.report.has_dates() || picker.options.repeats) return;
  picker.facts.lead = picker.find([&](const ColumnProfile& p) {
    return p.kind == Kind::number &&
           Words(picker.report.column_name(p.index)).has("distance|horizon*|lead|ahead|lag|vorlauf") &&
           picker.repeats(p.index) < picker.repeats();
  });
}

void assign_table(ColumnPicker& picker) {
  FileReport& report = picker.report;
  if (report.format == LogFormat::none) keep_one_table(picker);
  pick_when(picker);
  picker.facts.measure = picker.find([&](const ColumnProfile& p) { return names_measures(picker, p); });
  pick_values(picker);
  if (report.format == LogFormat::none) weigh_people(picker);
  if (!picker.options.shape && looks_like_log(picker)) report.shape = Shape::call_log;
  if (report.shape == Shape::call_log) {
    pick_log_columns(picker);
    return pick_queue(picker);
  }
  pick_lead(picker);
  pick_queue(picker);
  refuse_summary(picker);
  report.has_named_calls = report.has(Role::actual) || report.has(Role::handled) || report.has(Role::forecast);
  pick_unnamed_counts(picker);
  settle_actual(picker);
  choose_handle_parts(picker.options, report);
  pick_service_columns(picker);
}

}  // namespace

int resolve_column(const ColumnChoice& choice, const FileReport& report, std::string_view field) {
  const auto missing = [&](const std::string& which) {
    return Refusal("missing-column", "The file has no column " + which + ".", {.field = std::string(field)});
  };
  if (const int* number = std::get_if<int>(&choice)) {
    const auto reaches = [&](const SampleRow& row) { return *number < std::ssize(row.cells); };
    if (*number >= std::ssize(report.headings) &&
        std::none_of(report.first_rows.begin(), report.first_rows.end(), reaches)) {
      throw missing("number " + format_number(*number));
    }
    return *number;
  }
  const auto& name = std::get<std::string>(choice);
  auto found = std::find(report.headings.begin(), report.headings.end(), trimmed(name));
  if (found == report.headings.end()) {
    const Words wanted(name);
    found = std::find_if(report.headings.begin(), report.headings.end(), [&](const std::string& heading) {
      return !wanted.text().empty() && Words(heading).text() == wanted.text();
    });
  }
  if (found == report.headings.end()) {
    // A row of units under the headings is added to them.
    found = std::find_if(report.headings.begin(), report.headings.end(),
                         [&](const std::string& heading) { return heading.starts_with(name + " ("); });
  }
  if (found == report.headings.end()) throw missing("headed " + in_quotes(name));
  return static_cast<int>(found - report.headings.begin());
}

ColumnFacts assign_columns(std::span<const SampleRow> body, const FileOptions& options, FileReport& report) {
  ColumnPicker picker(body, options, report);
  if (report.shape == Shape::day_rows || report.shape == Shape::day_columns) {
    assign_grid(picker);
  } else if (report.format == LogFormat::queue_log) {
    pick_event_columns(picker);
    return picker.facts;
  } else {
    assign_table(picker);
  }
  report_unused_columns(picker, picker.report_narrow_wins());
  return picker.facts;
}

}  // namespace busyness
