#include "core/calibration/calibration.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "core/calendar/calendar.hpp"
#include "core/calibration/verdict.hpp"
#include "core/messages/refusal.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// These fix the patience to within about a fifth.
constexpr double fewest_abandons = 30;
/// A longer period averages its rush with its lull, and the fit would take the difference for lost time.
constexpr double longest_period_seconds = 2 * 3600;

bool can_be_modelled(const DeliveredPeriod& period) {
  return period.agents > 0 && !(std::isnan(period.service.level) && std::isnan(period.service.abandoned));
}

[[noreturn]] void refuse_columns(DeliveredPeriods periods) {
  const bool has_agents = std::any_of(periods.begin(), periods.end(), [](const auto& p) { return p.agents > 0; });
  throw Refusal("too-little-data",
                "Calibration needs periods with actual calls, agents, and a service level or abandoned calls. Without "
                "agents, it needs abandoned calls and the speed of answer.",
                {.field = periods.empty() ? "actual" : (has_agents ? "serviceLevel" : "agents")});
}

Calibration patience_alone(DeliveredPeriods periods) {
  const double patience = patience_from_waits(periods);
  if (std::isnan(patience)) refuse_columns(periods);
  Calibration result{.patience_seconds = patience};
  double abandons = 0;
  for (const DeliveredPeriod& period : periods) {
    const bool is_used = !std::isnan(period.service.abandoned + period.service.answer_seconds);
    ++(is_used ? result.periods : result.periods_left_out);
    if (is_used) abandons += period.calls * period.service.abandoned;
  }
  if (abandons < fewest_abandons) return result;
  result.objection = objection_to_patience(patience);
  const bool is_plausible = result.objection == Objection::none;
  result.verdict = is_plausible ? CalibrationVerdict::patience_only : CalibrationVerdict::implausible;
  if (is_plausible) result.use.patience_seconds = patience;
  return result;
}

/// Also notes in `result` which rule on abandons was taken.
Reporting reporting_of(const History& history, DeliveredPeriods periods, const CalibrationOptions& options,
                       Calibration& result) {
  const std::optional<double> target = options.target_seconds ? options.target_seconds : history.target_seconds;
  if (!target && !std::isnan(delivered_service(periods).level))
    refuse_argument("targetSeconds", "must be given, since the history does not say what its service level is of");
  require_between(target.value_or(0), 0, 1e6, "targetSeconds");
  const std::optional<AbandonRule> rule = options.abandon_rule ? options.abandon_rule : detect_abandon_rule(periods);
  result.abandon_rule = rule.value_or(AbandonRule::counted);
  result.abandon_rule_source =
      options.abandon_rule ? RuleSource::given : (rule ? RuleSource::detected : RuleSource::assumed);
  const double seconds = period_seconds_of(history);
  return {seconds, target.value_or(0), result.abandon_rule, options.short_abandon_seconds.value_or(target.value_or(0)),
          sampling_noise(periods, seconds)};
}

CalibrationUse use_of(Predictor best, const Calibration& found) {
  const ServiceComparison& overall = found.check.overall;
  // Abandons alone can be matched by many pairs of lost time and patience, each with another service level.
  const bool has_service = !std::isnan(overall.delivered.level) || !std::isnan(overall.delivered.answer_seconds);
  CalibrationUse use{
      .is_checked = has_service && best != Predictor::erlang_c && found.verdict != CalibrationVerdict::implausible,
      .model = best};
  if (!std::isnan(overall.delivered.level)) use.missed_by = overall.by(best).level - overall.delivered.level;
  if (best == Predictor::calibrated) {
    use.extra_seconds = found.extra_seconds;
    use.patience_seconds = found.patience_seconds;
  }
  return use;
}

}  // namespace

Calibration calibrate(const History& history, const CalibrationOptions& options) {
  require_between(options.patience_seconds, 0.001, infinity, "patienceSeconds");
  require_between(options.short_abandon_seconds.value_or(0), 0, 1e6, "shortAbandonSeconds");
  require_between(options.shrinkage, 0, 0.99, "shrinkage");
  std::vector<DeliveredPeriod> all =
      delivered_periods(history, options.handle_seconds ? options.handle_seconds : history.logged_handle_seconds);
  std::erase_if(all, [&days = options.excluded_days](const DeliveredPeriod& period) {
    return !std::isnan(period.start) && std::find(days.begin(), days.end(), day_of(period.start)) != days.end();
  });
  for (DeliveredPeriod& period : all) period.agents *= 1 - options.shrinkage;
  std::vector<DeliveredPeriod> periods;
  std::copy_if(all.begin(), all.end(), std::back_inserter(periods), can_be_modelled);
  if (periods.empty()) return patience_alone(all);
  if (period_seconds_of(history) > longest_period_seconds)
    return {.verdict = CalibrationVerdict::periods_too_long, .objection = Objection::periods_too_long};
  const double handle_seconds = mean_handle_seconds(periods);
  if (std::isnan(handle_seconds)) refuse_argument("handleSeconds", "must be given, since the history has none");

  Calibration result{.periods = static_cast<int>(periods.size()),
                     .periods_left_out = static_cast<int>(all.size() - periods.size())};
  const Reporting reporting = reporting_of(history, periods, options, result);
  result.check = check_service(periods, reporting, options.patience_seconds);
  const BehaviourFit fit = fit_behaviour(periods, reporting, options.patience_seconds, result.check.last_fit);
  result.extra_seconds = fit.extra_seconds;
  if (fit.has_patience) result.patience_seconds = fit.patience_seconds;
  const Finding finding = verdict_on_fit(fit, handle_seconds, result.check);
  result.verdict = finding.verdict;
  result.objection = finding.objection;
  if (finding.best) result.use = use_of(*finding.best, result);
  return result;
}

}  // namespace busyness
