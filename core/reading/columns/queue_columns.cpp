#include <algorithm>
#include <cmath>

#include "core/history/history.hpp"
#include "core/reading/cells/words.hpp"
#include "core/reading/columns/column_steps.hpp"
#include "core/reading/columns/heading_words.hpp"
#include "core/reading/columns/unheaded.hpp"

namespace busyness {
namespace {

using Candidates = std::vector<const ColumnProfile*>;

bool is_sum(const ColumnProfile& total, const Candidates& parts) {
  std::size_t rows = 0;
  std::size_t agreeing = 0;
  for (std::size_t row = 0; row < total.values.size(); ++row) {
    double sum = 0;
    for (const ColumnProfile* part : parts) sum += std::isnan(part->values[row]) ? 0 : part->values[row];
    rows += std::isnan(total.values[row]) ? 0 : 1;
    agreeing += std::abs(sum - total.values[row]) <= 1 + 0.01 * sum ? 1 : 0;  // forecasts are rounded
  }
  return parts.size() > 1 && 10 * agreeing > 9 * rows;
}

/// A column that is the sum of the others is no queue, whatever its heading.
void drop_sum(Candidates& counts, FileReport& report) {
  const auto is_smaller = [](const ColumnProfile* a, const ColumnProfile* b) {
    return known_total(a->values) < known_total(b->values);
  };
  if (counts.size() < 3) return;
  Candidates parts = counts;
  const ColumnProfile* largest = *std::max_element(parts.begin(), parts.end(), is_smaller);
  std::erase(parts, largest);
  if (!is_sum(*largest, parts)) return;
  report.notices.add("total-column", "The column " + in_quotes(report.column_name(largest->index)) +
                                         " is the sum of the others, so it is not a queue.");
  counts = std::move(parts);
}

/// Numbers under a heading that says nothing, or that could be a queue's name.
Candidates unnamed_counts(const ColumnPicker& picker) {
  Candidates counts;
  Candidates quiet;
  int calendar_names = 0;
  for (const ColumnProfile& p : picker.profiles) {
    const bool says_nothing = !p.heading.is_other && (!p.heading.role || p.heading.role == Role::queue);
    if (!picker.is_free(p) || p.kind != Kind::number || !says_nothing) continue;
    // A column for each weekday or month is a pattern, with no dates to go by.
    const std::string heading = picker.report.column_name(p.index);
    if (!is_digit(heading.front()) && (parse_weekday(heading) || parse_month(heading)) && ++calendar_names > 2)
      return {};
    if (p.misfit == Misfit::none) counts.push_back(&p);
    if (p.misfit == Misfit::flag || p.misfit == Misfit::constant) quiet.push_back(&p);
  }
  return counts.empty() && quiet.size() == 1 ? quiet : counts;
}

/// The words of a heading that make up `qualifier`, as they were written.
std::string as_written(std::string heading, const std::string& qualifier) {
  std::replace_if(
      heading.begin(), heading.end(),
      [](char c) { return std::string_view("_()[]:").find(c) != std::string_view::npos; }, ' ');
  std::string name;
  for (const std::string_view word : split(heading, ' ')) {
    const std::string plain = HeadingWords(word).others(0);
    if (!plain.empty() && (" " + qualifier + " ").find(" " + plain + " ") != std::string::npos)
      name += (name.empty() ? "" : " ") + std::string(word);
  }
  return name.empty() ? qualifier : name;
}

/// From headings such as "Billing offered" and "Sales offered". None if a plain heading has all the calls.
std::vector<std::string> qualifiers_of_counts(const ColumnPicker& picker) {
  for (const Role role : {Role::actual, Role::forecast, Role::handled}) {
    const ColumnProfile* taken = picker.holder(role);
    if (taken == nullptr) continue;
    Candidates parts;
    std::vector<std::string> qualifiers;
    for (const ColumnProfile& p : picker.profiles) {
      const std::string& qualifier = p.heading.qualifier;
      const bool is_new = !qualifier.empty() && std::count(qualifiers.begin(), qualifiers.end(), qualifier) == 0;
      if (p.heading.role != role || p.heading.rank != taken->heading.rank || p.kind != Kind::number || !is_new ||
          p.misfit == Misfit::identifier || p.misfit == Misfit::sequence || p.misfit == Misfit::share)
        continue;
      parts.push_back(&p);
      qualifiers.push_back(qualifier);
    }
    const bool is_total = is_total_label(picker.report.column_name(taken->index), false) && is_sum(*taken, parts);
    if (parts.size() < 2 || (taken->heading.qualifier.empty() && !is_total)) return {};
    drop_sum(parts, picker.report);
    qualifiers.clear();
    for (const ColumnProfile* part : parts) qualifiers.push_back(part->heading.qualifier);
    return qualifiers;
  }
  return {};
}

/// Gives each queue the columns whose headings have its name.
std::vector<QueueColumns> queues_by_qualifier(const ColumnPicker& picker, const std::vector<std::string>& qualifiers) {
  std::vector<QueueColumns> queues(qualifiers.size());
  for (const ColumnProfile& p : picker.profiles) {
    const std::string heading = picker.report.column_name(p.index);
    const std::string words = " " + HeadingWords(heading).others(0) + " ";
    std::optional<std::size_t> owner;
    for (std::size_t i = 0; i < qualifiers.size(); ++i) {
      const bool is_longest = !owner || qualifiers[i].size() > qualifiers[*owner].size();
      if (is_longest && words.find(" " + qualifiers[i] + " ") != std::string::npos) owner = i;
    }
    const Role role = p.heading.role == Role::wait ? Role::answer_seconds : p.heading.role.value_or(Role::date);
    if (!owner || role <= Role::queue || (role > Role::agents && role < Role::abandoned) || role == Role::outcome)
      continue;
    QueueColumns& queue = queues[*owner];
    if (queue.name.empty()) queue.name = as_written(heading, qualifiers[*owner]);
    const ColumnProfile* earlier = picker.profile(column_of(queue.columns, role));
    if (earlier == nullptr || p.heading.rank > earlier->heading.rank) queue.columns[static_cast<int>(role)] = p.index;
  }
  return queues;
}

void use_queue_columns(ColumnPicker& picker, std::vector<QueueColumns> queues) {
  FileReport& report = picker.report;
  for (int role = static_cast<int>(Role::forecast); role < role_count; ++role) {
    if (role > static_cast<int>(Role::agents) && role < static_cast<int>(Role::abandoned)) continue;
    const auto has_own = [&](const QueueColumns& queue) { return queue.columns[role] != no_column; };
    const auto first = std::find_if(queues.begin(), queues.end(), has_own);
    // One handle time may serve every queue. One count cannot.
    const bool is_shared = role >= static_cast<int>(Role::handle) && role <= static_cast<int>(Role::wrap);
    if (picker.options.columns[role] || (first == queues.end() && is_shared)) {
      for (QueueColumns& queue : queues) queue.columns[role] = report.columns[role];
    } else {
      report.columns[role] = first == queues.end() ? no_column : first->columns[role];
    }
  }
  report.notices.doubt("queue-columns", "The file seems to have a column for each queue, such as " +
                                            in_quotes(queues[0].name) + " and " + in_quotes(queues[1].name) +
                                            ". If only one column holds the calls, choose it.");
  report.queue_columns = std::move(queues);
}

void guess_from_contents(ColumnPicker& picker, Candidates counts) {
  FileReport& report = picker.report;
  drop_sum(counts, report);
  const bool is_fractional =
      std::all_of(counts.begin(), counts.end(), [](const auto* p) { return p->is_fractional(); });
  const Role role = is_fractional ? Role::forecast : Role::actual;
  if (counts.size() == 1) {
    report.assign(role, counts[0]->index);
    report.notices.doubt("guessed-column", "No heading was recognised as calls, so " + picker.name(counts[0]->index) +
                                               ", the only column that could hold them, was taken for " +
                                               (is_fractional ? "the forecast." : "the actual calls."));
  } else if (counts.size() > 1 && !report.has(Role::queue)) {
    std::vector<QueueColumns> queues;
    for (const ColumnProfile* p : counts) {
      queues.push_back({report.column_name(p->index)});
      queues.back().columns[static_cast<int>(role)] = p->index;
    }
    use_queue_columns(picker, std::move(queues));
  }
}

}  // namespace

void pick_unnamed_counts(ColumnPicker& picker) {
  FileReport& report = picker.report;
  if (report.headings.empty()) {
    if (!picker.is_open(Role::forecast) || !picker.is_open(Role::actual)) return;
    std::vector<ColumnProfile> free = picker.profiles;
    std::erase_if(free, [&](const ColumnProfile& p) { return !picker.is_free(p) || p.index == picker.facts.end_time; });
    const bool may_guess_handle = picker.is_open(Role::handle) && picker.is_open(Role::talk);
    return guess_unheaded(free, picker.facts.end_time != no_column, may_guess_handle, report);
  }
  const bool has_when = report.has_dates() || report.has(Role::time);
  if (!has_when || picker.is_chosen(Role::forecast) || picker.is_chosen(Role::actual)) return;
  const bool may_have_queue_columns = picker.is_open(Role::queue) && picker.facts.measure == no_column;
  if (const auto qualifiers = qualifiers_of_counts(picker); may_have_queue_columns && !qualifiers.empty())
    return use_queue_columns(picker, queues_by_qualifier(picker, qualifiers));

  const Candidates counts = unnamed_counts(picker);
  const ColumnProfile* actual = picker.holder(Role::actual);
  const bool is_bare_total = actual != nullptr && is_total_label(report.column_name(actual->index), false) &&
                             may_have_queue_columns && !report.has(Role::forecast) && is_sum(*actual, counts);
  // Beside the agents, one column of larger counts is their work, whatever it is called.
  const ColumnProfile* agents = picker.holder(Role::agents);
  const auto is_work = [&](const ColumnProfile& p) {
    return p.misfit == Misfit::none && p.typical() > agents->typical() &&
           !HeadingWords(report.column_name(p.index)).has(Sense::needed, Sense::goal);
  };
  const bool is_roster = agents != nullptr && !(counts.size() == 1 && is_work(*counts[0]));
  const bool has_counts = actual != nullptr || report.has(Role::forecast) || report.has(Role::handled) || is_roster;
  // Rows that share their times are no periods, whatever their numbers are.
  const bool are_periods = !report.has_dates() || 2 * picker.repeats(picker.facts.second_queue) < picker.body.size();
  if (is_bare_total || (!has_counts && are_periods)) guess_from_contents(picker, counts);
}

}  // namespace busyness
