#include "core/outlook/forecaster.hpp"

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
constexpr int latest_trials = 182;
/// The first forecasts had little to go on, and overstate today's error. They are dropped as later ones come in.
constexpr int early_trials = 21;

DayForecast blended(int day, const Opinions& opinions, const Forecaster::Record& record) {
  Row forecast(opinions.four_week_mean.size());
  const double total = record.totals.of(opinions.totals);
  for (std::size_t i = 0; i < opinions.open_slots.size(); ++i)
    forecast[opinions.open_slots[i]] = std::max(total * record.shapes.of(opinions.shares[i]), fewest_calls);
  return {day, std::move(forecast), opinions.four_week_mean};
}

/// Totals and shapes are judged apart: each shape as if the day's total had been known.
void learn_weights(Forecaster::Record& record, const Opinions& opinions, const Row& calls) {
  double seen_calls = 0;
  Opinions::Shares seen_shares{};
  for (std::size_t i = 0; i < opinions.open_slots.size(); ++i) {
    if (std::isnan(calls[opinions.open_slots[i]])) continue;
    seen_calls += calls[opinions.open_slots[i]];
    for (std::size_t member = 0; member < seen_shares.size(); ++member)
      seen_shares[member] += opinions.shares[i][member];
  }
  const double coverage = record.shapes.of(seen_shares);
  if (!(coverage > 0)) return;

  std::array total_errors = opinions.totals;
  for (double& error : total_errors) error = error * coverage - seen_calls;
  const double expected = record.totals.of(opinions.totals);
  record.totals.add(total_errors, coverage * expected);
  record.totals.close_day();

  // A wild day's shape counts for no more than an ordinary one's.
  const double total = std::min(seen_calls / coverage, expected);
  for (std::size_t i = 0; i < opinions.open_slots.size() && seen_calls > 0; ++i) {
    const double share = calls[opinions.open_slots[i]] * coverage / seen_calls;
    if (std::isnan(share)) continue;
    Opinions::Shares errors = opinions.shares[i];
    for (double& error : errors) error = total * (error - share);
    record.shapes.add(errors, total * record.shapes.of(opinions.shares[i]));
  }
  record.shapes.close_day();
}

}  // namespace

std::size_t rank_of_lead(int lead) {
  return std::lower_bound(tried_leads.begin(), tried_leads.end() - 1, lead) - tried_leads.begin();
}

bool can_be_judged(const Daybook& book, const DayForecast& made) {
  const Overlap sums(book.calls(made.day), made.forecast);
  const bool was_closed = sums.first == 0 && sums.second >= telling_calls;
  return sums.second > 0 && !was_closed && !book.is_excluded(made.day);
}

Forecaster::Forecaster(const Daybook& book, int furthest_lead) : book_(book), members_(book) {
  for (std::size_t rank = 0; rank <= rank_of_lead(furthest_lead); ++rank) {
    const int lead = tried_leads[rank];
    const Blend totals(total_prior, total_prior_days * std::pow(lead, overlap_power));
    records_.push_back({lead, totals, Blend(shape_prior, shape_prior_days)});
    pending_.emplace_back(lead);
  }
}

void Forecaster::judge(Record& record, Pending pending) const {
  if (pending.opinions.open_slots.empty() || !can_be_judged(book_, pending.made)) return;
  learn_weights(record, pending.opinions, book_.calls(pending.made.day));
  record.trials.push_back(std::move(pending.made));
  ++record.days_judged;
  const int seasoned = record.days_judged - std::min(early_trials, record.days_judged / 3);
  if (std::ssize(record.trials) > std::min(seasoned, std::max(latest_trials, 2 * record.lead)))
    record.trials.erase(record.trials.begin());
}

void Forecaster::learn_through(int day) {
  while (members_.today() < day) {
    members_.learn_next_day();
    for (std::size_t rank = 0; rank < records_.size(); ++rank) {
      Record& record = records_[rank];
      Pending& pending = pending_[rank][(members_.today() - book_.first_day()) % record.lead];
      judge(record, std::exchange(pending, {}));
      const int target = members_.today() + record.lead;
      const bool is_in_history = book_.first_period(target) < book_.first_period(target + 1);
      if (!is_in_history) continue;
      pending.opinions = members_.opinions(target, {});
      pending.made = blended(target, pending.opinions, record);
    }
  }
}

DayForecast Forecaster::forecast(int day, std::span<const int> closed_days) const {
  return blended(day, members_.opinions(day, closed_days), records_[rank_of_lead(day - members_.today())]);
}

}  // namespace busyness
