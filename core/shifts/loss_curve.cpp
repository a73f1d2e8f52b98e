#include "core/shifts/loss_curve.hpp"

#include <algorithm>
#include <cmath>

namespace busyness::shifts {
namespace {

/// A share of the calls that is no more than the error of the long run's quadrature.
constexpr double negligible = 1e-8;
/// The first tangents are this much of their reach apart, which understates the loss by about 2% of itself.
constexpr double tangent_spacing = 0.4;
/// They end where this share of the calls is lost.
constexpr double last_tangent_loss = 2e-3;
/// So few steps cost the solver less than it would to find out which are needed.
constexpr int few_steps = 12;
/// Whole shifts move a period's agents by up to 3. A large centre also needs room to make up what the tangents hid.
constexpr int least_radius = 3, most_radius = 30;
constexpr double radius_per_reach = 0.1;

}  // namespace

LossCurve::LossCurve(const Period& period, Measure measure, int floor)
    : runs_(period),
      measure_(measure),
      calls_(period.queue.arrival_rate),
      floor_(floor),
      knee_(find_knee()),
      has_steps_(knee_ > floor + 1 && knee_ <= floor + few_steps) {
  for (int agents = knee_; agents < most_agents;) {
    tangents_.insert(agents);
    if (lost(agents) < last_tangent_loss * calls_ || reach(agents) == 0) break;
    agents += std::max(1, static_cast<int>(tangent_spacing * reach(agents)));
  }
}

double LossCurve::lost(int agents) { return calls_ * runs_.with_agents(std::min(agents, most_agents)).loss(measure_); }

double LossCurve::reach(int agents) { return saving(agents) > negligible * calls_ ? lost(agents) / saving(agents) : 0; }

int LossCurve::find_knee() {
  const auto is_past = [&](int extra) {
    const double saved = lost(floor_) - lost(floor_ + extra);
    if (saved > 100 * negligible * calls_) return saving(floor_ + extra) * extra <= saved + negligible * calls_;
    // The curve is flat here: at its foot if nearly all is lost, and otherwise at its top.
    return lost(floor_) < calls_ / 2 || floor_ + extra >= most_agents;
  };
  int past = 1;
  while (!is_past(past)) past *= 2;
  for (int before = past / 2; past - before > 1;) {
    const int middle = (before + past) / 2;
    (is_past(middle) ? past : before) = middle;
  }
  return floor_ + past;
}

std::vector<LossCurve::Piece> LossCurve::pieces() {
  std::vector<Piece> pieces;
  const double rise = knee_ - floor_;
  if (!has_steps_) pieces.push_back({rise, (lost(floor_) - lost(knee_)) / rise, false});
  for (int agents = floor_; has_steps_ && agents < knee_; ++agents) pieces.push_back({1, saving(agents), true});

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

bool LossCurve::flatters(int agents) const {
  if (agents < knee_) return agents > floor_ && !has_steps_;
  return !tangents_.contains(agents) && !tangents_.contains(agents - 1);
}

LossCurve::Range LossCurve::make_exact_near(double agents) {
  const int nearest = std::max(static_cast<int>(std::lround(agents)), floor_);
  has_steps_ = has_steps_ || (knee_ > floor_ + 1 && agents > floor_ + 1e-3 && agents < knee_ - 1e-3);
  const bool is_foot_exact = has_steps_ || knee_ == floor_ + 1;
  if (!is_foot_exact && nearest == floor_) return {floor_, floor_};

  const int centre = std::max(nearest, knee_);
  const int radius = static_cast<int>(std::min<double>(least_radius + radius_per_reach * reach(centre), most_radius));
  const int fewest = std::max(centre - radius, knee_);
  for (int at = fewest; at < centre + radius; ++at) tangents_.insert(at);
  return {is_foot_exact && fewest == knee_ ? floor_ : fewest, centre + radius};
}

}  // namespace busyness::shifts
