#include "core/queue/process_variance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "core/numerics/quadrature.hpp"
#include "core/numerics/special.hpp"
#include "core/queue/appendix_b.hpp"
#include "core/queue/wait_density.hpp"

// Solves Poisson's equation for the offered wait, which covers every measure and any target. docs/method.md defines p,
// q, γ and θ. A call that waits v stays with chance s = e^(-θv). It scores rₛ if it stays and rₗ if not, with mean r̄.
// A call that does not wait scores 0, and f is the mean score of all calls. Then
//
//   dₙ = f (p₀ + … + pₙ) / pₙ        D(v) = (γ / q(v)) ∫ᵥ^∞ q (r̄ - f)
//
//   σ² = Σ_{n≤c-2} pₙ [(dₙ - f)² + dₙ²] + p_{c-1} (f² - 2 f d_{c-1})
//      + ∫ q [s (rₛ - f)² + (1 - s)(rₗ - f)² + 2s (rₛ - f) D + 2D (sD + r̄ - f)] dv
namespace busyness {
namespace {

constexpr double negligible_log = -34;
constexpr int order = RunningRule::size;

struct Point {
  double density, stays, loss_if_stays, loss_if_leaves;

  [[nodiscard]] double loss() const { return stays * loss_if_stays + (1 - stays) * loss_if_leaves; }
};

/// Runs away from the mode: `width` is negative below it.
struct Panel {
  double width;
  std::array<Point, order> points;
};

/// Panels from the mode outward, with an edge at τ, where the scores jump.
std::vector<Panel> panels_from_mode(const Queue& queue, Measure measure, double direction) {
  const WaitDensity q(queue);
  const double target = queue.target;
  std::vector<Panel> panels;
  for (double from = q.mode(); (direction > 0 || from > 0) && q.log_at(from) > negligible_log;) {
    double to = std::max(from + direction * 2.5 * q.scale_at(from), 0.0);
    if ((target - from) * (target - to) < 0) to = target;
    const bool late = measure == Measure::immediate || (measure != Measure::abandon && (from + to) / 2 > target);
    const bool leaving_counts = late || measure != Measure::virtual_wait;
    Panel& panel = panels.emplace_back();
    panel.width = to - from;
    for (int i = 0; i < order; ++i) {
      const double wait = to - panel.width * running_rule().position[i];
      panel.points[i] = {std::exp(q.log_at(wait)), std::exp(-queue.abandon_rate * wait), late ? 1.0 : 0,
                         leaving_counts ? 1.0 : 0};
    }
    from = to;
  }
  return panels;
}

double free_agent_terms(const std::vector<double>& weights, double mean_loss) {
  const double e = -mean_loss;
  double sum = 0;
  double below = 0;
  for (std::size_t i = weights.size(); i-- > 0;) {
    below += weights[i];
    const double d = -e * below / weights[i];
    sum += weights[i] * (i > 0 ? square(d + e) + d * d : e * e + 2 * e * d);
  }
  return sum;
}

/// `outer` is the centred loss beyond the last panel. Summing inward from the tail keeps D free of cancellation.
double waiting_terms(const std::vector<Panel>& panels, double arrival_rate, double mean_loss, double outer) {
  const RunningRule& rule = running_rule();
  double sum = 0;
  for (std::size_t index = panels.size(); index-- > 0;) {
    const Panel& panel = panels[index];
    const double width = std::abs(panel.width);
    std::array<double, order> centred{};
    for (int i = 0; i < order; ++i) centred[i] = width * panel.points[i].density * (panel.points[i].loss() - mean_loss);
    for (int i = 0; i < order; ++i) {
      const Point& point = panel.points[i];
      const double tail = std::inner_product(centred.begin(), centred.end(), rule.weight_up_to[i].begin(), outer);
      const double d = std::copysign(arrival_rate, panel.width) * tail / point.density;
      const double s = point.stays;
      const double stayer = point.loss_if_stays - mean_loss;
      sum += width * rule.weight[i] * point.density *
             (s * stayer * stayer + (1 - s) * square(point.loss_if_leaves - mean_loss) + 2 * s * stayer * d +
              2 * d * (s * d + point.loss() - mean_loss));
    }
    outer = std::inner_product(centred.begin(), centred.end(), rule.weight.begin(), outer);
  }
  return sum;
}

}  // namespace

bool has_exact_process_variance(const Queue& queue, Measure measure) {
  return !queue.lines || measure == Measure::immediate || measure == Measure::abandon || queue.target == 0;
}

double process_variance(const Queue& queue, Measure measure) {
  if (queue.arrival_rate == 0 || queue.agents == 0 || queue.is_unstable()) return 0;
  if (queue.lines) return appendix_b_variance(queue, measure == Measure::abandon ? measure : Measure::immediate);
  if (measure == Measure::abandon && queue.abandon_rate == 0) return 0;

  const std::vector<double> weights = WaitDensity(queue).free_agent_weights(std::exp(negligible_log));
  const double free_mass = std::accumulate(weights.begin(), weights.end(), 0.0);
  if (free_mass >= WaitDensity::overwhelming) return 0;

  const std::vector<Panel> below = panels_from_mode(queue, measure, -1);
  const std::vector<Panel> above = panels_from_mode(queue, measure, 1);
  double mass = free_mass;
  double loss = 0;
  for (const auto* side : {&below, &above}) {
    for (const Panel& panel : *side) {
      for (int i = 0; i < order; ++i) {
        const double weight = std::abs(panel.width) * running_rule().weight[i] * panel.points[i].density;
        mass += weight;
        loss += weight * panel.points[i].loss();
      }
    }
  }
  loss /= mass;
  const double sum = free_agent_terms(weights, loss) + waiting_terms(above, queue.arrival_rate, loss, 0) +
                     waiting_terms(below, queue.arrival_rate, loss, -loss * free_mass);
  return std::max(sum / mass, 0.0);
}

}  // namespace busyness
