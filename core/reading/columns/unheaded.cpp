#include "core/reading/columns/unheaded.hpp"

#include <vector>

#include "core/numerics/statistics.hpp"

namespace busyness {

void guess_unheaded(std::span<const ColumnProfile> free, bool has_end_time, bool may_guess_handle, FileReport& report) {
  std::vector<const ColumnProfile*> numbers;
  for (const ColumnProfile& p : free) {
    const bool is_duration = p.kind == Kind::time && !numbers.empty();
    if ((p.kind == Kind::number && !p.is_row_number() && p.misfit != Misfit::identifier) || is_duration)
      numbers.push_back(&p);
  }
  if (numbers.empty()) return;
  // Forecasting tools export a start, an end, calls, talk time and wrap-up time.
  const bool is_forecast_export =
      has_end_time && numbers.size() == 3 && correlation(numbers[0]->values, numbers[1]->values) < 0.7;
  std::size_t next = 1;
  if (!is_forecast_export && numbers.size() > 1 && numbers[1]->kind == Kind::number &&
      numbers[0]->tracks(*numbers[1])) {
    const bool actual_first = numbers[1]->is_fractional() && !numbers[0]->is_fractional();
    report.assign(Role::forecast, numbers[actual_first ? 1 : 0]->index);
    report.assign(Role::actual, numbers[actual_first ? 0 : 1]->index);
    next = 2;
  } else {
    report.assign(is_forecast_export || numbers[0]->is_fractional() ? Role::forecast : Role::actual, numbers[0]->index);
  }
  const std::size_t left = numbers.size() - next;
  const double seconds = left > 0 ? median(numbers[next]->values) : 0;
  if (left <= 2 && seconds >= 20 && seconds <= 3600 && may_guess_handle) {
    const bool has_wrap = left == 2 && median(numbers[next + 1]->values) < seconds;
    report.assign(has_wrap ? Role::talk : Role::handle, numbers[next]->index);
    if (has_wrap) report.assign(Role::wrap, numbers[next + 1]->index);
  }
  report.notices.doubt("no-headings",
                       "The file has no headings, so its columns were guessed from their contents. Check them.");
}

}  // namespace busyness
