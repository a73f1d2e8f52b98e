#pragma once

#include <array>
#include <optional>

#include "core/forecast_error/error_model.hpp"

namespace busyness {

inline constexpr std::array<double, 4> range_levels{0.5, 0.8, 0.9, 0.99};
inline constexpr int headline_range = 2;

/// The share of outcomes inside each of the central ranges.
struct Coverage {
  std::array<double, range_levels.size()> inside{};
  double headline_error = 0;  ///< standard error, with days as the independent units
};

enum class Verdict { holds, too_narrow, too_wide, too_little_data };

struct Backtest {
  Coverage periods{}, poisson_periods{}, days{}, poisson_days{};
  int judged_periods = 0, judged_days = 0, first_judged_day = 0;
  Verdict period_verdict{}, day_verdict{};
  AlphaBy best_rule = AlphaBy::constant;  ///< another only if it predicted better, by more than a standard error
  ErrorModel model{};  ///< of the preferred law, fitted to the whole history. The coverages are that law's too.
  /// At each level: how much wider than the law's the periods' ranges must be to hold what they promise, at least 1;
  /// and how many they held when each step's were widened by what the steps before it showed.
  std::array<double, range_levels.size()> widening{}, widened_periods{};
  /// Where the periods' ranges were too narrow: `model`, with its error grown by the headline range's widening.
  std::optional<ErrorModel> widened_model{};
};

/// Judges the later half of the days, in steps, each time with a model fitted to the days before them alone.
/// It is held to one law if `law` is given.
Backtest backtest(const Series& series, const Selection& selection, bool correct_bias, std::optional<ErrorLaw> law);

}  // namespace busyness
