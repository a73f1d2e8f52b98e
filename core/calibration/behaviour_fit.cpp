#include "core/calibration/behaviour_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/forecast_error/series.hpp"
#include "core/numerics/special.hpp"

namespace busyness {
namespace {

/// The search stays within these, which lie well outside what is plausible.
constexpr double shortest_patience = 1, longest_patience = 86'400;
constexpr double least_stretch = 0.25, most_stretch = 10;
/// Handle times this much shorter than reported are within what chance and the model's own error can give.
constexpr double negligible_gain = 0.05;
/// Enough periods to show which way to step. How far is decided by all of them.
constexpr std::size_t periods_for_slopes = 500;

/// The logs of the handle time's stretch and of the patience. In these the logs of the losses are nearly straight.
using Point = std::array<double, 2>;
constexpr std::size_t stretch = 0, patience = 1;

enum class Unknowns { both, lost_time, patience };

/// Newton's method on two equations: the patience answers for abandonment, and the stretch for the other figure.
class Search {
 public:
  Search(DeliveredPeriods periods, const Reporting& reporting)
      : periods_(periods),
        few_(thinned(periods, periods_for_slopes)),
        reporting_(reporting),
        handle_seconds_(mean_handle_seconds(periods)),
        delivered_(delivered_service(periods)) {}

  [[nodiscard]] const Service& delivered() const { return delivered_; }
  [[nodiscard]] bool is_clear_gain(const Behaviour& behaviour) const {
    return behaviour.extra_seconds < -negligible_gain * handle_seconds_;
  }

  [[nodiscard]] Behaviour solve(const Behaviour& guess, Unknowns unknowns) const {
    constexpr int most_steps = 40;
    constexpr Point close_enough{5e-4, 5e-3};
    const Point wanted = log_losses(delivered_);
    Point at = within_bounds(
        {std::log1p(std::max(guess.extra_seconds / handle_seconds_, -1.0)), std::log(guess.patience_seconds)});
    Point last_step{};
    double longest = 1;
    for (int i = 0; i < most_steps; ++i) {
      const Point found = log_losses_at(periods_, at);
      Point step = newton_step(at, found, {wanted[0] - found[0], wanted[1] - found[1]}, unknowns);
      // The stretch acts far more sharply than the patience. A search that swings to and fro is reined in.
      if (step[stretch] * last_step[stretch] + step[patience] * last_step[patience] < 0) longest /= 2;
      const double excess = std::max({5 * std::abs(step[stretch]), std::abs(step[patience]), longest}) / longest;
      const Point next = within_bounds({at[stretch] + step[stretch] / excess, at[patience] + step[patience] / excess});
      last_step = {next[stretch] - at[stretch], next[patience] - at[patience]};
      at = next;
      if (std::abs(last_step[stretch]) < close_enough[stretch] &&
          std::abs(last_step[patience]) < close_enough[patience])
        break;
    }
    return behaviour_at(at);
  }

 private:
  static Point within_bounds(const Point& point) {
    return {std::clamp(point[stretch], std::log(least_stretch), std::log(most_stretch)),
            std::clamp(point[patience], std::log(shortest_patience), std::log(longest_patience))};
  }

  [[nodiscard]] Behaviour behaviour_at(const Point& point) const {
    return {handle_seconds_ * std::expm1(point[stretch]), std::exp(point[patience])};
  }

  [[nodiscard]] Point log_losses(const Service& service) const {
    constexpr double next_to_none = 1e-6;
    const double other = !std::isnan(delivered_.level)            ? 1 - service.level
                         : !std::isnan(delivered_.answer_seconds) ? service.answer_seconds
                                                                  : service.abandoned;
    return {std::log(other + next_to_none), std::log(service.abandoned + next_to_none)};
  }

  [[nodiscard]] Point log_losses_at(DeliveredPeriods periods, const Point& point) const {
    return log_losses(predicted_service(periods, behaviour_at(point), reporting_));
  }

  [[nodiscard]] Point newton_step(const Point& at, const Point& found, const Point& gap, Unknowns unknowns) const {
    const Point here = few_.size() == periods_.size() ? found : log_losses_at(few_, at);
    const auto slopes = [&](std::size_t along) {
      constexpr double nudge = 0.005;
      Point nudged = at;
      nudged[along] += nudge;
      const Point there = log_losses_at(few_, nudged);
      return Point{(there[0] - here[0]) / nudge, (there[1] - here[1]) / nudge};
    };
    // Where a loss is all or nothing it has no slope, but its direction is still known.
    constexpr double least_slope = 1e-3;
    const Point by_stretch = unknowns == Unknowns::patience ? Point{} : slopes(stretch);
    const Point by_patience = unknowns == Unknowns::lost_time ? Point{} : slopes(patience);
    const double rise = std::fmax(by_stretch[0], least_slope);
    const double fall = std::fmin(by_patience[1], -least_slope);
    if (unknowns == Unknowns::lost_time) return {gap[0] / rise, 0};
    if (unknowns == Unknowns::patience) return {0, gap[1] / fall};
    const double net_fall = std::fmin(fall - by_stretch[1] * by_patience[0] / rise, -least_slope);
    const double wanted_patience = at[patience] + (gap[1] - by_stretch[1] * gap[0] / rise) / net_fall;
    const double patience_step = within_bounds({0, wanted_patience})[patience] - at[patience];
    return {(gap[0] - by_patience[0] * patience_step) / rise, patience_step};
  }

  DeliveredPeriods periods_;
  std::vector<DeliveredPeriod> few_;
  const Reporting& reporting_;
  double handle_seconds_;
  Service delivered_;
};

}  // namespace

BehaviourFit fit_behaviour(DeliveredPeriods periods, const Reporting& reporting, double assumed_patience,
                           const Behaviour& guess) {
  const Search search(periods, reporting);
  const auto [level, abandoned, answer_seconds] = search.delivered();
  const bool has_abandons = !std::isnan(abandoned);
  const bool has_both = has_abandons && !(std::isnan(level) && std::isnan(answer_seconds));
  const Behaviour found = has_both ? search.solve(guess, Unknowns::both)
                                   : search.solve({guess.extra_seconds, assumed_patience}, Unknowns::lost_time);
  if (found.extra_seconds >= 0) return {found, has_both};
  // Fewer abandons than expected, with no other figure, speak of more patience and not of quicker agents.
  if (has_abandons && !has_both) return {search.solve({0, assumed_patience}, Unknowns::patience), true};
  return {{search.is_clear_gain(found) ? found.extra_seconds : 0, found.patience_seconds}, has_both};
}

// Callers hang up at a steady rate while they wait. Reports give only the answered calls' waits, which stand for all.
double patience_from_waits(DeliveredPeriods periods) {
  MeanService mean;
  for (const DeliveredPeriod& period : periods) {
    if (!std::isnan(period.service.abandoned + period.service.answer_seconds)) mean.add(period.service, period.calls);
  }
  const auto [level, abandoned, answer_seconds] = mean.value();
  return abandoned == 0 ? longest_patience : std::min(answer_seconds / abandoned, longest_patience);
}

double mean_handle_seconds(DeliveredPeriods periods) {
  double seconds = 0;
  double calls = 0;
  for (const DeliveredPeriod& period : periods) {
    seconds += period.calls * period.handle_seconds;
    calls += period.calls;
  }
  return seconds / calls;
}

}  // namespace busyness
