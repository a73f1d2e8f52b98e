#include "core/outlook/level_filter.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <utility>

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
constexpr double far_out = 2, distrust = 1.5;
/// The mean of min(z², far_out²) for a normal z.
constexpr double capped_mean_square = 0.92;

void extend_run(int& run, double deviations) {
  const int side = deviations > far_out ? 1 : deviations < -far_out ? -1 : 0;
  run = run * side > 0 ? run + side : side;
}

}  // namespace

LevelFilter::LevelFilter(const Temperament& temperament, double first_level)
    : temperament_(temperament), noise_(first_noise) {
  state_[level_at] = std::log(first_level);
  variance(level_at) = unseen_variance;
  variance(trend_at) = temperament.trend_variance * noise_ / (1 - square(trend_kept));
  variance(swing_at) = temperament.swing_variance * noise_ / (1 - square(temperament.swing_kept));
  for (int weekday = 0; weekday < 7; ++weekday) variance(weekdays_at + weekday) = unseen_variance;
  for (int term = 0; term < DayTerms::count; ++term) {
    const TermPrior prior = prior_of_term(term, temperament.knows_month, temperament.knows_year);
    state_[terms_at + term] = prior.mean;
    variance(terms_at + term) = square(prior.deviation);
  }
}

void LevelFilter::advance() {
  const auto step = [this](auto&& values) {
    values(level_at) += values(trend_at);
    values(trend_at) *= trend_kept;
    values(swing_at) *= temperament_.swing_kept;
  };
  step(Vector(state_.data(), size));
  Matrix covariance(covariance_.data(), size, size);
  for (int i = 0; i < size; ++i) step(covariance.col(i));
  for (int i = 0; i < size; ++i) step(covariance.row(i));
  variance(level_at) += temperament_.level_variance * noise_;
  variance(trend_at) += temperament_.trend_variance * noise_;
  variance(swing_at) += temperament_.swing_variance * noise_;
  for (int weekday = 0; weekday < 7; ++weekday)
    variance(weekdays_at + weekday) += temperament_.weekday_variance * noise_;
}

LevelFilter::State LevelFilter::loadings(const DayTerms& terms, int lead) const {
  State loading{};
  loading[level_at] = 1;
  loading[trend_at] = (1 - std::pow(trend_kept, lead)) / (1 - trend_kept);
  loading[swing_at] = std::pow(temperament_.swing_kept, lead);
  loading[weekdays_at + terms.weekday] = 1;
  std::copy(terms.values.begin(), terms.values.end(), loading.begin() + terms_at);
  return loading;
}

double LevelFilter::level(const DayTerms& terms, int lead) const {
  const State loading = loadings(terms, lead);
  return std::exp(ConstVector(loading.data(), size).dot(ConstVector(state_.data(), size)));
}

double LevelFilter::usual_level(int weekday) const {
  return std::exp(state_[level_at] + state_[weekdays_at + weekday]);
}

double LevelFilter::doubt(const State& loading) const {
  const ConstVector h(loading.data(), size);
  return h.dot(Eigen::Map<const Eigen::MatrixXd>(covariance_.data(), size, size).lazyProduct(h));
}

/// Raises or lowers the noise until the misses, with the far ones capped, are as large as it says.
void LevelFilter::learn_noise(int weekday, double deviations) {
  const double surprise = std::min(square(deviations), square(far_out)) / capped_mean_square - 1;
  noise_ *= 1 + surprise / std::min(first_noise_days + ++days_seen_, noise_days);
  noise_ = std::clamp(noise_, least_noise, most_noise);
  weekday_noise_[weekday] =
      std::pow(weekday_noise_[weekday], weekday_noise_kept) * (1 + surprise / weekday_noise_weeks);
}

bool LevelFilter::allow_for_shift(int weekday, double miss, double deviations) {
  extend_run(far_run_, deviations);
  extend_run(weekday_far_run_[weekday], deviations);
  const bool has_level_shifted = std::abs(far_run_) >= temperament_.days_to_shift;
  if (!has_level_shifted && std::abs(weekday_far_run_[weekday]) < temperament_.weeks_to_shift) return false;
  variance(has_level_shifted ? level_at : weekdays_at + weekday) += square(miss);
  if (has_level_shifted) weekday_far_run_.fill(0);
  return true;
}

// The gamma-Poisson update of the rate, carried back to the state. Unlike a logarithm, it is unbiased for few calls.
void LevelFilter::update(const State& loading, double ratio, double noise, double trust) {
  Matrix covariance(covariance_.data(), size, size);
  const ConstVector h(loading.data(), size);
  const Eigen::VectorXd shared = covariance.lazyProduct(h);
  const double doubt = h.dot(shared);
  const double gain = trust * doubt / (doubt + noise);
  Vector(state_.data(), size) += std::log1p(gain * (ratio - 1)) / doubt * shared;
  for (int i = 0; i < size; ++i) covariance.col(i) -= gain / doubt * shared(i) * shared;
}

double LevelFilter::learn(const DayTerms& terms, double level, double exposure, double coverage) {
  const State loading = loadings(terms, 0);
  const double calls = level * exposure;
  const double expected = this->level(terms, 0) * exposure;
  const double noise = noise_ * weekday_noise_[terms.weekday] / coverage + 1 / expected;
  if (!std::exchange(has_seen_[terms.weekday], true)) {
    update(loading, calls / expected, noise, 1);
    return 0;
  }
  // Anscombe's square root makes counts of any size nearly normal.
  const double root_miss = 2 * (std::sqrt(calls + 0.375) - std::sqrt(expected + 0.375));
  const double deviations = root_miss / std::sqrt(expected * (doubt(loading) + noise));
  const double miss = std::log((calls + 1) / (expected + 1));
  const bool is_far = std::abs(deviations) > far_out;
  learn_noise(terms.weekday, deviations);
  const bool is_believed = allow_for_shift(terms.weekday, miss, deviations) || !is_far;
  update(loading, calls / expected, noise, is_believed ? 1 : std::pow(far_out / std::abs(deviations), distrust));
  return is_far ? miss : 0;
}

}  // namespace busyness
