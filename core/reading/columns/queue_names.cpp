#include <algorithm>
#include <utility>

#include "core/reading/columns/column_steps.hpp"

namespace busyness {
namespace {

/// Whether each of the column's texts has all its rows together.
bool comes_in_runs(const ColumnPicker& picker, const ColumnProfile& p) {
  std::size_t runs = 0;
  std::string_view last;
  for (const SampleRow& row : picker.body) {
    const std::string_view name = cell_of(row, p.index);
    if (!name.empty() && name != std::exchange(last, name)) ++runs;
  }
  return runs == p.distinct;
}

/// Whether the cells could name queues. Under a heading such as "Queue" they may instead be seconds or callers waiting.
bool could_name_queues(const ColumnPicker& picker, const ColumnProfile& p) {
  constexpr std::size_t most_numbered = 30;  // in a log's sample
  constexpr std::size_t few_rows = 8;        // too few for a name to come again
  if (p.kind > Kind::number || p.filled == 0 || p.has_percent_signs) return false;
  const bool is_plain = p.heading.strangers == 0;
  const bool come_again = p.filled < few_rows || 2 * p.distinct <= p.filled;
  const bool is_log = picker.report.shape == Shape::call_log;
  if (p.kind == Kind::number && (!is_plain || p.is_fractional())) return false;
  if (is_log && p.kind == Kind::number) {
    const bool has_zeros = std::find(p.values.begin(), p.values.end(), 0.0) != p.values.end();
    return come_again && p.distinct <= most_numbered && !(has_zeros && p.distinct > 3);
  }
  if (is_log) return come_again || (is_plain && p.heading.rank == 4);
  if (is_plain && p.kind != Kind::number) return true;
  // Queues come one after another, or else they share their periods.

  const std::size_t repeated = picker.repeats();
  return comes_in_runs(picker, p) ? come_again || repeated > 0 : 2 * picker.repeats(p.index) < repeated;
}

/// The column, such as a channel, that tells apart rows with the same time.
void pick_splitter(ColumnPicker& picker) {
  const std::size_t repeated = picker.repeats();
  if (4 * repeated < picker.body.size() || picker.facts.is_by_agent) return;
  const int splitter = picker.find([&](const ColumnProfile& p) {
    const bool names_things = (p.kind == Kind::text && !p.has_percent_signs) || p.heading.role == Role::queue;
    return names_things && !p.is_weekday && 2 * p.distinct <= p.filled && 10 * picker.repeats(p.index) < repeated;
  });
  if (picker.report.has(Role::queue)) {
    picker.facts.second_queue = splitter;
  } else {
    picker.report.assign(Role::queue, splitter);
  }
}

}  // namespace

void pick_queue(ColumnPicker& picker) {
  FileReport& report = picker.report;
  const bool is_chosen = !picker.is_open(Role::queue);
  const bool is_one_series = report.shape != Shape::call_log && report.has_dates() && picker.repeats() == 0;
  // A phone system's records have many columns of names, and only one that says "queue" is meant so.
  const int lowest_rank = report.format == LogFormat::none ? 2 : 4;
  picker.offer(Role::queue, [&](const ColumnProfile& p) {
    const int score = p.heading.rank >= lowest_rank ? ColumnPicker::heading_score(p, Role::queue) : 0;
    if (score == 0 || !could_name_queues(picker, p)) return 0;
    return score + (p.kind == Kind::text ? 4 * ColumnPicker::clear_lead : 0);
  });
  if (report.headings.empty()) {
    const auto is_label = [](const ColumnProfile& p) {
      return p.kind == Kind::text && !p.is_weekday && !p.has_percent_signs && 3 * p.distinct <= p.filled;
    };
    const auto labels = std::count_if(picker.profiles.begin(), picker.profiles.end(),
                                      [&](const ColumnProfile& p) { return picker.is_free(p) && is_label(p); });
    if (report.shape != Shape::call_log || labels == 1) picker.offer(Role::queue, is_label);
  }
  const auto is_sparse = [&](Role role) {
    return picker.holder(role) != nullptr && 2 * picker.holder(role)->filled < picker.body.size();
  };
  // In a log, a blank queue is a call that reached none.
  picker.facts.queue_is_sparse =
      is_sparse(Role::queue) && !(report.shape == Shape::call_log && report.has(Role::call_id));
  if (is_chosen) return;
  const bool is_grouped = is_sparse(Role::date) || is_sparse(Role::month) || is_sparse(Role::queue);
  if (report.shape != Shape::call_log && !is_grouped && (report.has_dates() || report.shape == Shape::day_columns))
    pick_splitter(picker);
  const ColumnProfile* queue = picker.holder(Role::queue);
  if (queue == nullptr || report.headings.empty()) return;
  const bool is_vague = queue->distinct > 1 && (queue->heading.role != Role::queue || queue->heading.strangers > 0);
  const bool cuts_up_series =
      is_one_series && (!comes_in_runs(picker, *queue) || cell_of(picker.body.front(), queue->index).empty());
  if (is_vague || cuts_up_series)
    report.notices.doubt("guessed-column",
                         "The column " + picker.name(queue->index) + " was taken to name the queues.");
}

}  // namespace busyness
