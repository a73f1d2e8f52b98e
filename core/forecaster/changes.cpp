#include "core/forecaster/changes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/calendar/calendar.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// A step must show over each of these spans on both sides: so it is sudden, and outlasts a busy month.
constexpr std::array step_spans{7, 21, 70};
/// The shortest and longest spans must show this share of it.
constexpr double shown_share = 0.7;
/// A step is at least 15%, and this many times the usual change from one week to the next.
constexpr double least_step = 0.14, clear_step = 5;
/// A centre whose level jumps more often than this will see it jump again.
constexpr int days_per_step = 180, steps_in_any_history = 2;
/// A day that lacks more of its weekday's periods than this has a gap, and its total says little.
constexpr double whole_day_share = 0.85;
constexpr int weeks_of_usual_hours = 7, fewest_days_after_step = 4;
constexpr int weeks_of_year = 52, fewest_growth_days = 40, latest_growth_days = 20;
/// Growth that is found is held between halving and doubling in a year.
constexpr double fastest_growth = 0.693;
/// A few weeks' level strays from its trend by about this much, in logarithms.
constexpr double growth_leeway = 0.12;
/// A new queue is building up while a week has under 80% of the four after it. Where no stray calls mark its launch,
/// its first week must have under a third, which is less than a holiday week has.
constexpr double ramp_rise = 0.22, unmarked_ramp_rise = 1.1;

std::vector<double> stretch(const std::vector<double>& values, int from, int to) {
  const auto at = [&](int i) { return values.begin() + std::clamp<std::ptrdiff_t>(i, 0, std::ssize(values)); };
  return {at(from), at(to)};
}

/// The logarithm of each open, ordinary day's calls, with its weekday's usual difference taken out.
std::vector<double> log_levels(const DailyHistory& daily, const HolidayCalendar& holidays) {
  std::vector<double> levels;
  std::array<std::vector<double>, 7> periods_known;
  for (int day = daily.first_day(); day <= daily.last_day(); ++day) {
    const bool is_ordinary = daily.total(day) > 0 && holidays.on(day).empty() && !daily.is_in_silence(day);
    const DayRow calls = daily.calls(day);
    const auto known = static_cast<double>(std::count_if(calls.begin(), calls.end(), [](double n) { return n >= 0; }));
    std::vector<double>& lately = periods_known[weekday_of(day)];
    if (known > 0) lately.push_back(known);
    const auto weeks = static_cast<int>(lately.size());
    const bool is_whole = known >= whole_day_share * median(stretch(lately, weeks - weeks_of_usual_hours, weeks));
    levels.push_back(is_ordinary && is_whole ? std::log(daily.total(day)) : unknown);
  }
  const int days = static_cast<int>(levels.size());
  std::array<std::vector<double>, 7> differences;
  for (int i = 0; i < days; ++i) differences[i % 7].push_back(levels[i] - median(stretch(levels, i - 3, i + 4)));
  for (int weekday = 0; weekday < 7; ++weekday) {
    const double usual = median(differences[weekday]);
    for (int i = weekday; i < days; i += 7) levels[i] -= usual;
  }
  return levels;
}

/// Of the days near `near`, the one that best parts those at one level from those at the other.
int edge_near(const std::vector<double>& levels, int near, double before, double after) {
  int best = near;
  double misfit = 0, least = infinity;
  for (int i = std::max(near - 7, 0); i < std::min(near + 14, static_cast<int>(levels.size())); ++i) {
    if (std::isnan(levels[i])) continue;
    if (misfit < least) least = misfit, best = i;
    misfit += std::abs(levels[i] - before) - std::abs(levels[i] - after);
  }
  return best;
}

