#include "core/queue/appendix_b.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <vector>

#include "core/queue/population.hpp"

namespace busyness {
namespace {

/// One move of the embedded chain Y.
struct Step {
  int from, to;
  double flow;             ///< π_Y(from) P_Y(from, to)
  Eigen::Vector2d counts;  ///< what it adds to U and to V
};

/// Flows are per unit of time at first. Their sum is β.
std::vector<Step> embedded_steps(const Queue& queue, Measure measure) {
  const PopulationLaw law = population_law(queue);
  std::vector<Step> steps;
  for (int state = 1; state < static_cast<int>(law.chance.size()); ++state) {
    const int present = law.first + state;
    const double flow = law.chance[state - 1] * queue.arrival_rate;
    const double hang_ups = std::max(present - queue.agents, 0) * queue.abandon_rate / queue.exit_rate(present);
    // U counts the calls that wait. Those that do not are V - U, and their share has the same variance.
    const bool waits = measure == Measure::immediate && present > queue.agents;
    steps.push_back({state - 1, state, flow, {waits ? 1 : 0, 1}});
    steps.push_back({state, state - 1, flow * (1 - hang_ups), {0, 0}});
    steps.push_back({state, state - 1, flow * hang_ups, {measure == Measure::abandon ? 1 : 0, 0}});
  }
  return steps;
}

/// Solves (P_Y - I) g = -h with π_Y g = 0. Scaling each row by π_Y makes the system symmetric.
Eigen::MatrixX2d solve_poisson(const std::vector<Step>& steps, const Eigen::Vector2d& means) {
  const int states = steps.back().from + 1;
  Eigen::VectorXd stationary = Eigen::VectorXd::Zero(states);
  Eigen::MatrixX2d smoothed = Eigen::MatrixX2d::Zero(states, 2);
  std::vector<Eigen::Triplet<double>> entries;
  for (const Step& step : steps) {
    stationary(step.from) += step.flow;
    smoothed.row(step.from) += step.flow * (step.counts - means).transpose();
    entries.emplace_back(step.from, step.from, step.flow);
    entries.emplace_back(step.from, step.to, -step.flow);
  }
  // Solutions differ by a constant, so tie the likeliest state to zero.
  int anchor = 0;
  const double weight = stationary.maxCoeff(&anchor);
  entries.emplace_back(anchor, anchor, weight);

  using Matrix = Eigen::SparseMatrix<double>;
  Matrix system(states, states);
  system.setFromTriplets(entries.begin(), entries.end());
  const Eigen::SimplicialLDLT<Matrix, Eigen::Lower, Eigen::NaturalOrdering<int>> factors(system);
  Eigen::MatrixX2d g = factors.solve(smoothed);
  for (int i = 0; i < 2; ++i) g.col(i).array() -= stationary.dot(g.col(i));
  return g;
}

}  // namespace

double appendix_b_variance(const Queue& queue, Measure measure) {
  std::vector<Step> steps = embedded_steps(queue, measure);
  double beta = 0;
  for (const Step& step : steps) beta += step.flow;
  Eigen::Vector2d means = Eigen::Vector2d::Zero();  // u and v
  for (Step& step : steps) {
    step.flow /= beta;
    means += step.flow * step.counts;
  }
  if (means(0) == 0) return 0;

  const Eigen::MatrixX2d g = solve_poisson(steps, means);
  Eigen::Matrix2d sigma = Eigen::Matrix2d::Zero();
  for (const Step& step : steps) {
    const Eigen::Vector2d h_step = step.counts - means;
    const Eigen::Vector2d g_step = h_step + g.row(step.to).transpose();
    sigma += step.flow * (g_step * h_step.transpose() + h_step * g_step.transpose() - h_step * h_step.transpose());
  }
  const Eigen::Vector2d gradient = Eigen::Vector2d(1, -means(0) / means(1)) / means(1);
  return std::max(queue.arrival_rate * gradient.dot(sigma * gradient) / beta, 0.0);
}

}  // namespace busyness
