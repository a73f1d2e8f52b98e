#pragma once

#include <optional>

#include "core/calibration/service_check.hpp"

namespace busyness {

struct CalibrationOptions {
  std::optional<double> target_seconds{};  ///< of the service level; by default the history's own
  double patience_seconds = 300;           ///< what the uncalibrated model assumes
  std::optional<double> handle_seconds{};  ///< for a history that has none
  std::optional<AbandonRule> abandon_rule{};
  std::optional<double> short_abandon_seconds{};  ///< by default the target
  std::vector<int> excluded_days{};
  double shrinkage = 0;  ///< to take off, where the history counts people scheduled
};

enum class CalibrationVerdict {
  helps,
  already_right,
  implausible,
  does_not_help,
  patience_only,
  too_few_days,
  periods_too_long
};

/// Why a fit is implausible, does not help, or cannot be made.
enum class Objection {
  none,
  extra_negative,
  extra_too_long,
  patience_too_short,
  patience_too_long,
  erlang_c_better,
  uncalibrated_better,
  misses_later_days,
  periods_too_long
};

enum class RuleSource { given, detected, assumed };

/// What a plan should take. Where a number is absent, the plan keeps what was assumed.
struct CalibrationUse {
  bool is_checked = false;  ///< on the centre's own service, so that a plan may go below Erlang C
  std::optional<double> extra_seconds{}, patience_seconds{};
  std::optional<Predictor> model{};   ///< that did best on later days; absent if nothing was checked
  std::optional<double> missed_by{};  ///< its service level less the delivered one, over those days
};

struct Calibration {
  /// Fitted to the whole history, whatever the verdict. Absent where the history cannot show it.
  std::optional<double> extra_seconds{}, patience_seconds{};
  CalibrationVerdict verdict = CalibrationVerdict::too_few_days;
  Objection objection = Objection::none;
  CalibrationUse use{};
  AbandonRule abandon_rule = AbandonRule::counted;
  RuleSource abandon_rule_source = RuleSource::assumed;
  int periods = 0;           ///< that were fitted to
  int periods_left_out = 0;  ///< that had calls, but no agents or no figure of service
  ServiceCheck check{};
};

/// Fits the seconds that agents lose for each call, and the callers' patience, to the service that was delivered.
Calibration calibrate(const History& history, const CalibrationOptions& options);

}  // namespace busyness
