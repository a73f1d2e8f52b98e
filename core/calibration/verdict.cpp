#include "core/calibration/verdict.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/special.hpp"
#include "core/numerics/statistics.hpp"

namespace busyness {
namespace {

/// A working week.
constexpr int fewest_judged_days = 5;
/// A prediction this close to the delivered service level or abandonment is as good as a planner needs.
constexpr double level_allowance = 0.02, abandon_allowance = 0.01;
/// The same for the speed of answer, as a share of it.
constexpr double wait_allowance = 0.15;
/// Days that leave the overall error in doubt by more than this many allowances have checked nothing.
constexpr double most_standard_errors = 3;
/// Outside these, the abandons are more likely to be miscounted than real.
constexpr double least_patience = 10, most_patience = 7200;
/// Agents who lose more than this many handle times on each call were hardly on these phones.
constexpr double most_extra = 1;

using Figure = double Service::*;

/// A day's error in one figure, in allowances. NaN if the figure is unknown.
double error_of(const ComparedDay& day, Predictor predictor, Figure figure, const Service& overall) {
  const double allowance = figure == &Service::level       ? level_allowance
                           : figure == &Service::abandoned ? abandon_allowance
                                                           : std::max(wait_allowance * overall.answer_seconds, 1.0);
  return (day.by(predictor).*figure - day.delivered.*figure) / allowance;
}

/// A predictor's overall errors, in allowances, at the worst of the figures.
struct Bias {
  double size = 0;
  double standard_errors = 0;  ///< how far chance could have moved it
  bool is_proven = false;      ///< beyond both its allowance and what chance could do

  Bias(const ServiceCheck& check, Predictor predictor) {
    for (const Figure figure : service_figures) {
      RatioEstimate bias;
      for (const ComparedDay& day : check.judged()) {
        const double error = error_of(day, predictor, figure, check.overall.delivered);
        if (!std::isnan(error)) bias.add(day.calls * error, day.calls);
      }
      size = std::max(size, std::abs(bias.value()));
      standard_errors = std::max(standard_errors, bias.interval_width());
      is_proven = is_proven || std::abs(bias.value()) > std::max(1.0, bias.interval_width());
    }
  }
};

/// How much closer a predictor came to each day than a rival did, over some figures together.
RatioEstimate lead_over(Predictor rival, const ServiceCheck& check, std::initializer_list<Figure> figures,
                        Predictor own = Predictor::calibrated) {
  RatioEstimate lead;
  for (const ComparedDay& day : check.judged()) {
    double closer = 0;
    for (const Figure figure : figures) {
      const auto size = [&](Predictor by) { return std::abs(error_of(day, by, figure, check.overall.delivered)); };
      if (!std::isnan(size(rival))) closer += size(rival) - size(own);
    }
    lead.add(day.calls * closer, day.calls);
  }
  return lead;
}

/// Why the fit is no better than doing without it, if so.
Objection objection_from(const ServiceCheck& check) {
  if (lead_over(Predictor::uncalibrated, check, service_figures).value() <= 0) return Objection::uncalibrated_better;
  // Erlang C is often about as good, and has no abandonment to offer, so it must win by more than a standard error.
  const RatioEstimate lead = lead_over(Predictor::erlang_c, check, {&Service::level});
  if (lead.value() < -lead.error()) return Objection::erlang_c_better;
  return Bias(check, Predictor::calibrated).is_proven ? Objection::misses_later_days : Objection::none;
}

/// Erlang C is the safer of the two, so it takes a tie. It can be judged only on a service level.
Predictor best_without_fit(const ServiceCheck& check) {
  const RatioEstimate lead = lead_over(Predictor::erlang_c, check, {&Service::level}, Predictor::uncalibrated);
  return lead.value() > 0 || std::isnan(check.overall.delivered.level) ? Predictor::uncalibrated : Predictor::erlang_c;
}

Predictor best_despite(Objection objection, const ServiceCheck& check) {
  if (objection == Objection::misses_later_days) return Predictor::calibrated;
  return objection == Objection::erlang_c_better ? Predictor::erlang_c : best_without_fit(check);
}

bool was_right_already(const ServiceCheck& check) {
  const RatioEstimate lead = lead_over(Predictor::uncalibrated, check, service_figures);
  return Bias(check, Predictor::uncalibrated).size <= 1 && lead.value() <= lead.interval_width();
}

Objection objection_to(const BehaviourFit& fit, double handle_seconds) {
  if (fit.extra_seconds < 0) return Objection::extra_negative;
  if (fit.extra_seconds > most_extra * handle_seconds) return Objection::extra_too_long;
  return fit.has_patience ? objection_to_patience(fit.patience_seconds) : Objection::none;
}

}  // namespace

Objection objection_to_patience(double patience_seconds) {
  if (patience_seconds < least_patience) return Objection::patience_too_short;
  return patience_seconds > most_patience ? Objection::patience_too_long : Objection::none;
}

Finding verdict_on_fit(const BehaviourFit& fit, double handle_seconds, const ServiceCheck& check) {
  using Verdict = CalibrationVerdict;
  if (check.judged_days < fewest_judged_days) return {Verdict::too_few_days};
  if (const Objection objection = objection_to(fit, handle_seconds); objection != Objection::none)
    return {Verdict::implausible, objection, best_without_fit(check)};
  const bool was_right = was_right_already(check);
  if (const Objection objection = objection_from(check); !was_right && objection != Objection::none)
    return {Verdict::does_not_help, objection, best_despite(objection, check)};
  const Predictor best = was_right ? Predictor::uncalibrated : Predictor::calibrated;
  if (Bias(check, best).standard_errors > most_standard_errors) return {Verdict::too_few_days};
  return {was_right ? Verdict::already_right : Verdict::helps, Objection::none, best};
}

}  // namespace busyness
