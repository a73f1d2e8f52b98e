#include "core/forecaster/ensemble/level_filter.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"

namespace busyness {
namespace {

using Vector = Eigen::Map<Eigen::VectorXd>;
using ConstVector = Eigen::Map<const Eigen::VectorXd>;
using Matrix = Eigen::Map<Eigen::MatrixXd>;

/// Days are first taken to stray by 7%, which counts as four days' evidence. After that the last 40 or so decide.
constexpr double first_noise = square(0.07), first_noise_days = 4, noise_days = 40;
constexpr double least_noise = square(0.002), most_noise = 1;
/// A weekday's own multiple of that noise is learnt over this many weeks, and slowly returns to 1.
constexpr double weekday_noise_weeks = 15, weekday_noise_kept = 0.98;
/// So wide that a weekday's first sighting settles it.
constexpr double unseen_variance = 4;
/// A trend halves in ten weeks, so that it is not carried far beyond the evidence.
constexpr double trend_kept = 0.99;
/// A day more standard deviations out than this counts for less, by this power of its distance. With a power above 1,
/// a wild day moves the level less than a merely odd one.
constexpr double outlier_deviations = 2, downweight_power = 1.5;
/// A steep trend must not run away: no day is put at more than this many times the busiest so far.
constexpr double most_growth = 4;
/// The mean of min(z², far_out²) for a normal z.
constexpr double capped_mean_square = 0.92;

void extend_run(int& run, double deviations) {
  const int side = deviations > outlier_deviations ? 1 : deviations < -outlier_deviations ? -1 : 0;
  run = run * side > 0 ? run + side : side;
}

}  // namespace

LevelFilter::LevelFilter(const FilterSettings& settings, double first_level)
    : settings_(settings), noise_(first_noise), highest_level_(first_level) {
  state_[level_at] = std::log(first_level);
  variance(level_at) = unseen_variance;
  variance(trend_at) = settings.trend_variance * noise_ / (1 - square(trend_kept));
  variance(transient_at) = settings.transient_variance * noise_ / (1 - square(settings.transient_kept));
  for (int weekday = 0; weekday < 7; ++weekday) variance(weekdays_at + weekday) = unseen_variance;
  for (int term = 0; term < CalendarTerms::count; ++term) {
    const TermPrior prior = prior_of_term(term, settings.has_monthly_season, settings.has_yearly_season);
    state_[terms_at + term] = prior.mean;
    variance(terms_at + term) = square(prior.deviation);
  }
}

void LevelFilter::advance() {
  const auto step = [this](auto&& values) {
    values(level_at) += values(trend_at);
    values(trend_at) *= trend_kept;
    values(transient_at) *= settings_.transient_kept;
  };
  step(Vector(state_.data(), size));
  Matrix covariance(covariance_.data(), size, size);
  for (int i = 0; i < size; ++i) step(covariance.col(i));
  for (int i = 0; i < size; ++i) step(covariance.row(i));
  variance(level_at) += settings_.level_variance * noise_;
  variance(trend_at) += settings_.trend_variance * noise_;
  variance(transient_at) += settings_.transient_variance * noise_;
  for (int weekday = 0; weekday < 7; ++weekday) variance(weekdays_at + weekday) += settings_.weekday_variance * noise_;
}

LevelFilter::State LevelFilter::loadings(const CalendarTerms& terms, int lead) const {
  State loading{};
  loading[level_at] = 1;
  loading[trend_at] = (1 - std::pow(trend_kept, lead)) / (1 - trend_kept);
  loading[transient_at] = std::pow(settings_.transient_kept, lead);
  loading[weekdays_at + terms.weekday] = 1;
  std::copy(terms.values.begin(), terms.values.end(), loading.begin() + terms_at);
  return loading;
}

double LevelFilter::log_level(const CalendarTerms& terms, int lead) const {
  const State loading = loadings(terms, lead);
  return ConstVector(loading.data(), size).dot(ConstVector(state_.data(), size));
}

double LevelFilter::level(const CalendarTerms& terms, int lead) const {
  return std::min(std::exp(log_level(terms, lead)), most_growth * highest_level_);
}

double LevelFilter::miss_variance(const CalendarTerms& terms, double calls) const {
  return state_variance(loadings(terms, 0)) + noise_ * weekday_noise_[terms.weekday] + 1 / calls;
}

double LevelFilter::trend(int lead) const { return loadings({}, lead)[trend_at] * state_[trend_at]; }

double LevelFilter::usual_level(int weekday) const {
  return std::exp(state_[level_at] + state_[weekdays_at + weekday]);
}

double LevelFilter::state_variance(const State& loading) const {
  const ConstVector h(loading.data(), size);
  return h.dot(Eigen::Map<const Eigen::MatrixXd>(covariance_.data(), size, size).lazyProduct(h));
}

/// Raises or lowers the noise until the misses, with the far ones capped, are as large as it says.
void LevelFilter::learn_noise(int weekday, double deviations) {
  const double surprise = std::min(square(deviations), square(outlier_deviations)) / capped_mean_square - 1;
  noise_ *= 1 + surprise / std::min(first_noise_days + ++days_seen_, noise_days);
  noise_ = std::clamp(noise_, least_noise, most_noise);
  weekday_noise_[weekday] =
      std::pow(weekday_noise_[weekday], weekday_noise_kept) * (1 + surprise / weekday_noise_weeks);
}

bool LevelFilter::allow_for_shift(int weekday, const Innovation& innovation) {
  extend_run(outlier_run_, innovation.deviations);
  extend_run(weekday_outlier_run_[weekday], innovation.deviations);
  const bool has_level_shifted = std::abs(outlier_run_) >= settings_.days_to_shift;
  // In a short history a majority will do.
  const int weeks_needed = std::min(settings_.weeks_to_shift, weekdays_seen_[weekday] / 2 + 1);
  if (!has_level_shifted && std::abs(weekday_outlier_run_[weekday]) < weeks_needed) return false;
  variance(has_level_shifted ? level_at : weekdays_at + weekday) += square(innovation.log_ratio);
  if (has_level_shifted) weekday_outlier_run_.fill(0);
  return true;
}

// The gamma-Poisson update of the rate, carried back to the state. Unlike a logarithm, it is unbiased for few calls.
void LevelFilter::update(const State& loading, const Innovation& innovation, double robust_weight) {
  Matrix covariance(covariance_.data(), size, size);
  const ConstVector h(loading.data(), size);
  const Eigen::VectorXd shared = covariance.lazyProduct(h);
  const double state_variance = h.dot(shared);
  const double gain = robust_weight * state_variance / (state_variance + innovation.noise);
  // A ratio has no ceiling, so a distrusted day above the forecast counts by its logarithm.
  const double rise = robust_weight < 1 && innovation.ratio > 1 ? innovation.log_ratio : innovation.ratio - 1;
  Vector(state_.data(), size) += std::log1p(gain * rise) / state_variance * shared;
  for (int i = 0; i < size; ++i) covariance.col(i) -= gain / state_variance * shared(i) * shared;
}

LevelFilter::Innovation LevelFilter::innovation_of(const CalendarTerms& terms, const ObservedDay& day) const {
  const double calls = day.level * day.exposure;
  const double expected = std::exp(log_level(terms, 0)) * day.exposure;
  const double noise = noise_ * weekday_noise_[terms.weekday] / day.coverage + 1 / expected;
  // Anscombe's square root makes counts of any size nearly normal.
  const double root_miss = 2 * (std::sqrt(calls + 0.375) - std::sqrt(expected + 0.375));
  return {calls / expected, std::log((calls + 1) / (expected + 1)), noise,
          root_miss / std::sqrt(expected * (state_variance(loadings(terms, 0)) + noise))};
}

double LevelFilter::outlier(const CalendarTerms& terms, const ObservedDay& day) const {
  const Innovation innovation = innovation_of(terms, day);
  if (weekdays_seen_[terms.weekday] == 0 || std::abs(innovation.deviations) <= outlier_deviations) return 0;
  return innovation.log_ratio * (1 - square(outlier_deviations / innovation.deviations));
}

void LevelFilter::learn(const CalendarTerms& terms, const ObservedDay& day) {
  const Innovation innovation = innovation_of(terms, day);
  double robust_weight = 1;
  if (++weekdays_seen_[terms.weekday] > 1) {
    learn_noise(terms.weekday, innovation.deviations);
    // When a weekday's first two sightings differ, the lower is more likely to have been a holiday.
    const bool outdoes_first = weekdays_seen_[terms.weekday] == 2 && innovation.ratio > 1;
    if (!allow_for_shift(terms.weekday, innovation) && !outdoes_first)
      robust_weight = std::pow(outlier_deviations / std::max(std::abs(innovation.deviations), outlier_deviations),
                               downweight_power);
  }
  update(loadings(terms, 0), innovation, robust_weight);
  highest_level_ = std::max(highest_level_, day.level);
}

}  // namespace busyness
