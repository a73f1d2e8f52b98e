#include "core/reading/periods/ordering.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "core/calendar/calendar.hpp"
#include "core/history/entry.hpp"

namespace busyness {
namespace {

/// The shortest gap that is common, since reports skip empty periods. A stated length must agree with it.
std::optional<double> period_length(const std::vector<double>& starts, std::optional<double> stated, Notices& notices) {
  std::map<double, std::size_t> gaps;
  std::size_t commonest = 0;
  auto last = gaps.end();
  for (std::size_t i = 1; i < starts.size(); ++i) {
    if (!(starts[i] > starts[i - 1])) continue;
    // Most gaps are the same as the one before.
    const double minutes = (starts[i] - starts[i - 1]) / ms_per_minute;
    if (last == gaps.end() || last->first != minutes) last = gaps.try_emplace(minutes).first;
    commonest = std::max(commonest, ++last->second);
  }
  const auto is_month = [](const auto& gap) {
    return gap.first > 28 * minutes_per_day && gap.first <= 31 * minutes_per_day;
  };
  const bool are_months =
      std::any_of(gaps.begin(), gaps.end(), is_month) && gaps.begin()->first >= 28 * minutes_per_day;
  if (are_months || stated == minutes_per_month) {
    notices.add("months",
                "Each period is a month, which is given as 30 days. Staffing needs periods of an hour or less.");
    return minutes_per_month;
  }
  const auto common =
      std::find_if(gaps.begin(), gaps.end(), [&](const auto& gap) { return 5 * gap.second >= commonest; });
  if (common == gaps.end()) return stated;
  const double length = stated && std::fmod(common->first, *stated) == 0 ? *stated : common->first;
  const auto is_uneven = [&](const auto& gap) { return std::fmod(gap.first, length) != 0 && gap.first < 2 * length; };
  if (std::any_of(gaps.begin(), gaps.end(), is_uneven)) {
    notices.doubt("uneven-periods",
                  "The periods are not all of one length. The usual length was taken for all of them.");
  }
  return length;
}

/// Serials that were cut to a few decimals, and counters that are polled, put starts a little off their periods.
void round_starts(std::vector<double>& starts, Notices& notices) {
  const auto offset = [](double start, double step) { return std::abs(start - step * std::round(start / step)); };
  const auto has_seconds = [](double start) { return start != ms_per_minute * std::floor(start / ms_per_minute); };
  if (std::none_of(starts.begin(), starts.end(), has_seconds)) return;
  // A serial with three decimals can be 86 seconds out, and one with four can be 9.
  for (const auto& [minutes, seconds_out] : {std::pair{5, 90}, {1, 10}}) {
    const double step = minutes * ms_per_minute;
    bool fits = true;
    for (std::size_t i = 0; i < starts.size() && fits; ++i) {
      const double gap = i > 0 ? std::abs(starts[i] - starts[i - 1]) : 0;
      fits = offset(starts[i], step) <= 1000 * seconds_out && (gap < step / 10 || gap > step / 2);
    }
    if (!fits) continue;
    for (double& start : starts) start = step * std::round(start / step);
    return notices.add("rounded-times", "The times are a few seconds off whole periods, and were rounded to them.");
  }
}

/// Clocks go back in the small hours of a Sunday: in autumn, or in April south of the equator.
bool may_be_clock_change(double start) {
  const int month = civil_date(day_of(start)).month;
  return weekday_of(day_of(start)) == 6 && minute_of_day(start) < 180 && (month == 4 || (month >= 9 && month <= 11));
}

bool is_same(const Entry& a, const Entry& b) {
  return std::all_of(entry_values.begin(), entry_values.end(), [&](auto value) {
    return a.*value == b.*value || (std::isnan(a.*value) && std::isnan(b.*value));
  });
}

/// Such as a forecast row and an actual row for one period.
bool is_complement(const Entry& a, const Entry& b) {
  return std::all_of(entry_values.begin(), entry_values.end(),
                     [&](auto value) { return std::isnan(a.*value + b.*value); });
}

class Sorted {
 public:
  explicit Sorted(const RawQueue& queue) : queue_(queue), order_(queue.lines.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(),
                     [&](int a, int b) { return queue.history.start[a] < queue.history.start[b]; });
  }

  [[nodiscard]] std::size_t size() const { return order_.size(); }
  [[nodiscard]] Entry operator[](std::size_t i) const { return entry_at(queue_.history, order_[i]); }
  [[nodiscard]] int line(std::size_t i) const { return queue_.lines[order_[i]]; }

