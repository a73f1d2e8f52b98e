#include "core/staffing/plans/horizon.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/calendar/calendar.hpp"
#include "core/history/history.hpp"
#include "core/messages/refusal.hpp"

namespace busyness {
namespace {

constexpr std::size_t most_periods = 40'000;

/// A shorter lead removes error that whole days share. This much of a period's variance is taken to stay in any case.
constexpr double least_variance_left = 0.25;

double alpha_at(const HorizonInput& input, std::size_t i) {
  const double alpha = input.alpha[i];
  if (input.added_variance.empty() || input.added_variance[i] == 0 || !(alpha > 0)) return alpha;
  // It was measured with no tail. Wild periods widen the mean miss by this factor, so the ordinary ones take less.
  const Tail& tail = input.common.tail;
  const double widening = tail.any() ? 1 + tail.share * (std::sqrt(tail.ratio) - 1) : 1;
  return 1 / std::max(1 / alpha + input.added_variance[i] / square(widening), least_variance_left / alpha);
}

Period period_at(const HorizonInput& input, std::size_t i, double usual_handle) {
  Scenario scenario = input.common;
  scenario.calls = input.forecast[i];
  scenario.alpha = alpha_at(input, i);
  const double handle = input.handle_seconds[i];
  scenario.handle_seconds = scenario.calls == 0 && !(handle > 0) ? (usual_handle > 0 ? usual_handle : 1)
                            : std::isnan(handle)                 ? usual_handle
                                                                 : handle;
  try {
    require_between(scenario.calls, 0, most_calls, "forecast");
    return Period(scenario);
  } catch (const Refusal& refusal) {
    const std::string& field = refusal.place.field;
    if (field != "forecast" && field != "handleSeconds" && field != "alpha") throw;
    const std::string where = input.start.empty() ? "Entry " + std::to_string(i) : format_start(input.start[i]);
    throw Refusal(refusal.code, where + ": " + refusal.what(), refusal.place);
  }
}

void take_deferral(Horizon& horizon, const HorizonInput& input) {
  const Scenario& common = input.common;
  horizon.is_deferred = common.target_seconds >= 60 * common.period_minutes && std::isinf(common.patience_seconds) &&
                        common.concurrency == 1;
  require_between(input.backlog, 0, most_calls, "backlog");
  if (!input.open.empty()) require_one_a_period(input.open.size(), input.forecast.size(), "open");
  for (const double flag : input.open) {
    if (flag != 0 && flag != 1) refuse_argument("open", "must hold only 0 and 1, but has " + format_number(flag));
  }
  if (!horizon.is_deferred && (input.backlog > 0 || !input.open.empty())) {
    refuse_argument(input.backlog > 0 ? "backlog" : "open",
                    "is for deferred work only: a target of a period or longer, no patience and no concurrency");
  }
  horizon.backlog = input.backlog;
  horizon.deadline = input.deadline;
  horizon.open = input.open;
  const std::size_t count = horizon.periods.size();
  while (horizon.first_open < count && !horizon.can_work(horizon.first_open)) ++horizon.first_open;
  if (horizon.first_open == count && input.backlog > 0)
    refuse_argument("backlog", "has no open period to be worked in");
}

}  // namespace

void tell(const Progress& progress, std::size_t done, std::size_t all) {
  if (progress) progress(static_cast<double>(done) / static_cast<double>(all));
}

void require_one_a_period(std::size_t entries, std::size_t periods, const char* field) {
  if (entries == periods) return;
  refuse_argument(field, "must have one entry for each of the " + std::to_string(periods) + " periods, but has " +
                             std::to_string(entries));
}

Horizon::Horizon(const HorizonInput& input)
    : start(input.start), period_minutes(input.common.period_minutes), day_share(input.day_share) {
  const std::size_t count = input.forecast.size();
  if (count > most_periods) {
    throw Refusal("too-large",
                  "A plan can have at most 40,000 periods, and this one has " + std::to_string(count) + ".",
                  {.field = "forecast"});
  }
  require_one_a_period(input.handle_seconds.size(), count, "handleSeconds");
  require_one_a_period(input.alpha.size(), count, "alpha");
  if (!input.added_variance.empty()) require_one_a_period(input.added_variance.size(), count, "addedVariance");
  for (const double variance : input.added_variance) require_between(variance, -100, 100, "addedVariance");
  if (!start.empty()) require_one_a_period(start.size(), count, "start");
  for (const double time : start) require_between(time, -1e12, 1e13, "start");
  if (!std::is_sorted(start.begin(), start.end())) refuse_argument("start", "must be in rising order");
  require_between(day_share, 0, 1, "dayShare");

  const double usual_handle =
      mean_handle_seconds(
          {.forecast = input.forecast, .actual = input.forecast, .handle_seconds = input.handle_seconds})
          .value_or(unknown);
  for (std::size_t i = 0; i < count; ++i) {
    periods.push_back(period_at(input, i, usual_handle));
    if (i == 0 || day_of(start_of(i)) != day_of(start_of(i - 1))) days.push_back({i, i});
    ++days.back().end;
  }
  take_deferral(*this, input);
}

double Horizon::start_of(std::size_t i) const {
  return start.empty() ? static_cast<double>(i) * period_minutes * ms_per_minute : start[i];
}

bool Horizon::follows_on(std::size_t i) const {
  return i > 0 && (start.empty() || start[i] - start[i - 1] <= 1.01 * period_minutes * ms_per_minute);
}

bool Horizon::is_open(DayRange day) const {
  for (std::size_t i = day.first; i < day.end; ++i) {
    if (can_work(i)) return true;
  }
  return false;
}

double Horizon::day_variance(DayRange day) const {
  double weighted = 0;
  double weights = 0;
  for (std::size_t i = day.first; i < day.end; ++i) {
    weighted += square(periods[i].calls()) / periods[i].busyness.shape();
    weights += square(periods[i].calls());
  }
  return weights > 0 ? day_share * weighted / weights : 0;
}

}  // namespace busyness
