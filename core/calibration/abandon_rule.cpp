#include "core/calibration/abandon_rule.hpp"

#include <algorithm>
#include <cmath>

namespace busyness {
namespace {

/// Reports have a few rows that do not add up, so a rule may fail in this share of the periods.
constexpr double stray_share = 0.03;
/// The periods that must speak for a rule, or against another.
constexpr double fewest_witnesses = 5;

/// Half of the last digit that the service levels were written with.
double rounding_of(DeliveredPeriods periods) {
  for (const double step : {1e-2, 1e-3, 1e-4}) {
    const auto is_finer = [step](const DeliveredPeriod& period) {
      return std::abs(std::remainder(period.service.level, step)) > 1e-7;
    };
    if (std::none_of(periods.begin(), periods.end(), is_finer)) return step / 2 + 1e-7;
  }
  return 1e-5;
}

/// How one denominator fares over the periods.
struct DenominatorTest {
  double periods = 0, failures = 0;
  double failures_by_chance = 0;  ///< to be expected of a wrong denominator

  void add(double level, double denominator, double rounding) {
    ++periods;
    if (std::abs(std::remainder(level * denominator, 1)) > rounding * denominator) ++failures;
    if (level > 0 && level < 1) failures_by_chance += std::max(1 - 2 * rounding * denominator, 0.0);
  }

  [[nodiscard]] bool passes() const {
    return failures_by_chance >= fewest_witnesses && failures <= 3 * stray_share * failures_by_chance;
  }
};

}  // namespace

std::optional<AbandonRule> detect_abandon_rule(DeliveredPeriods periods) {
  const double rounding = rounding_of(periods);
  DenominatorTest of_offered, of_answered, without_abandons;
  double above_answered = 0;
  for (const DeliveredPeriod& period : periods) {
    const auto [level, abandoned, answer_seconds] = period.service;
    if (std::isnan(level + abandoned)) continue;
    if (abandoned == 0) {
      without_abandons.add(level, period.calls, rounding);
      continue;
    }
    of_offered.add(level, period.calls, rounding);
    of_answered.add(level, period.calls * (1 - abandoned), rounding);
    if (level > 1 - abandoned + rounding) ++above_answered;
  }
  const bool some_left_out = above_answered >= std::max(fewest_witnesses, stray_share * of_offered.periods);
  if (of_offered.passes() && !some_left_out) return AbandonRule::counted;
  if (of_answered.passes()) return AbandonRule::left_out;
  // The levels are quotients of these counts, but neither denominator fits once callers hang up.
  const bool is_between = without_abandons.passes() && of_offered.failures >= fewest_witnesses;
  return some_left_out || is_between ? std::optional(AbandonRule::short_left_out) : std::nullopt;
}

}  // namespace busyness
