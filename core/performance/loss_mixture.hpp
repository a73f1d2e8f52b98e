#pragma once

#include <vector>

#include "core/queue/period_law.hpp"

namespace busyness {

/// A distribution of lost calls over calls, built up from period laws. It keeps both counts whole: with 15 calls,
/// shares near 80% are few and far apart, and the jumps between them decide the chance of missing a goal.
class LossMixture {
 public:
  /// `call_counts` is how many values of the number of calls stand for that number's spread.
  void add(const PeriodLaw& law, double weight, int call_counts);

  [[nodiscard]] double mean() const { return mean_ / total_; }
  /// P(lost share <= x)
  [[nodiscard]] double cdf(double x) const;

 private:
  /// Of N calls, one is lost, one is not, and a beta-binomial number of the others are lost.
  struct Component {
    double weight;
    int calls;
    double a, b;
    std::size_t table_start = 0, table_size = 0;  ///< with no table, a and b are those of a continuous beta law
  };

  void add_part(const PeriodLaw::Part& part, double weight, int call_counts);
  void add_component(double weight, int calls, double chance, double correlation);
  [[nodiscard]] double cdf(const Component& component, double x) const;

  double total_ = 0, mean_ = 0, none_lost_ = 0;
  double phase_ = 0.5;
  std::vector<Component> components_;
  std::vector<double> tables_;
};

}  // namespace busyness
