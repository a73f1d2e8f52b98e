#include "core/forecaster/ensemble/profiles.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecaster/ensemble/open_times.hpp"
#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// What is left of a day's weight after a week: half-lives of about four months and of two weeks.
constexpr double slow_kept = 0.96, fast_kept = 0.7;
/// And after a day: half-lives of two weeks and of two days.
constexpr double slow_drift_kept = 0.95, fast_drift_kept = 0.7;
/// A period with under this share of the calls that the rest of its day implies is an outage, at most twice running.
constexpr double outage_share = 0.15;
constexpr int longest_outage_weeks = 2;
/// A day's level is not told from less of it than this.
constexpr double least_coverage = 0.15;
/// A day this many times further from its profile than usual counts for less.
constexpr double odd_scatter = 1.5;
/// Smoothing reaches the neighbours of an hourly period.
constexpr int smoothing_minutes = 75;
/// The usual scatter follows the last seven weeks or so. It is kept above 0, since it divides.
constexpr double scatter_gain = 0.15, least_scatter = 1e-9;
/// The other weekdays tend to differ from one in the same way, so that their differences do not average out.
constexpr double shared_difference = 2;
/// One call at a dead hour must not multiply it without end.
constexpr double most_drift = 4;

/// Chi-square between two shapes, whatever their scales. Infinite if they have nothing in common.
double distance(const DayRow& a, const DayRow& b) {
  const Overlap sums(a, b);
  if (sums.first == 0 || sums.second == 0) return infinity;
  double sum = 0;
  for (std::size_t slot = 0; slot < a.size(); ++slot) {
    const double p = a[slot] / sums.first;
    const double q = b[slot] / sums.second;
    if (p + q > 0) sum += 2 * square(p - q) / (p + q);
  }
  return sum;
}

/// The median of calls over profile, among the periods with over half the mean. An outage cannot drag it down.
double median_level(const DayRow& calls, const DayRow& profile) {
  const auto slots = std::count_if(profile.begin(), profile.end(), [](double share) { return share > 0; });
  const double busy = known_total(profile) / static_cast<double>(slots);
  std::vector<double> levels;
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    if (profile[slot] >= busy / 2 && calls[slot] > 0) levels.push_back(calls[slot] / profile[slot]);
  }
  return median(std::move(levels));
}

DayRow drifted(DayRow shape, const DayRow& seen, const DayRow& expected) {
  for (std::size_t slot = 0; slot < shape.size(); ++slot) {
    if (expected[slot] > 0) shape[slot] *= std::min(seen[slot] / expected[slot], most_drift);
  }
  return shape;
}

}  // namespace

Profiles::FadingMean::FadingMean(std::size_t slots) : mean(slots, unknown), weight(slots) {}

void Profiles::FadingMean::add(const DayRow& values, double robust_weight, double kept) {
  for (std::size_t slot = 0; slot < values.size(); ++slot) {
    weight[slot] *= kept;
    if (std::isnan(values[slot])) continue;
    weight[slot] += robust_weight;
    mean[slot] =
        std::isnan(mean[slot]) ? values[slot] : std::lerp(mean[slot], values[slot], robust_weight / weight[slot]);
  }
}

Profiles::Profiles(std::vector<int> minutes) : minutes_(std::move(minutes)) {
  const FadingMean blank(minutes_.size());
  weekdays_.fill({.slow = blank, .fast = blank, .outages = std::vector<int>(minutes_.size())});
  slow_drift_ = fast_drift_ = {blank, blank};
}

DayReading Profiles::read(int weekday, DayRow calls, double expected_level) const {
  const DayRow& usual = profile(weekday);
  if (!any_known(usual)) {
    const double total = known_total(calls);
    return {std::move(calls), total, 1};
  }
  const double rough_level = median_level(calls, usual);
  for (std::size_t slot = 0; slot < calls.size(); ++slot) {
    const double due = rough_level * usual[slot];
    const bool is_outage = due >= calls_that_prove_closure && calls[slot] < outage_share * due;
    if (is_outage && weekdays_[weekday].outages[slot] < longest_outage_weeks) calls[slot] = unknown;
  }
  const Overlap sums(calls, usual);
  if (sums.second <= least_coverage * known_total(usual)) return {std::move(calls), expected_level, 0};
  return {std::move(calls), sums.ratio(), sums.second};
}

