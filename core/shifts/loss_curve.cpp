#include "core/shifts/loss_curve.hpp"

#include <algorithm>
#include <cmath>

#include "core/performance/agent_mix.hpp"

namespace busyness::shifts {
namespace {

/// A share of the calls that is no more than the error of the long run's quadrature.
constexpr double negligible = 1e-8;
/// The first tangents are this much of their reach apart, which understates the loss by about 2% of itself.
constexpr double tangent_spacing = 0.4;
/// They end where this share of the calls is lost.
constexpr double last_tangent_loss = 2e-3;
/// Each chord needs a yes-or-no column, and hundreds of those in a period would stall the solver.
constexpr int first_chords = 12;
/// Whole shifts move a period's agents by up to 3. A large centre also needs room to make up what the tangents hid.
constexpr double least_radius = 3, most_radius = 30;
constexpr double radius_per_reach = 0.1;

}  // namespace

LossCurve::LossCurve(const Period& period, Measure measure, int floor)
    : delivery_(period), measure_(measure), calls_(period.calls()), floor_(floor), knee_(find_knee()) {
  for (int i = 0; i <= first_chords; ++i) corners_.insert(floor + (knee_ - floor) * i / first_chords);
  for (int agents = knee_; agents < most_agents;) {
    tangents_.insert(agents);
    if (lost(agents) < last_tangent_loss * calls_ || reach(agents) == 0) break;
    agents += std::max(1, static_cast<int>(tangent_spacing * reach(agents)));
  }
}

double LossCurve::lost(double agents) {
  return calls_ * delivery_.long_run_with_mean(std::min<double>(agents, most_agents)).loss(measure_);
}

double LossCurve::reach(int agents) { return saving(agents) > negligible * calls_ ? lost(agents) / saving(agents) : 0; }

int LossCurve::find_knee() {
  const auto is_past = [&](int extra) {
    const int agents = floor_ + extra;
    if (saving(agents - 1) > 100 * negligible * calls_) return saving(agents) <= saving(agents - 1);
    // The curve is flat here: at its foot if nearly all is lost, and otherwise at its top.
    return lost(agents - 1) < calls_ / 2 || agents >= most_agents;
  };
  int past = 1;
  while (!is_past(past)) past *= 2;
  for (int before = past / 2; past - before > 1;) {
    const int middle = (before + past) / 2;
    (is_past(middle) ? past : before) = middle;
  }
  return floor_ + past - 1;
}

std::vector<LossCurve::Piece> LossCurve::pieces() {
  std::vector<Piece> pieces;
  for (auto corner = corners_.begin(); *corner < knee_; ++corner) {
    const int next = *std::next(corner);
    const double agents = next - *corner;
    pieces.push_back({agents, (lost(*corner) - lost(next)) / agents, true});
  }
  double from = knee_;
  for (auto tangent = tangents_.begin(); tangent != tangents_.end(); ++tangent) {
    const int at = *tangent;
    double to = at + std::max(reach(at), 1.0);
    if (const auto next = std::next(tangent); next != tangents_.end()) {
      const double bend = saving(at) - saving(*next);
      const double crossing = at + (lost(at) - lost(*next) - saving(*next) * (*next - at)) / bend;
      to = bend > 0 ? std::clamp<double>(crossing, at + 1, *next) : *next;
    }
    pieces.push_back({to - from, saving(at), false});
    from = to;
  }
  return pieces;
}

bool LossCurve::overrates(double agents) const {
  const auto [fewer, part] = AgentMix(agents);
  if (fewer < knee_) return !corners_.contains(fewer) || (part > 0 && !corners_.contains(fewer + 1));
  return !tangents_.contains(fewer) && (part > 0 || !tangents_.contains(fewer - 1));
}

LossCurve::Range LossCurve::make_exact_near(double agents) {
  const int centre = std::max(static_cast<int>(std::lround(agents)), floor_);
  const double radius = std::min(least_radius + radius_per_reach * reach(std::max(centre, knee_)), most_radius);
  const Range range{std::max(centre - static_cast<int>(radius), floor_), centre + static_cast<int>(radius)};
  for (int at = range.fewest; at <= range.most; ++at) (at < knee_ ? corners_ : tangents_).insert(at);
  return range;
}

}  // namespace busyness::shifts