  /// Whether most periods come in several different rows, which are then parts of a whole and not corrections.
  [[nodiscard]] bool comes_in_parts() const {
    std::size_t periods = 1;
    std::size_t parts = 0;
    for (std::size_t i = 1; i < size(); ++i) {
      const Entry a = (*this)[i - 1];
      const Entry b = (*this)[i];
      if (a.start != b.start) ++periods;
      if (a.start == b.start && !is_same(a, b) && !is_complement(a, b)) ++parts;
    }
    return 2 * parts > periods;
  }

  [[nodiscard]] bool has_times_of_day() const {
    const auto& starts = queue_.history.start;
    return std::any_of(starts.begin(), starts.end(), [](double start) { return minute_of_day(start) != 0; });
  }

 private:
  const RawQueue& queue_;
  std::vector<int> order_;
};

Entry resolve_repeat(const Entry& kept, const Entry& next, std::optional<Repeats> rule, int line, Notices& notices) {
  if (is_complement(kept, next)) return completed(kept, next);
  if (rule == Repeats::add) {
    notices.add("repeated-period", "Some periods have several rows, which were added up.", line);
    return added(kept, next);
  }
  if (is_same(kept, next)) {
    notices.leave_out("repeated-row", "Rows that repeat a period exactly", line);
    return kept;
  }
  const bool first = rule == Repeats::first;
  notices.doubt("repeated-period",
                std::string("Some periods are repeated with different figures. The ") + (first ? "first" : "last") +
                    " row of each was used.",
                line);
  return first ? kept : next;
}

}  // namespace

void RawQueue::reserve(std::size_t periods) {
  for (auto* column : {&history.start, &history.forecast, &history.actual, &history.handle_seconds})
    column->reserve(periods);
  lines.reserve(periods);
}

History put_in_order(RawQueue queue, std::optional<Repeats> repeats, Notices& notices) {
  round_starts(queue.history.start, notices);
  const std::vector<double>& starts = queue.history.start;
  if (std::adjacent_find(starts.begin(), starts.end(), std::greater_equal()) != starts.end()) {
    const Sorted sorted(queue);
    const bool in_parts = sorted.comes_in_parts();
    if (in_parts && !repeats && !sorted.has_times_of_day()) {
      notices.doubt("no-times",
                    "Each date has several rows and no column of times was found, so the dates were not used.");
      queue.history.start.clear();
      return std::move(queue.history);
    }
    if (in_parts && !repeats) repeats = Repeats::add;
    History history = empty_like(queue.history);
    Entry kept = sorted[0];
    for (std::size_t i = 1; i < sorted.size(); ++i) {
      const Entry next = sorted[i];
      const bool is_repeat = next.start == kept.start;
      const bool is_first_repeat = history.start.empty() || history.start.back() != next.start;
      const bool is_clock_change =
          is_repeat && is_first_repeat && !in_parts && may_be_clock_change(next.start) && !is_complement(kept, next);
      if (is_repeat && !is_clock_change) {
        kept = resolve_repeat(kept, next, repeats, sorted.line(i), notices);
        continue;
      }
      if (is_clock_change)
        notices.add("clock-change", "An hour is repeated where the clocks went back. Both were kept.", sorted.line(i));
      append(history, std::exchange(kept, next));
    }
    append(history, kept);
    queue.history = std::move(history);
  }
  queue.history.period_minutes = period_length(queue.history.start, queue.history.period_minutes, notices);
  return std::move(queue.history);
}

History without_dates(RawQueue queue, Notices& notices) {
  History& history = queue.history;
  history.period_minutes = period_length(history.start, history.period_minutes, notices);
  history.start.clear();
  const auto ends_in_total = [](const std::vector<double>& column) {
    return column.size() > 4 && column.back() > 0 && std::abs(known_total(column) / column.back() - 2) < 0.002;
  };
  if (ends_in_total(any_known(history.actual) ? history.actual : history.forecast)) {
    notices.leave_out("total", "Totals and subtotals", queue.lines.back());
    for (auto* column : {&history.forecast, &history.actual, &history.handle_seconds}) column->pop_back();
    for (const OptionalColumn& each : optional_columns) {
      if (!(history.*each.column).empty()) (history.*each.column).pop_back();
    }
  }
  return std::move(history);
}

}  // namespace busyness