void Profiles::learn(int weekday, const DayReading& day) {
  if (day.level == 0) return;
  Weekday& own = weekdays_[weekday];
  DayRow shares = day.calls;
  double slots_with_calls = 0;
  for (std::size_t slot = 0; slot < shares.size(); ++slot) {
    shares[slot] /= day.level;
    own.outages[slot] = std::isnan(shares[slot]) ? own.outages[slot] + 1 : 0;
    slots_with_calls += shares[slot] > 0 ? 1 : 0;
  }

  double robust_weight = 1;
  if (own.days == 0) {
    own.scatter = slots_with_calls / std::max(known_total(day.calls), 1.0) + least_scatter;  // from chance alone
  } else if (const double scatter = distance(shares, own.slow.mean); std::isfinite(scatter)) {
    // The first distance is believed, since there is nothing yet to call it odd by.
    const double capped = own.days > 1 ? std::min(scatter, odd_scatter * own.scatter) : scatter;
    if (scatter > capped) robust_weight = capped / scatter;
    own.scatter = std::lerp(own.scatter, capped, std::max(1 / own.days, scatter_gain)) + least_scatter;
    learn_drift(shares, pooled(weekday), robust_weight / own.scatter);
  }
  own.slow.add(shares, robust_weight, slow_kept);
  // An odd day may be the first of a new pattern, which this mean is there to catch.
  own.fast.add(shares, std::sqrt(robust_weight), fast_kept);
  own.days = own.days * slow_kept + 1;
}

void Profiles::learn_drift(DayRow seen, DayRow expected, double robust_weight) {
  const Overlap sums(seen, expected);
  for (std::size_t slot = 0; slot < seen.size(); ++slot) {
    if (std::isnan(seen[slot] + expected[slot])) seen[slot] = expected[slot] = unknown;
    expected[slot] *= sums.ratio();
  }
  for (const auto& [drift, kept] : {std::pair(&slow_drift_, slow_drift_kept), {&fast_drift_, fast_drift_kept}}) {
    drift->seen.add(seen, robust_weight, kept);
    drift->expected.add(expected, robust_weight, kept);
  }
}

/// Each weekday counts by the inverse of its error as an estimate of this one: its noise, and any real difference.
DayRow Profiles::pooled(int weekday) const {
  const Weekday& own = weekdays_[weekday];
  FadingMean pool(minutes_.size());
  for (const Weekday& other : weekdays_) {
    if (other.days == 0) continue;
    if (own.days == 0) {
      pool.add(other.slow.mean, 1, 1);
      continue;
    }
    const double noise = other.scatter / other.days;
    const double difference = std::max(distance(own.slow.mean, other.slow.mean) - noise - own.scatter / own.days, 0.0);
    if (std::isinf(difference)) continue;
    const Overlap sums(own.slow.mean, other.slow.mean);
    DayRow scaled = other.slow.mean;
    for (double& share : scaled) share *= sums.ratio();
    pool.add(scaled, 1 / (noise + shared_difference * difference), 1);
  }
  return pool.mean;
}

DayRow Profiles::smooth(const DayRow& values) const {
  DayRow smoothed = values;
  for (std::size_t slot = 0, first = 0; slot < values.size(); ++slot) {
    if (std::isnan(values[slot])) continue;
    while (minutes_[slot] - minutes_[first] >= smoothing_minutes) ++first;
    double sum = 0;
    double weights = 0;
    for (std::size_t near = first; near < values.size() && minutes_[near] - minutes_[slot] < smoothing_minutes;
         ++near) {
      if (std::isnan(values[near])) continue;
      const double weight = smoothing_minutes - std::abs(minutes_[near] - minutes_[slot]);
      sum += weight * values[near];
      weights += weight;
    }
    smoothed[slot] = sum / weights;
  }
  return smoothed;
}

std::array<DayRow, Profiles::shape_count> Profiles::shapes(int weekday) const {
  const DayRow pool = pooled(weekday);
  return {profile(weekday),
          weekdays_[weekday].fast.mean,
          pool,
          smooth(pool),
          drifted(pool, slow_drift_.seen.mean, slow_drift_.expected.mean),
          drifted(pool, smooth(fast_drift_.seen.mean), smooth(fast_drift_.expected.mean))};
}

}  // namespace busyness
