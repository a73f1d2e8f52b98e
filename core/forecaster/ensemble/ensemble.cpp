#include "core/forecaster/ensemble/ensemble.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace busyness {
namespace {

/// The weights before any evidence, in the order of the members' names. They lean to the members that move slowly.
constexpr std::array total_prior{0.2, 0.2, 0.15, 0.1, 0.1, 0.1, 0.15};
constexpr std::array shape_prior{0.05, 0.2, 0.05, 0.25, 0.15, 0.2, 0.1};
/// A day is one outcome for the totals but many for the shapes, so their prior gives way sooner.
constexpr double total_prior_days = 5, shape_prior_days = 0.2;
/// Forecasts at a long lead overlap, so each day's error says less that is new: the prior grows by this power of it.
constexpr double overlap_power = 0.3;
/// The error is judged on the latest half year of days, or on twice the lead if that is longer.
constexpr int latest_scored_days = 182;
/// The first forecasts had little to go on, and overstate today's error. They are dropped as later ones come in.
constexpr int early_scored_days = 21;

/// The mean's record halves in about 23 days. It is followed from the first of these leads over the blend, in standard
/// errors, and wholly from the second.
constexpr double mean_record_kept = 0.97, mean_first_followed = 1.5, mean_wholly_followed = 4;
/// At longer leads the errors overlap too much for a short record to be clear.
constexpr int longest_mean_lead = 14;

DayRow blend_of(const MemberForecasts& member_forecasts, const Ensemble::LeadRecord& record) {
  DayRow forecast(member_forecasts.four_week_mean.size());
  const double total = record.totals.of(member_forecasts.totals);
  for (std::size_t i = 0; i < member_forecasts.open_slots.size(); ++i)
    forecast[member_forecasts.open_slots[i]] =
        std::max(total * record.shapes.of(member_forecasts.shares[i]), fewest_calls);
  return forecast;
}

DayRow toward_mean(DayRow blend, const MemberForecasts& member_forecasts, double weight) {
  for (std::size_t i = 0; i < member_forecasts.open_slots.size() && weight > 0; ++i) {
    double& calls = blend[member_forecasts.open_slots[i]];
    const double mean = member_forecasts.free_mean_total * member_forecasts.shares[i][0];
    calls = std::max(std::lerp(calls, mean, weight), fewest_calls);
  }
  return blend;
}

double missed_by(const DayRow& forecast, const DayRow& calls) {
  double missed = 0;
  for (std::size_t slot = 0; slot < calls.size(); ++slot)
    missed += std::isnan(calls[slot]) ? 0 : std::abs(calls[slot] - forecast[slot]);
  return missed;
}

/// Totals and shapes are judged apart: each shape as if the day's total had been known.
void learn_weights(Ensemble::LeadRecord& record, const MemberForecasts& member_forecasts, const DayRow& calls) {
  double seen_calls = 0;
  MemberForecasts::Shares seen_shares{};
  for (std::size_t i = 0; i < member_forecasts.open_slots.size(); ++i) {
    if (std::isnan(calls[member_forecasts.open_slots[i]])) continue;
    seen_calls += calls[member_forecasts.open_slots[i]];
    for (std::size_t member = 0; member < seen_shares.size(); ++member)
      seen_shares[member] += member_forecasts.shares[i][member];
  }
  const double coverage = record.shapes.of(seen_shares);
  if (!(coverage > 0)) return;

  std::array total_errors = member_forecasts.totals;
  for (double& error : total_errors) error = error * coverage - seen_calls;
  const double expected = record.totals.of(member_forecasts.totals);
  record.totals.add(total_errors, coverage * expected);
  record.totals.close_day();

  // A wild day's shape counts for no more than an ordinary one's.
  const double total = std::min(seen_calls / coverage, expected);
  for (std::size_t i = 0; i < member_forecasts.open_slots.size() && seen_calls > 0; ++i) {
    const double share = calls[member_forecasts.open_slots[i]] * coverage / seen_calls;
    if (std::isnan(share)) continue;
    MemberForecasts::Shares errors = member_forecasts.shares[i];
    for (double& error : errors) error = total * (error - share);
    record.shapes.add(errors, total * record.shapes.of(member_forecasts.shares[i]));
  }
  record.shapes.close_day();
}

}  // namespace

