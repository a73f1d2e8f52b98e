#include "core/forecaster/ensemble/open_times.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// Christmas and New Year close the same weekday twice running, so it takes three.
constexpr int weeks_to_close = 3;
/// New hours show sooner across the weekdays: in two working weeks.
constexpr int days_to_close = 10;
/// Counts that are so often 1 must sometimes be 0.
constexpr double ones_that_imply_zeros = 0.05;

}  // namespace

void OpenTimes::Presence::note(bool is_present) {
  latest_ = static_cast<std::uint8_t>(latest_ << 1U | static_cast<unsigned>(is_present));
  occasions_ = std::min(occasions_ + 1, 8);
  absences_running_ = is_present ? 0 : absences_running_ + 1;
}

bool OpenTimes::Presence::has_lapsed() const {
  return absences_running_ >= weeks_to_close || (absences_running_ > 0 && 2 * std::popcount(latest_) < occasions_);
}

void OpenTimes::CallRecord::note(double calls_now, double exposure_now, double rate_elsewhere) {
  listed.note(!std::isnan(calls_now));
  if (std::isnan(calls_now)) return;
  with_calls.note(calls_now > 0);
  missed_calls = calls_now > 0 ? 0 : missed_calls + exposure_now * (calls > 0 ? rate() : rate_elsewhere);
  calls += calls_now;
  exposure += exposure_now;
}

bool OpenTimes::CallRecord::is_closed() const {
  return exposure == 0 || listed.has_lapsed() || (with_calls.has_lapsed() && missed_calls >= calls_that_prove_closure);
}

OpenTimes::OpenTimes(std::size_t slots) : times_(slots), is_dead_(slots) {
  for (auto& times : weekday_times_) times.resize(slots);
}

void OpenTimes::learn(int day, DayRow calls) {
  const int weekday = weekday_of(day);
  const double total = known_total(calls);
  const double listed_total = any_known(calls) ? total : unknown;
  any_day_.note(total > 0 ? total : unknown, 1, 0);
  // A week or more without calls is a gap in the record, and says nothing about the weekdays.
  if (any_day_.listed.absences_running() < 7) weekdays_[weekday].note(listed_total, 1, any_day_.rate());
  if (total == 0) return;

  restore_omitted_zeros(calls);
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    weekday_times_[weekday][slot].note(calls[slot], total, times_[slot].rate());
    times_[slot].note(calls[slot], total, 0);
  }
  find_dead_hours();
}

/// Some reports leave out the periods with no calls, which must not look closed for that.
void OpenTimes::restore_omitted_zeros(DayRow& calls) {
  for (const double count : calls) {
    periods_ += std::isnan(count) ? 0 : 1;
    zeros_ += count == 0 ? 1 : 0;
    ones_ += count == 1 ? 1 : 0;
  }
  if (zeros_ > 0 || ones_ < ones_that_imply_zeros * periods_) return;
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (std::isnan(calls[slot]) && times_[slot].calls > 0) calls[slot] = 0;
  }
}

/// A stretch of the clock that has never had a call is dead if, at the pace of its quieter neighbour, it would have.
void OpenTimes::find_dead_hours() {
  std::fill(is_dead_.begin(), is_dead_.end(), 0);
  const std::size_t slots = times_.size();
  const auto has_had_calls = [](const CallRecord& time) { return time.calls > 0; };
  const auto first =
      static_cast<std::size_t>(std::find_if(times_.begin(), times_.end(), has_had_calls) - times_.begin());
  std::vector<std::size_t> stretch;
  double calls_before = times_[first].calls;
  for (std::size_t step = 1; step <= slots; ++step) {
    const std::size_t slot = (first + step) % slots;
    if (!has_had_calls(times_[slot])) {
      if (times_[slot].exposure > 0) stretch.push_back(slot);
      continue;
    }
    const double due = static_cast<double>(stretch.size()) * std::min(calls_before, times_[slot].calls);
    for (const std::size_t silent : stretch) is_dead_[silent] = due >= calls_that_prove_closure ? 1 : 0;
    stretch.clear();
    calls_before = times_[slot].calls;
  }
}

bool OpenTimes::is_open(int weekday) const { return !weekdays_[weekday].is_closed(); }

bool OpenTimes::is_open(int weekday, std::size_t slot) const {
  const CallRecord& own = weekday_times_[weekday][slot];
  const CallRecord& all = times_[slot];
  const bool was_dropped = own.listed.absences_running() > 0 && all.listed.absences_running() >= days_to_close;
  const bool fell_silent = own.with_calls.absences_running() > 0 &&
                           all.with_calls.absences_running() >= days_to_close &&
                           all.missed_calls >= calls_that_prove_closure;
  if (!is_open(weekday) || is_dead_[slot] != 0) return false;
  // A quiet weekday may have had no call yet, and then keeps the others' hours.
  if (weekdays_[weekday].calls == 0) return !all.is_closed();
  return !own.is_closed() && !was_dropped && !fell_silent;
}

}  // namespace busyness
