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
/// Days that leave the overall error in doubt by more than this many allowances have checked nothing.
constexpr double most_doubt = 3;
/// Outside these, the abandons are more likely to be miscounted than real.
constexpr double least_patience = 10, most_patience = 7200;
/// Agents who lose more than this many handle times on each call were hardly on these phones.
constexpr double most_extra = 1;

/// A predictor's overall error in one figure, and how far chance could have moved it. Both are in allowances.
struct Bias {
  double size = 0, doubt = 0;

  Bias(const ServiceCheck& check, Predictor predictor, double Service::*figure) {
    RatioEstimate error;
    for (const ComparedDay& day : check.judged()) {
      const double gap = day.by(predictor).*figure - day.delivered.*figure;
      if (!std::isnan(gap)) error.add(day.calls * gap, day.calls);
    }
    const double allowance = figure == &Service::level ? level_allowance : abandon_allowance;
    size = std::abs(error.value()) / allowance;
    doubt = error.interval_width() / allowance;
  }

  [[nodiscard]] bool is_small() const { return size <= 1; }
  [[nodiscard]] bool is_proven() const { return size > std::max(1.0, doubt); }
};

/// How much closer the calibrated model came to each day than a rival did, over some figures together.
RatioEstimate lead_over(Predictor rival, const ServiceCheck& check, std::initializer_list<double Service::*> figures) {
  RatioEstimate lead;
  for (const ComparedDay& day : check.judged()) {
    double closer = 0;
    for (const auto figure : figures) {
      const auto error = [&](Predictor by) { return std::abs(day.by(by).*figure - day.delivered.*figure); };
      if (!std::isnan(day.delivered.*figure)) closer += error(rival) - error(Predictor::calibrated);
    }
    lead.add(day.calls * closer, day.calls);
  }
  return lead;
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

Finding judge_fit(const BehaviourFit& fit, double handle_seconds, const ServiceCheck& check) {
  using Verdict = CalibrationVerdict;
  if (check.judged_days < fewest_judged_days) return {Verdict::too_few_days};
  const Bias level(check, Predictor::calibrated, &Service::level);
  const Bias abandon(check, Predictor::calibrated, &Service::abandoned);
  if (const Objection objection = objection_to(fit, handle_seconds); objection != Objection::none)
    return {Verdict::implausible, objection};

  const RatioEstimate lead = lead_over(Predictor::uncalibrated, check, {&Service::level, &Service::abandoned});
  const bool was_right = Bias(check, Predictor::uncalibrated, &Service::level).is_small() &&
                         Bias(check, Predictor::uncalibrated, &Service::abandoned).is_small() &&
                         lead.value() <= lead.interval_width();
  if (!was_right && lead.value() <= 0) return {Verdict::does_not_help, Objection::uncalibrated_better};
  // Erlang C is often about as good, and has no abandonment to offer, so it must win by more than a standard error.
  const RatioEstimate lead_on_erlang_c = lead_over(Predictor::erlang_c, check, {&Service::level});
  if (!was_right && lead_on_erlang_c.value() < -lead_on_erlang_c.error())
    return {Verdict::does_not_help, Objection::erlang_c_better};
  if (!was_right && (level.is_proven() || abandon.is_proven()))
    return {Verdict::does_not_help, Objection::misses_later_days};
  if (std::max(level.doubt, abandon.doubt) > most_doubt) return {Verdict::too_few_days};
  return {was_right ? Verdict::already_right : Verdict::helps};
}

}  // namespace busyness
