#include "core/outlook/outlook.hpp"
#include "core/outlook/hindcast.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecast/error_parts.hpp"
#include "core/history/calendar.hpp"
#include "core/history/entry.hpp"
#include "core/outlook/comparison.hpp"
#include "core/outlook/fade.hpp"
#include "core/outlook/handle_times.hpp"
#include "core/refusal.hpp"

namespace busyness {
namespace {

/// Two working weeks give five, less any holidays.
constexpr int fewest_judged_days = 3;
constexpr int recent_days = 56;

/// The backtest of our forecast, or of its blend with the history's own.
struct Track {
  ErrorByLead errors{};
  std::vector<std::vector<DayForecast>> trials{};  ///< for each tried lead
  std::vector<double> weights_of_ours{};           ///< likewise, if it is the blend's
};

Track track_of(const Daybook& book, const Forecaster& forecaster, bool is_blend) {
  Track track;
  for (const Forecaster::Record& record : forecaster.records()) {
    track.trials.push_back(record.trials);
    if (is_blend) {
      BlendedTrials blended = blend_trials(book, record.trials, record.lead);
      track.trials.back() = std::move(blended.trials);
      const bool is_untried = record.trials.empty() && !track.weights_of_ours.empty();
      track.weights_of_ours.push_back(is_untried ? track.weights_of_ours.back() : blended.weight_of_ours);
    }
    track.errors.add(book, record.lead, track.trials.back());
  }
  return track;
}

bool has_coming_forecast(const Daybook& book, int days_ahead) {
  for (int lead = 1; lead <= days_ahead; ++lead) {
    if (any_known(book.row(book.history().forecast, book.last_day() + lead))) return true;
  }
  return false;
}

void add_periods(Outlook& outlook, const Daybook& book, const ComingDay& day, const Row& calls, const Row& handle) {
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (calls[slot] == 0) continue;
    append(outlook.coming,
           {.start = book.start(day.day, slot), .forecast = calls[slot], .handle_seconds = handle[slot]});
    const Range range = period_range(calls[slot], day.total.uncertainty);
    outlook.alpha.push_back(day.total.uncertainty.alpha());
    outlook.low.push_back(range.low);
    outlook.high.push_back(range.high);
  }
}

void add_days(Outlook& outlook, const Daybook& book, const Forecaster& forecaster, const OutlookOptions& options,
              const Track& ours, const std::optional<Track>& blend) {
  const Marks& marks = options.marks;
  const Row handle = forecast_handle_seconds(book);
  // A mean for the whole history would otherwise stand in for that of the coming periods.
  if (any_known(handle)) outlook.coming.logged_handle_seconds.reset();
  for (int lead = 1; lead <= options.days_ahead; ++lead) {
    ComingDay day{book.last_day() + lead, lead};
    if (marks.is_closed(day.day)) continue;
    const LikeDay* like = marks.like(day.day);
    Row calls = like != nullptr ? forecast_like(book, forecaster, *like)
                                : forecaster.forecast(day.day, marks.closed_days).forecast;
    const Row theirs = book.row(book.history().forecast, day.day);
    if (blend && like == nullptr && any_known(theirs)) {
      day.weight_of_ours = blend->weights_of_ours[rank_of_lead(lead)];
      calls = blend_with_theirs(std::move(calls), theirs, *day.weight_of_ours);
    }
    const double factor = marks.factor(day.day);
    for (double& period : calls) period *= factor;
    const ErrorByLead& errors = (day.weight_of_ours ? *blend : ours).errors;
    day.total = {known_total(calls), errors.at(lead)};
    day.added_variance = day.total.uncertainty.period_variance - errors.at(HindcastOptions{}.lead_days).period_variance;
    if (day.total.calls == 0) continue;
    day.range = total_range({&day.total, 1}, 0);
    add_periods(outlook, book, day, calls, handle);
    outlook.days.push_back(day);
  }
}

std::vector<ComingWeek> weeks_of(std::span<const ComingDay> days, int last_day, int days_ahead,
                                 const ErrorByLead& errors) {
  std::vector<ComingWeek> weeks;
  for (int first = last_day + 1; first <= last_day + days_ahead; first += weeks.back().days) {
    const int end = std::min(first + 7 - weekday_of(first), last_day + days_ahead + 1);
    ComingWeek week{first, end - first};
    std::vector<UncertainTotal> totals;
    for (const ComingDay& day : days) {
      if (day.day < first || day.day >= end) continue;
      totals.push_back(day.total);
      week.total += day.total.calls;
      week.is_measured &= day.total.uncertainty.is_measured;
    }
    week.open_days = static_cast<int>(totals.size());
    // Under a week ahead, each trial had seen some of the others' days, which hides what they have in common.
    week.range = total_range(totals, errors.at(std::max(end - 1 - last_day, 7)).week_correlation);
    weeks.push_back(week);
  }
  return weeks;
}

std::vector<RecentDay> recent_of(const Daybook& book, const Members& members) {
  std::vector<RecentDay> recent;
  for (int day = std::max(book.last_day() - recent_days + 1, book.first_day()); day <= book.last_day(); ++day) {
    const Row calls = book.calls(day);
    if (known_total(calls) > 0 || (any_known(calls) && members.is_open(weekday_of(day))))
      recent.push_back({day, known_total(calls), book.is_excluded(day)});
  }
  return recent;
}

void add_weights(Outlook& outlook, const Forecaster::Record& record, const Members& members) {
  for (const std::string_view name : total_member_names) outlook.total_weights.push_back({name, 0});
  for (std::size_t i = 0; i < total_member_names.size(); ++i)
    outlook.total_weights[members.speaker_for(i)].weight += record.totals.weights()[i];
  for (std::size_t i = 0; i < shape_member_names.size(); ++i)
    outlook.shape_weights.push_back({shape_member_names[i], record.shapes.weights()[i]});
}

}  // namespace

Outlook outlook(const History& history, const OutlookOptions& options) {
  require_between(options.days_ahead, 1, longest_lead, "daysAhead");
  options.marks.check();
  const Daybook book(history, options.excluded_days);
  Forecaster forecaster(book, std::max(options.days_ahead, 7));
  forecaster.learn_through(book.last_day());
  if (std::ssize(forecaster.records().front().trials) < fewest_judged_days) {
    throw Refusal("too-little-data",
                  "A forecast needs about two weeks of actual calls, so that it can learn from one and be tried on "
                  "the other.",
                  {.field = "actual"});
  }

  const Track ours = track_of(book, forecaster, false);
  std::optional<Track> blend;
  if (options.blend && has_coming_forecast(book, options.days_ahead)) blend = track_of(book, forecaster, true);
  const Track& shown = blend ? *blend : ours;

  Outlook outlook{.coming = empty_like(history), .leads = shown.errors.leads()};
  add_days(outlook, book, forecaster, options, ours, blend);
  outlook.weeks = weeks_of(outlook.days, book.last_day(), options.days_ahead, shown.errors);
  outlook.recent = recent_of(book, forecaster.members());

  const std::size_t rank = shown.errors.at(7).is_measured ? rank_of_lead(7) : 0;
  add_weights(outlook, forecaster.records()[rank], forecaster.members());
  const std::vector<Observation> periods = observed_periods(book, shown.trials[rank]);
  outlook.day_share = error_parts(split_into_days(periods, 0), 1).day_share();
  outlook.fade_per_hour = choose_fade(periods);
  return outlook;
}

}  // namespace busyness
