#include "core/forecast_error/error_model.hpp"

#include <algorithm>
#include <cmath>

#include "core/forecast_error/likelihood.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

double bias_of(std::span<const Day> days) { return std::max(bias_ratio(days).value, 0.01); }

std::vector<Observation> scaled_periods(std::span<const Day> days, double scale) {
  std::vector<Observation> periods =
      with_positive_forecasts({days.front().data(), days.back().data() + days.back().size()});
  for (Observation& period : periods) period.forecast *= scale;
  return periods;
}

CountLaw fit_at_zero(std::span<const Day> days) {
  std::vector<Observation> periods;
  double calls = 0;
  for (const Day day : days) {
    for (const Observation& period : day) {
      if (period.forecast > 0) continue;
      periods.push_back(period);
      calls += period.actual;
    }
  }
  if (calls < 1) return {0, infinity};
  const double mean = calls / static_cast<double>(periods.size());
  for (Observation& period : periods) period.forecast = mean;
  return {mean, Likelihood(periods).best_alpha()};
}

/// A day's total calls under a model whose wild periods come as whole days, as the simulation of days has them.
class DayTotal {
 public:
  DayTotal(const ErrorModel& model, Day day) : tail_(model.tail) {
    for (const Observation& period : day) {
      const CountLaw law = model.period_law(period);
      forecast_ += law.mean;
      squares_ += square(law.mean);
      variances_ += square(law.mean) / law.alpha;
      actual_ += period.actual;
    }
  }

  [[nodiscard]] CountLaw law(double day_share) const {
    if (forecast_ == 0) return {0, infinity};
    return {forecast_, 1 / std::lerp(variances_ / square(forecast_), variances_ / squares_, day_share), tail_};
  }
  [[nodiscard]] double excess_miss(double day_share) const {
    return forecast_ > 0 ? law(day_share).mean_miss() - std::abs(actual_ - forecast_) : 0;
  }

 private:
  Tail tail_;
  double forecast_ = 0, squares_ = 0, variances_ = 0, actual_ = 0;
};

/// The share with which the model expects to miss day totals by as many calls as the history did. Moments would be
/// those of the few wild days.
double fit_day_share(const ErrorModel& model, std::span<const Day> days) {
  std::vector<DayTotal> totals;
  for (const Day day : days) totals.emplace_back(model, day);
  const auto excess = [&](double share) {
    double sum = 0;
    for (const DayTotal& total : totals) sum += total.excess_miss(share);
    return sum;
  };
  return excess(0) >= 0 ? 0 : excess(1) <= 0 ? 1 : find_root(excess, 0, 1);
}

}  // namespace

ErrorFits::ErrorFits(std::span<const Day> days, bool correct_bias)
    : days_(days),
      scale_(correct_bias ? bias_of(days) : 1),
      periods_(scaled_periods(days, scale_)),
      likeliest_alpha_(Likelihood(periods_).best_alpha()),
      parts_(error_parts(days, scale_)),
      law_at_zero_(fit_at_zero(days)) {}

ErrorModel ErrorFits::model(ErrorLaw law, AlphaBy by) const {
  if (law == ErrorLaw::gamma || std::isinf(likeliest_alpha_))
    return {.alpha = scaled_to_misses(likeliest_rule(periods_, by, likeliest_alpha_), periods_), .scale = scale_};
  if (!tails_) tails_.emplace(periods_);
  const auto [rule, tail] = tails_->likeliest(by);
  ErrorModel found{.alpha = rule, .tail = tail, .scale = scale_};
  found.day_share = fit_day_share(found, days_);
  return found;
}

ErrorModel ErrorFits::planning_model(ErrorLaw law, AlphaBy by) const {
  ErrorModel found = model(law, by);
  if (!found.tail.any()) {
    // To the last digit what `diagnose` gives, whose day share has any steady bias taken out.
    found.alpha = planning_rule(periods_, by, likeliest_alpha_);
    found.day_share = error_parts(days_, bias_of(days_)).day_share();
  }
  found.typical_alpha = typical_alpha(found.alpha, found.tail, periods_);
  return found;
}

CountLaw ErrorFits::day_law(const ErrorModel& model, Day day) const {
  if (model.tail.any()) return DayTotal(model, day).law(model.day_share);
  return {total_forecast(day, scale_), day_total_alpha(parts_, day, scale_)};
}

double total_forecast(Day day, double scale) {
  double total = 0;
  for (const Observation& period : day) total += scale * period.forecast;
  return total;
}

}  // namespace busyness