std::vector<Change> steps_in(const std::vector<double>& levels, int first_day) {
  const int days = static_cast<int>(levels.size());
  const auto before = [&](int i, int span) { return median(stretch(levels, i - span, i)); };
  const auto after = [&](int i, int span) { return median(stretch(levels, i, i + span)); };
  std::vector<double> weekly(days, unknown), sizes;
  for (int i = 2 * step_spans[0]; i + step_spans[0] <= days; ++i) {
    weekly[i] = after(i, step_spans[0]) - before(i, step_spans[0]);
    sizes.push_back(std::abs(weekly[i]));
  }
  // The median of all the changes would be a step's own in a short history, so a lower quantile stands in.
  std::erase_if(sizes, [](double size) { return std::isnan(size); });
  if (sizes.empty()) return {};
  std::sort(sizes.begin(), sizes.end());
  const double usual = sizes[sizes.size() * 2 / 5] / normal_quantile(0.7);
  const double least = std::max(least_step, clear_step * usual);

  std::vector<Change> steps;
  for (int near = 0; near < days; ++near) {
    if (!(std::abs(weekly[near]) > shown_share * least)) continue;
    const int i = edge_near(levels, near, before(near, step_spans[0]), after(near, step_spans[0]));
    const double size = after(i, step_spans[1]) - before(i, step_spans[1]);
    const double lasting = after(i, step_spans[2]) - before(i, step_spans[2]);
    const double latest = before(std::min(i + step_spans[1], days), step_spans[0]) - before(i, step_spans[1]);
    const bool is_shown = weekly[i] / size > shown_share && lasting / size > shown_share && latest / size > shown_share;
    // Until Christmas is over, its lull looks just like a step.
    int days_after = 0;
    for (int later = i; later < days; ++later)
      days_after += std::isnan(levels[later]) || is_turn_of_year(first_day + later, days_of_early_lull) ? 0 : 1;
    if (!(std::abs(size) > least && is_shown) || days_after < fewest_days_after_step) continue;
    steps.push_back({ChangeKind::step, first_day + i, std::exp(size)});
    near = i + step_spans[1];
  }
  if (std::ssize(steps) > std::max(steps_in_any_history, days / days_per_step)) steps.clear();
  return steps;
}

/// How many days a queue took to build up.
int ramp_days(const std::vector<double>& levels, bool was_launched) {
  const auto rise_after = [&](int i) {
    return median(stretch(levels, i + 7, i + 35)) - median(stretch(levels, i, i + 7));
  };
  if (!was_launched && !(rise_after(0) > unmarked_ramp_rise)) return 0;
  int days = 0;
  while (rise_after(days) > ramp_rise) days += 7;
  return days;
}

/// From the changes over a year, among the latest year's days.
void add_growth(Life& life, std::vector<double> levels, int first_day) {
  const int days = static_cast<int>(levels.size());
  for (const Change& step : life.changes) {
    for (int i = step.day - first_day; i < days; ++i) levels[i] -= std::log(step.factor.value_or(1));
  }
  constexpr int year = 7 * weeks_of_year;
  std::vector<double> changes;
  for (int i = std::max(year, days - year); i < days; ++i) {
    if (!std::isnan(levels[i] - levels[i - year])) changes.push_back(levels[i] - levels[i - year]);
  }
  if (std::ssize(changes) < fewest_growth_days) return;
  double squares = 0;
  for (const double change : changes) squares += square(change);
  life.yearly_variance = squares / static_cast<double>(changes.size());
  life.growth = lasting_growth(changes, latest_growth_days);
}

}  // namespace

double lasting_growth(std::span<const double> changes, std::size_t latest) {
  const double whole = median({changes.begin(), changes.end()});
  const std::span<const double> last = changes.last(std::min(latest, changes.size()));
  const double lately = median({last.begin(), last.end()});
  // Growth that has clearly slowed is carried on at its latest pace, and growth that has turned is not carried on.
  const double slowed = std::clamp(lately, std::min(whole, 0.0), std::max(whole, 0.0));
  return std::clamp(std::abs(lately - whole) > growth_leeway ? slowed : whole, -fastest_growth, fastest_growth);
}

bool Life::explains_miss(int day, int lead) const {
  if (ramp_end && day < *ramp_end + lead + days_to_follow) return true;
  bool is_silent = false;
  for (const Change& change : changes) {
    if (change.day > day) break;
    // Nothing before the first launch was learnt, so no forecast was misled by it.
    const bool has_misled = change.kind == ChangeKind::step || is_silent;
    if (has_misled && day < change.day + lead + days_to_follow) return true;
    is_silent = change.kind == ChangeKind::stop;
  }
  return is_silent;
}

Life life_of(const DailyHistory& daily, const HolidayCalendar& holidays) {
  std::vector<double> levels = log_levels(daily, holidays);
  Life life{steps_in(levels, daily.first_day())};
  // A step explains the rise before it.
  const int ramp = ramp_days(levels, daily.was_launched());
  if (ramp > 0 && (life.changes.empty() || life.changes.front().day > daily.first_day() + ramp + step_spans[1])) {
    life.ramp_end = daily.first_day() + ramp;
    std::fill_n(levels.begin(), ramp, unknown);
  }
  add_growth(life, levels, daily.first_day());
  if (daily.was_launched() || life.ramp_end) life.changes.push_back({ChangeKind::launch, daily.first_day()});
  for (const auto [first, end] : daily.silences()) {
    life.changes.push_back({ChangeKind::stop, first});
    if (end <= daily.last_day()) life.changes.push_back({ChangeKind::launch, end});
  }
  std::sort(life.changes.begin(), life.changes.end(), [](const Change& a, const Change& b) { return a.day < b.day; });
  return life;
}

}  // namespace busyness