std::size_t rank_of_lead(int lead) {
  return std::lower_bound(backtest_leads.begin(), backtest_leads.end() - 1, lead) - backtest_leads.begin();
}

bool can_be_scored(const DailyHistory& daily, const DayForecast& made) {
  const Overlap sums(daily.calls(made.day), made.forecast);
  const bool was_closed = sums.first == 0 && sums.second >= calls_that_prove_closure;
  return sums.second > 0 && !was_closed && !daily.is_excluded(made.day);
}

void MeanRecord::add(double blend_missed, double mean_missed) {
  gain_ = gain_ * mean_record_kept + blend_missed - mean_missed;
  squares_ = squares_ * square(mean_record_kept) + square(blend_missed - mean_missed);
}

double MeanRecord::weight() const {
  if (gain_ <= 0) return 0;
  return as_share((gain_ / std::sqrt(squares_) - mean_first_followed) / (mean_wholly_followed - mean_first_followed));
}

Ensemble::Ensemble(const DailyHistory& daily, const HolidayCalendar& holidays, int furthest_lead)
    : daily_(daily), members_(daily, holidays) {
  for (std::size_t rank = 0; rank <= rank_of_lead(furthest_lead); ++rank) {
    const int lead = backtest_leads[rank];
    const Combination totals(total_prior, total_prior_days * std::pow(lead, overlap_power));
    records_.push_back({lead, totals, Combination(shape_prior, shape_prior_days)});
    pending_.emplace_back(lead);
  }
}

void Ensemble::score(LeadRecord& record, Pending pending) const {
  if (pending.member_forecasts.open_slots.empty() || !can_be_scored(daily_, pending.made)) return;
  // A holiday's error is of another kind than an ordinary day's, and is allowed for on the holidays alone.
  const std::vector<int>& odd_holidays = members_.odd_holidays();
  if (pending.member_forecasts.is_holiday || (!odd_holidays.empty() && odd_holidays.back() == pending.made.day)) return;
  const DayRow calls = daily_.calls(pending.made.day);
  learn_weights(record, pending.member_forecasts, calls);
  if (record.lead <= longest_mean_lead)
    record.mean.add(missed_by(pending.blend, calls),
                    missed_by(toward_mean(pending.blend, pending.member_forecasts, 1), calls));
  record.past_forecasts.push_back(std::move(pending.made));
  ++record.days_scored;
  const int past_warm_up = record.days_scored - std::min(early_scored_days, record.days_scored / 3);
  if (std::ssize(record.past_forecasts) > std::min(past_warm_up, std::max(latest_scored_days, 2 * record.lead)))
    record.past_forecasts.erase(record.past_forecasts.begin());
}

void Ensemble::learn_through(int day) {
  while (members_.today() < day) {
    members_.learn_next_day();
    for (std::size_t rank = 0; rank < records_.size(); ++rank) {
      LeadRecord& record = records_[rank];
      Pending& pending = pending_[rank][(members_.today() - daily_.first_day()) % record.lead];
      score(record, std::exchange(pending, {}));
      const int target = members_.today() + record.lead;
      const bool is_in_history = daily_.first_period(target) < daily_.first_period(target + 1);
      if (!is_in_history) continue;
      pending.member_forecasts = members_.member_forecasts(target, {});
      pending.blend = blend_of(pending.member_forecasts, record);
      pending.made = {target, toward_mean(pending.blend, pending.member_forecasts, record.mean.weight()),
                      pending.member_forecasts.four_week_mean};
    }
  }
}

DayForecast Ensemble::forecast(int day, const Foresight& foresight) const {
  const MemberForecasts made = members_.member_forecasts(day, foresight);
  const LeadRecord& record = records_[rank_of_lead(day - members_.today())];
  return {day, toward_mean(blend_of(made, record), made, record.mean.weight()), made.four_week_mean, made.is_holiday};
}

double Ensemble::trend(int lead) const {
  std::array<double, total_member_names.size()> trends{};
  for (std::size_t member = 0; member < trends.size(); ++member) trends[member] = members_.trend(member, lead);
  return records_[rank_of_lead(lead)].totals.of(trends);
}

}  // namespace busyness
